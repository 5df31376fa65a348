// What the recorder does to a release, and the checks then do to the present code.
import { spawnSync } from 'node:child_process';
import { cpSync, mkdirSync, readdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

export const flagOf = (name) => name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);

export const variableOf = (name) => `POSTMETA_${name.replace(/[A-Z]/g, '_$&').toUpperCase()}`;

export function flagsOf(options) {
  return Object.entries(options).map(([name, value]) => {
    if (typeof value === 'boolean') return `--${value ? '' : 'no-'}${flagOf(name)}`;
    return `--${flagOf(name)}=${value}`;
  });
}

/** Without those that need a server, and the prefix, which would rename the fields in every query. */
export function plain({ typePrefix, ...options }) {
  return Object.fromEntries(Object.entries(options).filter(([, value]) => value !== null));
}

/** Makes `project` a user's project, with the release's files and the package at `root` installed. */
export function makeProject(project, release, root) {
  cpSync(release, project, { recursive: true });
  cpSync(join(release, 'recorded/content'), join(project, 'content'), { recursive: true });
  mkdirSync(join(project, 'node_modules'));
  symlinkSync(root, join(project, 'node_modules/postmeta'));
  symlinkSync(join(root, 'node_modules/@types'), join(project, 'node_modules/@types'));
  writeFileSync(join(project, 'package.json'), '{ "type": "module" }');
  return project;
}

/** Leaves the manifests and the users. */
export function removeMarkdown(folder) {
  for (const path of readdirSync(folder, { recursive: true }))
    if (path.endsWith('.md') && !path.startsWith('_users')) rmSync(join(folder, path));
}

export function runNode(project, args, variables = {}) {
  const inherited = Object.entries(process.env).filter(([name]) => !name.startsWith('POSTMETA_'));
  const env = { ...Object.fromEntries(inherited), ...variables };
  return spawnSync(process.execPath, args, { cwd: project, env, encoding: 'utf8', timeout: 50_000 });
}

export function runCommand(project, args, variables) {
  const installed = join(project, 'node_modules/postmeta');
  const { bin } = JSON.parse(readFileSync(join(installed, 'package.json'), 'utf8'));
  return runNode(project, [join(installed, bin.postmeta), ...args], variables);
}

export function runLine(project, line, options) {
  const { fields, ...rest } = plain(options);
  // `meta list` has a --fields of its own.
  const flags = flagsOf(line.includes('meta list') ? rest : { fields, ...rest });
  return runCommand(project, [...line.split(' '), ...(/^(?:-|help)/.test(line) ? [] : flags)]);
}

/** Compiles and runs program.ts, and gives the first step that fails, else the last. */
export function runProgram(project, options, exported) {
  const typed = JSON.stringify(options, (_, value) => value ?? 'a URL');
  const more = [
    `export const all: GatewayOptions = ${typed};`,
    ...exported.map(
      (path) => `await (await import('node:fs/promises')).access(new URL(import.meta.resolve('${path}')));`,
    ),
  ];
  writeFileSync(join(project, 'all.ts'), readFileSync(join(project, 'program.ts'), 'utf8') + more.join('\n'));
  const tsc = join(project, 'node_modules/postmeta/node_modules/typescript/bin/tsc');
  const compiled = runNode(project, [
    tsc,
    ...'--strict --skipLibCheck --module nodenext --types node all.ts'.split(' '),
  ]);
  return compiled.status === 0 ? runNode(project, ['all.js']) : compiled;
}

export async function visit(url, [path, accept]) {
  const { status, headers, body } = await fetch(new URL(path, url), {
    headers: { accept },
    redirect: 'manual',
  });
  const type = headers.get('content-type')?.split(';')[0] ?? null;
  const json = type?.endsWith('json') ? await new Response(body).json() : ((await body?.cancel()) ?? null);
  return { status, type, location: headers.get('location'), json };
}

/** The options of a gateway on `files`, `manifests`, the `database` or `both`. */
export function siteOptions(project, options, site, wordpress) {
  if (site === 'manifests') removeMarkdown(join(project, 'content'));
  return {
    ...plain(options),
    content: site === 'database' ? undefined : join(project, 'content'),
    wordpress: site === 'database' || site === 'both' ? wordpress : undefined,
    fields: options.fields.map((name) => (name.includes('.') ? join(project, name) : name)),
    logger: { info() {}, warn() {}, error: (_, message) => console.error(message) },
  };
}
