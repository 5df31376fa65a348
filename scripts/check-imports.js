// Fails when an import in src/ points the wrong way or closes a cycle.
import { readdirSync, readFileSync } from 'node:fs';
import { join, sep } from 'node:path';
import { importCycles, importProblems } from './import-rules.js';

const src = join(import.meta.dirname, '../src');
const files = readdirSync(src, { recursive: true }).filter((file) => file.endsWith('.ts'));
const texts = new Map(
  files.map((file) => [file.replaceAll(sep, '/'), readFileSync(join(src, file), 'utf8')]),
);
const problems = [
  ...[...texts].flatMap(([file, text]) => importProblems(file, text)),
  ...importCycles(texts),
];

for (const problem of problems) console.error(problem);
if (problems.length > 0) process.exitCode = 1;
else console.log(`Imports point one way, with no cycle, in all ${files.length} files.`);
