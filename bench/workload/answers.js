import { isDeepStrictEqual } from 'node:util';
import { FILTERED_COLOR, LISTED_KEYS, PAGE } from './queries.js';

/**
 * @typedef {import('../content/posts.js').Post} Post
 * @typedef {import('../content/posts.js').Site} Site
 * @typedef {(post: Post) => object} Shape How a server spells a listed post.
 */

/** @param {string} key */
const globalId = (key) => Buffer.from(`post:${key}`).toString('base64');

/** @param {Post} post */
const fieldsOf = ({ title, slug, date }) => ({ title, slug, date: date.replace(' ', 'T') });

/**
 * @param {Post} post
 * @param {(value: string | number) => unknown} [spell]
 */
const metaOf = (post, spell = (value) => value) =>
  Object.fromEntries(LISTED_KEYS.map((key) => [key, spell(post.meta[key])]));

/** @param {Post} post */
export const fileId = (post) => globalId(`post/${post.slug}`);

/** @type {Shape} */
export const asFile = (post) => ({ id: fileId(post), ...fieldsOf(post), ...metaOf(post) });

/** @type {Shape} */
export const asRow = (post) => ({
  id: globalId(String(post.number)),
  ...fieldsOf(post),
  ...metaOf(post, String),
});

/** @type {Shape} */
export const asRest = (post) => ({
  id: post.number,
  ...fieldsOf(post),
  title: { rendered: post.title },
  meta: metaOf(post),
});

/** @param {Site} site */
export const listed = (site) => site.published.slice(0, PAGE);

/**
 * Gives the filter's posts for any bound. The sort is stable, so ties stay newest first.
 * @param {Site} site
 */
export function filterOf(site) {
  const ordered = site.published
    .filter(({ meta }) => meta.color === FILTERED_COLOR)
    .sort((a, b) => b.meta.views - a.meta.views);
  return (/** @type {number} */ bound) => ordered.filter(({ meta }) => meta.price >= bound).slice(0, PAGE);
}

/**
 * @param {string} subject
 * @param {unknown} actual
 * @param {unknown} expected
 */
export function expectAnswer(subject, actual, expected) {
  if (isDeepStrictEqual(actual, expected)) return;
  if (Array.isArray(actual) && Array.isArray(expected) && actual.length === expected.length)
    for (const [index, item] of expected.entries())
      expectAnswer(`${subject}, item ${index + 1},`, actual[index], item);
  const [got, wanted] = [actual, expected].map((value) => JSON.stringify(value)?.slice(0, 600));
  throw new Error(`${subject} is wrong.\n  Expected ${wanted}\n  Received ${got}`);
}
