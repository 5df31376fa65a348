// Writes schema/schema.graphql from `postmeta schema`. With --check, fails if that would change it.
import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

const FILE = 'schema/schema.graphql';

process.chdir(join(import.meta.dirname, '..'));
const printed = execFileSync(process.execPath, ['dist/cli/main.js', 'schema'], { encoding: 'utf8' });

if (!process.argv.includes('--check')) {
  mkdirSync('schema', { recursive: true });
  writeFileSync(FILE, printed);
  console.log(`Wrote ${FILE}.`);
} else if (existsSync(FILE) && readFileSync(FILE, 'utf8') === printed) {
  console.log(`${FILE} is current.`);
} else {
  console.error(`${FILE} is stale. Run "npm run schema" and commit the result.`);
  process.exitCode = 1;
}
