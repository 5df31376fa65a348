import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync, realpathSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { badConfig, causeOf, SECRET_OPTIONS } from './issues.ts';

const PACKAGE = 'postmeta';
const NAMES_A_SECRET = new RegExp(`\\b(?:${SECRET_OPTIONS.join('|')})['"]?\\s*:`);
/** These are the errors in which the engine or the compiler quotes the source. */
const QUOTES_SOURCE = /^(?:SyntaxError|ReferenceError|Error: ParseError)/;

/** Runs a config file. Whatever goes wrong is one line, with the line's number where that is known. */
export async function importDefault(file: string): Promise<unknown> {
  const path = realpathSync(file);
  try {
    return await (isNative(path) ? import(pathToFileURL(path).href) : compile(path)).then(
      (module) => module?.default,
    );
  } catch (error) {
    const line = lineOf(error, path);
    const source = line === undefined ? '' : (readFileSync(path, 'utf8').split('\n')[line - 1] ?? '');
    const cause =
      QUOTES_SOURCE.test(String(error)) && NAMES_A_SECRET.test(source)
        ? 'there is a syntax error or an unknown name on this line, which holds a secret.'
        : causeOf(error);
    throw badConfig(line === undefined ? file : `${file}:${line}`, `It could not be loaded: ${cause}`, error);
  }
}

/** Node 20 runs no TypeScript. It warns of `export` in a .js file, or refuses it, unless the package is a module. */
function isNative(path: string): boolean {
  if (!path.endsWith('.js')) return !path.endsWith('ts');
  for (let folder = dirname(path); ; folder = dirname(folder)) {
    const manifest = join(folder, 'package.json');
    if (existsSync(manifest)) return /"type"\s*:\s*"module"/.test(readFileSync(manifest, 'utf8'));
    if (folder === dirname(folder)) return true;
  }
}

async function compile(path: string): Promise<{ default?: unknown }> {
  const { createJiti } = await import('jiti');
  // jiti would compile this package again for a `require`, and get its dependencies' default exports wrong.
  const virtualModules = { [PACKAGE]: await import(PACKAGE) };
  // Its cache would leave a copy of the file, secrets included, on disk.
  const jiti = createJiti(path, { fsCache: false, interopDefault: false, virtualModules });
  const source = readFileSync(path, 'utf8');
  const module = await jiti.evalModule(source, { filename: path, async: true, forceTranspile: true });
  const isModule =
    (module as { __esModule?: boolean } | null)?.__esModule ?? !/\bmodule\.exports\s*=/.test(source);
  return isModule ? (module as object) : { default: module };
}

function lineOf(error: unknown, path: string): number | undefined {
  const find = (text: string): number | undefined => {
    const after = text.replaceAll(pathToFileURL(path).href, path).split(`${path}:`)[1];
    return Number.parseInt(after ?? '', 10) || undefined;
  };
  const line = find(error instanceof Error ? String(error.stack) : '');
  if (line !== undefined || !(error instanceof SyntaxError) || !isNative(path)) return line;
  // Node tells where a module's syntax error is only when it prints the error itself.
  return find(spawnSync(process.execPath, ['--check', path], { encoding: 'utf8' }).stderr ?? '');
}
