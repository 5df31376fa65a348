import { isBuiltin } from 'node:module';
import { posix } from 'node:path';

/** A file may import from its own layer and from those after it. */
const LAYERS = [
  ['cli/'],
  ['index.ts', 'create-gateway.ts', 'gateway.ts', 'inspect.ts', 'open-sources.ts', 'setup.ts', 'config/'],
  ['server/'],
  ['api/'],
  ['site/'],
  ['render/'],
  ['sources/'],
  ['store/'],
  ['model/'],
  ['util/'],
];
const BUILTINS_WITHOUT_IO = ['buffer', 'crypto', 'path', 'url', 'util', 'zlib'];
const TIMERS = ['timers', 'timers/promises'];
const GRAPHQL_PACKAGE = /^(graphql|@graphql-|@pothos\/|@apollo\/|@envelop\/)/;
const STORAGE_PACKAGE = /^(node:)?(fs|sqlite|kysely|mysql2)(\/|$)/;
const IMPORT =
  /^(?:import|export)\s[^;'"]*?\bfrom\s*['"]([^'"]+)['"]|(?:^import\s*|\bimport\(\s*)['"]([^'"]+)['"]/gm;

/** What is wrong with the imports of `file`, a path under src/, as `file:line: cause`. */
export function importProblems(file, text) {
  if (layerOf(file) === -1) return [`src/${file}:1: is in no layer; see scripts/import-rules.js`];
  return importsOf(text).flatMap(({ specifier, line }) => {
    const cause = specifier.startsWith('.') ? fileProblem(file, specifier) : packageProblem(file, specifier);
    return cause ? [`src/${file}:${line}: imports ${specifier}, but ${cause}`] : [];
  });
}

/** The imports that close a cycle, as `file:line: cause`. `texts` maps each path under src/ to its text. */
export function importCycles(texts) {
  const problems = [];
  const visited = new Set();
  const visit = (file, importers) => {
    if (visited.has(file)) return;
    visited.add(file);
    const chain = [...importers, file];
    for (const { specifier, line } of importsOf(texts.get(file) ?? '')) {
      if (!specifier.startsWith('.')) continue;
      const target = posix.join(posix.dirname(file), specifier);
      if (chain.includes(target)) {
        const cycle = [...chain.slice(chain.indexOf(target)), target].join(' → ');
        problems.push(`src/${file}:${line}: imports ${specifier}, which closes a cycle: ${cycle}`);
      }
      visit(target, chain);
    }
  };
  for (const file of texts.keys()) visit(file, []);
  return problems;
}

function importsOf(text) {
  return [...text.matchAll(IMPORT)].map((match) => ({
    specifier: match[1] ?? match[2],
    line: text.slice(0, match.index).split('\n').length,
  }));
}

function fileProblem(file, specifier) {
  const target = posix.join(posix.dirname(file), specifier);
  if (target === '../package.json') return undefined;
  if (layerOf(target) < layerOf(file)) return `imports point one way: ${LAYERS.join(' → ')}`;
  const [from, to] = [sourceOf(file), sourceOf(target)];
  return from && to && from !== to ? 'sources know nothing of each other' : undefined;
}

function packageProblem(file, name) {
  if (/^(sources|store|model)\//.test(file) && GRAPHQL_PACKAGE.test(name)) {
    return 'sources, the store and the model know nothing of GraphQL';
  }
  if (file.startsWith('store/') && STORAGE_PACKAGE.test(name)) return 'the store knows no files and no SQL';
  const builtin = isBuiltin(name) ? name.replace(/^node:/, '') : undefined;
  if (BUILTINS_WITHOUT_IO.includes(builtin) || (file.startsWith('util/') && TIMERS.includes(builtin))) {
    return undefined;
  }
  return /^(model|util)\//.test(file) ? 'model/ and util/ take no packages and do no I/O' : undefined;
}

function layerOf(file) {
  return LAYERS.findIndex((prefixes) => prefixes.some((prefix) => file.startsWith(prefix)));
}

function sourceOf(file) {
  return /^sources\/([^/]+)\//.exec(file)?.[1];
}
