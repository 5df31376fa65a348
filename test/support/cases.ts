import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'vitest';
import { runCli } from './cli.ts';
import { tempFolder, WRITE_TOKEN } from './site.ts';

/** Runs one of the shared cases through the command, from a folder of its files. */
export async function expectCase(
  { files = {}, args, query, token, data, filesAfter = {}, ...texts },
  source: string[],
) {
  const cwd = tempFolder(files);
  const { stdout, stderr } = await runCli(
    ['query', query, ...source, ...args, ...(token ? ['--token', WRITE_TOKEN] : [])],
    { cwd, env: { POSTMETA_WRITE_TOKEN: WRITE_TOKEN } },
  );
  const answer = JSON.parse(stdout || JSON.stringify({ errors: stderr }));
  expect(answer.errors).toBeUndefined();
  if (data) expect(answer.data).toEqual(data);
  expectText(JSON.stringify(answer.data), texts);
  for (const [path, wanted] of Object.entries(filesAfter))
    expectText(readFileSync(join(cwd, path), 'utf8'), wanted);
}

function expectText(text: string, { contains = [], lacks = [] }) {
  for (const part of contains) expect(text).toContain(part);
  for (const part of lacks) expect(text).not.toContain(part);
}
