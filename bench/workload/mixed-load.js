import { setTimeout as sleep } from 'node:timers/promises';
import { savePost } from '../content/files.js';
import { withMeta } from '../content/posts.js';
import { openingOf } from '../content/prose.js';
import { seededRandom } from '../content/random.js';
import { TOKENS } from '../servers/postmeta.js';
import { graphql } from '../support/http.js';
import { asFile, expectAnswer, fileId, filterOf, listed } from './answers.js';
import { BOUND, FILTER, LIST } from './queries.js';

const READERS = 8;
const CHANGE_EVERY_MS = 100;
// Changes empty the response cache, so they come in spells, with time between for it to fill.
const SPELL_MS = 10_000;
const SEEN_WITHIN_MS = 10_000;

const SINGLE = 'query ($slug: String) { post(slug: $slug) { title content } }';
const META = 'query ($slug: String, $key: String!) { post(slug: $slug) { meta(key: $key, single: true) } }';
const WRITE = `mutation ($id: ID!, $value: JSON!) {
  updatePostMeta(id: $id, key: "stock", value: $value) { post { meta(key: "stock", single: true) } }
}`;

/**
 * @typedef {{ url: string, folder: string, site: import('../content/posts.js').Site }} Target
 * @typedef {Record<string, (turn: number) => Promise<void>>} Actions
 */

/**
 * Reads as fast as the server answers, beside a few changes a second. Every answer is checked.
 * @param {Target} target
 * @param {number} seconds
 * @returns {Promise<Record<string, number>>} How often each action ran.
 */
export async function applyMixedLoad(target, seconds) {
  const started = performance.now();
  const elapsed = () => performance.now() - started;
  const [reads, changes] = [readsOf(target), changesOf(target)];
  const counts = Object.fromEntries(Object.keys({ ...reads, ...changes }).map((name) => [name, 0]));
  let hasFailed = false;

  /** @type {(actions: Actions, pause?: () => Promise<void>) => Promise<void>} */
  const repeat = async (actions, pause) => {
    while (!hasFailed && elapsed() < seconds * 1000) {
      for (const [name, action] of Object.entries(actions)) await action(++counts[name]);
      await pause?.();
    }
  };
  const rest = () => {
    const inCycle = elapsed() % (2 * SPELL_MS);
    const untilNextSpell = Math.min(2 * SPELL_MS - inCycle, seconds * 1000 - elapsed());
    return sleep(inCycle < SPELL_MS ? CHANGE_EVERY_MS : Math.max(0, untilNextSpell));
  };
  await Promise.all([repeat(changes, rest), ...Array.from({ length: READERS }, () => repeat(reads))]).catch(
    (error) => {
      hasFailed = true;
      throw error;
    },
  );
  return counts;
}

/**
 * @param {Target} target
 * @returns {Actions}
 */
function readsOf({ url, site }) {
  const random = seededRandom(2);
  const list = listed(site).map(asFile);
  const filtered = filterOf(site);
  return {
    async lists() {
      expectAnswer('The list', (await graphql(url, LIST)).posts.nodes, list);
    },
    async filters() {
      const bound = random.fraction() * BOUND.highest;
      const { posts } = await graphql(url, FILTER, { bound });
      expectAnswer(`The filter at ${bound}`, posts.nodes, filtered(bound).map(asFile));
    },
    async 'distinct queries'(turn) {
      const [first, offset] = [1 + random.below(30), random.below(500)];
      const data = await graphql(
        url,
        `{ page${turn}: posts(first: ${first}, offset: ${offset}) { nodes { slug } } }`,
      );
      const expected = site.published.slice(offset, offset + first).map(({ slug }) => ({ slug }));
      expectAnswer(`The page at ${offset}`, data[`page${turn}`].nodes, expected);
    },
    async 'posts with content'() {
      const wanted = random.pick(site.published);
      const { post } = await graphql(url, SINGLE, { slug: wanted.slug });
      const opening = `<p>${openingOf(wanted)}`;
      expectAnswer(
        wanted.slug,
        [post?.title, post?.content?.slice(0, opening.length)],
        [wanted.title, opening],
      );
    },
    async 'token reads'() {
      const { slug, meta } = random.pick(site.posts);
      const { post } = await graphql(url, META, { slug, key: '_supplier_note' }, TOKENS.read);
      expectAnswer(`The protected meta of ${slug}`, post?.meta, meta._supplier_note);
    },
  };
}

/**
 * They change only `stock`, which no read asks for, so each read has one right answer throughout.
 * @param {Target} target
 * @returns {Actions}
 */
function changesOf({ url, site, folder }) {
  const random = seededRandom(3);
  return {
    async writes(turn) {
      const post = random.pick(site.published);
      const value = 1000 + turn;
      const { updatePostMeta } = await graphql(url, WRITE, { id: fileId(post), value }, TOKENS.write);
      expectAnswer(`The write to ${post.slug}`, updatePostMeta.post.meta, value);
    },
    async 'file edits'(turn) {
      const post = random.pick(site.published);
      const stock = 1_000_000 + turn;
      // By rename, because a reader could rightly find a file empty while it is written in place.
      savePost(folder, withMeta(post, { stock }), true);
      const deadline = performance.now() + SEEN_WITHIN_MS;
      while ((await graphql(url, META, { slug: post.slug, key: 'stock' })).post?.meta !== stock) {
        if (performance.now() > deadline) throw new Error(`The edit to ${post.slug} was never served.`);
        await sleep(10);
      }
    },
  };
}
