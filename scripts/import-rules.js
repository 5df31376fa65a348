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
const GRAPHQL_PACKAGE = /^(graphql|@graphql-|@pothos\/|@apollo\/|@envelop\/)/;
const IMPORT =
  /^(?:import|export)\s[^;'"]*?\bfrom\s*['"]([^'"]+)['"]|(?:^import\s*|\bimport\(\s*)['"]([^'"]+)['"]/gm;

/** What is wrong with the imports of `file`, a path under src/, as `file:line: cause`. */
export function importProblems(file, text) {
  if (layerOf(file) === -1) return [`src/${file}:1: is in no layer; see scripts/import-rules.js`];
  return [...text.matchAll(IMPORT)].flatMap((match) => {
    const specifier = match[1] ?? match[2];
    const cause = specifier.startsWith('.') ? fileProblem(file, specifier) : packageProblem(file, specifier);
    const line = text.slice(0, match.index).split('\n').length;
    return cause ? [`src/${file}:${line}: imports ${specifier}, but ${cause}`] : [];
  });
}

function fileProblem(file, specifier) {
  const target = posix.join(posix.dirname(file), specifier);
  if (target === '../package.json') return undefined;
  if (layerOf(target) < layerOf(file)) return `imports point one way: ${LAYERS.join(' → ')}`;
  const [from, to] = [sourceOf(file), sourceOf(target)];
  return from && to && from !== to ? 'sources know nothing of each other' : undefined;
}

function packageProblem(file, name) {
  if (/^(sources|model)\//.test(file) && GRAPHQL_PACKAGE.test(name)) {
    return 'sources and the model know nothing of GraphQL';
  }
  const isPure = isBuiltin(name) && BUILTINS_WITHOUT_IO.includes(name.replace(/^node:/, ''));
  return file.startsWith('model/') && !isPure ? 'the model takes no packages and does no I/O' : undefined;
}

function layerOf(file) {
  return LAYERS.findIndex((prefixes) => prefixes.some((prefix) => file.startsWith(prefix)));
}

function sourceOf(file) {
  return /^sources\/([^/]+)\//.exec(file)?.[1];
}
