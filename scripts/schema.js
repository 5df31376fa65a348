// Writes the generated files in schema/. With --check, fails if that would change one.
import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fieldsSchema } from './fields-schema.js';

process.chdir(join(import.meta.dirname, '..'));
const node = (args, input) => execFileSync(process.execPath, args, { encoding: 'utf8', input });
const formatJson = ['node_modules/@biomejs/biome/bin/biome', 'format', '--stdin-file-path=schema.json'];

const FILES = {
  'schema/schema.graphql': node(['dist/cli/main.js', 'schema']),
  'schema/fields.schema.json': node(formatJson, JSON.stringify(fieldsSchema(), null, 2)),
};

for (const [file, printed] of Object.entries(FILES)) {
  if (!process.argv.includes('--check')) {
    mkdirSync('schema', { recursive: true });
    writeFileSync(file, printed);
    console.log(`Wrote ${file}.`);
  } else if (existsSync(file) && readFileSync(file, 'utf8') === printed) {
    console.log(`${file} is current.`);
  } else {
    console.error(`${file} is stale. Run "npm run schema" and commit the result.`);
    process.exitCode = 1;
  }
}
