import { existsSync, statSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import type { Config } from './config.ts';
import { PRESETS } from './fields/presets.ts';
import { badConfig, kindOf } from './issues.ts';
import { parseConfig } from './schema.ts';

const USUAL_FILES = ['postmeta.config.js', 'postmeta.config.mjs', 'postmeta.config.ts'];
/** The parameters of a URL that name a certificate, a key or a socket, without their `-` and `_`. */
const FILE_PARAMETER =
  /^(?:ssl(?:ca|cacerts|rootcert|(?:cert|key)(?:file)?)|cacert|serverpublickeypath|socketpath)$/i;

/** The file that was named, or else the one in the working directory. It is code, so it is looked for nowhere else. */
export async function loadConfigFile(named: string | undefined): Promise<Partial<Config>> {
  const file = named || usualFile();
  if (!file) return {};
  if (!existsSync(file) || !statSync(file).isFile()) throw badConfig(file, 'There is no such config file.');
  if (!/\.[cm]?[jt]s$/.test(file)) throw badConfig(file, 'A config file must end in .js, .mjs or .ts.');

  const { importDefault } = await import('./import-default.ts');
  const exported = await importDefault(file);
  if (exported === undefined)
    throw badConfig(file, 'There is no default export. Write "export default { … }".');
  if (kindOf(exported) !== 'an object')
    throw badConfig(file, `The default export must be an object, but is ${kindOf(exported)}.`);

  const config = parseConfig(exported as object, { file });
  const beside = (path: string): string => resolve(dirname(file), path);
  const { content, fields, wordpress, redis } = config;
  return {
    ...config,
    ...(content && { content: beside(content) }),
    ...(fields && { fields: fields.map((name) => (Object.hasOwn(PRESETS, name) ? name : beside(name))) }),
    ...(wordpress && { wordpress: withFiles(wordpress, beside) }),
    ...(redis && { redis: withFiles(redis, beside) }),
    configFile: file,
  };
}

function withFiles(address: string, locate: (path: string) => string): string {
  const url = new URL(address);
  const isFile = ([name, value]: [string, string]): boolean =>
    FILE_PARAMETER.test(name.replace(/[-_]/g, '')) && value !== 'system';
  const parameters = [...url.searchParams];
  if (!parameters.some(isFile)) return address;
  url.search = String(
    new URLSearchParams(parameters.map((pair) => (isFile(pair) ? [pair[0], locate(pair[1])] : pair))),
  );
  return url.href;
}

function usualFile(): string | undefined {
  const found = USUAL_FILES.filter((name) => existsSync(name));
  if (found.length > 1)
    throw badConfig(
      undefined,
      `There is more than one config file: ${found.join(' and ')}. Keep one, or choose with --config.`,
    );
  return found[0];
}
