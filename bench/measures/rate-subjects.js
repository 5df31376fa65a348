import { prepareFiles } from '../content/files.js';
import { LARGE, SMALL, siteOf } from '../content/posts.js';
import { prepareRows } from '../content/rows.js';
import { startBaseline } from '../servers/baselines.js';
import { startMariaDb } from '../servers/mariadb.js';
import { flagsFor, startMirror, startPostmeta } from '../servers/postmeta.js';
import { startWordPress } from '../servers/wordpress.js';
import { send } from '../support/http.js';
import { asRow } from '../workload/answers.js';
import { checkByGet, checkFilter, checkRestList, checkSearch, checkSlug } from '../workload/checks.js';
import { LIST_BODY } from '../workload/queries.js';

/** @typedef {{ title: string, open: () => Promise<import('../support/wrk.js').Load> }} Subject */

/**
 * Everything that can be put under load, in the order of a round: those that are compared are close together.
 * Opening one starts only the servers that it needs, and checks their answers.
 * @param {string} dir
 * @param {Set<string>} notes Gets the versions of what is started.
 * @returns {Record<string, Subject>}
 */
export function rateSubjects(dir, notes) {
  const files = oncePerSize((site) => prepareFiles(dir, site));
  const uncached = oncePerSize(async (site) =>
    checked(site, [await files(site.size), '--no-response-cache']),
  );
  const cached = oncePerSize(async (site) => checked(site, [await files(site.size)]));
  /** @type {ReturnType<typeof startMariaDb> | undefined} */
  let mariadb;
  const rows = oncePerSize(async (site) => {
    mariadb ??= startMariaDb(dir);
    return prepareRows(await mariadb, site);
  });
  const database = oncePerSize(async (site) => {
    const flags = [...flagsFor(await rows(site.size)), '--no-response-cache', '--max-age', '0'];
    return (await checked(site, flags, asRow)).list;
  });
  const mirror = oncePerSize(async (site) => {
    const { url, list } = await startMirror(site, await rows(site.size), ['--no-response-cache']);
    return { list, filter: await checkFilter(url, site, asRow) };
  });
  /** @type {(check: import('../workload/checks.js').Check, server: typeof uncached, shape?: typeof asRow) => Subject['open']} */
  const opening = (check, server, shape) => async () =>
    check((await server(SMALL)).list.url, siteOf(SMALL), shape);
  const wordpress = oncePerSize(async (site) => {
    const { origin, description } = await startWordPress(await rows(site.size));
    notes.add(`The baseline is ${description}.`);
    return checkRestList(origin, site);
  });
  const yoga = oncePerSize((site) => startBaseline('plain-yoga', site, String(site.size)));
  const bare = oncePerSize(async (site) => {
    const answer = await send((await cached(site.size)).list.url, LIST_BODY);
    notes.add('Bare `node:http` sends the headers and body that postmeta sent.');
    return startBaseline('bare-http', site, JSON.stringify(answer));
  });

  return {
    bare: { title: 'Bare `node:http`', open: () => bare(SMALL) },
    cached: { title: 'Files, 10,000: list, default settings', open: async () => (await cached(SMALL)).list },
    yogaByGet: { title: 'Plain Yoga, 10,000: list by GET', open: async () => checkByGet(await yoga(SMALL)) },
    listByGet: {
      title: 'Files, 10,000: list by GET, no response cache',
      open: async () => checkByGet((await uncached(SMALL)).list),
    },
    yoga: { title: 'Plain Yoga, 10,000: list', open: () => yoga(SMALL) },
    largeList: {
      title: 'Files, 100,000: list, no response cache',
      open: async () => (await uncached(LARGE)).list,
    },
    mirrorList: {
      title: 'Mirror, 10,000: list, no response cache',
      open: async () => (await mirror(SMALL)).list,
    },
    list: { title: 'Files, 10,000: list, no response cache', open: async () => (await uncached(SMALL)).list },
    filter: {
      title: 'Files, 10,000: filter, no response cache',
      open: async () => (await uncached(SMALL)).filter,
    },
    mirrorFilter: {
      title: 'Mirror, 10,000: filter, no response cache',
      open: async () => (await mirror(SMALL)).filter,
    },
    largeFilter: {
      title: 'Files, 100,000: filter, no response cache',
      open: async () => (await uncached(LARGE)).filter,
    },
    slug: { title: 'Files, 10,000: one post by slug, no response cache', open: opening(checkSlug, uncached) },
    mirrorSlug: {
      title: 'Mirror, 10,000: one post by slug, no response cache',
      open: opening(checkSlug, mirror, asRow),
    },
    search: { title: 'Files, 10,000: search, no response cache', open: opening(checkSearch, uncached) },
    mirrorSearch: {
      title: 'Mirror, 10,000: search, no response cache',
      open: opening(checkSearch, mirror, asRow),
    },
    wordpress: { title: 'WordPress REST, 10,000: list', open: () => wordpress(SMALL) },
    database: { title: 'Database, 10,000: list, no caching', open: () => database(SMALL) },
    wordpressLarge: { title: 'WordPress REST, 100,000: list', open: () => wordpress(LARGE) },
    databaseLarge: { title: 'Database, 100,000: list, no caching', open: () => database(LARGE) },
  };
}

/**
 * @param {import('../content/posts.js').Site} site
 * @param {string[]} args
 * @param {import('../workload/answers.js').Shape} [shape]
 */
async function checked(site, args, shape) {
  const { url, list } = await startPostmeta(site, args, { shape });
  return { list, filter: await checkFilter(url, site, shape) };
}

/**
 * @template Value
 * @param {(site: import('../content/posts.js').Site) => Promise<Value>} make
 * @returns {(size: number) => Promise<Value>}
 */
function oncePerSize(make) {
  /** @type {Record<number, Promise<Value>>} */
  const made = {};
  return (size) => (made[size] ??= make(siteOf(size)));
}
