import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { ROOT, runCli } from '../support/cli.ts';
import { tempFolder } from '../support/site.ts';

const COMMANDS = ['serve', 'query', 'check', 'index', 'schema'];
const failure = (message) => ({ code: 1, stdout: '', stderr: `postmeta: ${message}\n` });

describe('postmeta', () => {
  it('lists its commands in --help', async () => {
    const { code, stdout } = await runCli(['--help']);
    expect(code).toBe(0);
    expect(stdout.match(/(?<=^ {2})[a-z]+/gm)).toEqual(expect.arrayContaining(COMMANDS));
  });

  it.each(COMMANDS)('explains %s in its --help', async (command) => {
    expect(await runCli([command, '--help'])).toEqual({
      code: 0,
      stdout: expect.stringContaining(`Usage: postmeta ${command} [options]`),
      stderr: '',
    });
  });

  it("prints the package's version", async () => {
    const { version } = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'));
    expect((await runCli(['--version'])).stdout).toBe(`${version}\n`);
  });

  it('prints the subgraph SDL, with no content folder at hand', async () => {
    const { code, stdout } = await runCli(['schema'], { cwd: tempFolder() });
    expect(code).toBe(0);
    expect(stdout).toMatch(/^extend schema @link\(/);
    expect(stdout).toMatch(/^type Post .*@key\(fields: "id"\)/m);
  });
});

describe('a mistake gets one line and exit code 1', () => {
  it.each([
    [['serve', 'nowhere', '--port', '0'], 'There is no such folder: "nowhere".'],
    [['check', 'nowhere'], 'There is no such folder: "nowhere".'],
    [['index', 'nowhere'], 'There is no such folder: "nowhere".'],
    [['query', '{ __typename }', '--content', 'no\nwhere'], 'There is no such folder: "no\\nwhere".'],
    [
      ['query', '{ __typename }', '--variables', '[]'],
      '--variables must be a JSON object, such as {"slug":"hello"}.',
    ],
    [['query'], "missing required argument 'query'"],
    [['serve', '--port', 'http'], '--port must be a whole number from 0 to 65535, but is "http".'],
    [['serve', '--prot', '0'], "unknown option '--prot' (Did you mean --port?)"],
    [['srve'], "unknown command 'srve' (Did you mean serve?)"],
  ])('%j', async (args, message) => {
    expect(await runCli(args)).toEqual(failure(message));
  });

  it('names a bad variable, and never repeats a token', async () => {
    expect(await runCli(['check'], { env: { POSTMETA_READ_TOKEN: 'hunter2 ' } })).toEqual(
      failure('POSTMETA_READ_TOKEN must be printable ASCII with no space at either end.'),
    );
  });
});
