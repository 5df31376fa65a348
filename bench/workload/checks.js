import { graphql, send } from '../support/http.js';
import { asFile, asRest, expectAnswer, filterOf, listed } from './answers.js';
import {
  BOUND,
  BY_SLUG,
  FILTER,
  FILTER_BODY,
  LIST,
  LIST_BODY,
  PAGE,
  REST_LIST,
  SEARCH,
  WORDS,
} from './queries.js';

/**
 * Each of these compares a server's answers with the generator's data, and gives the load that repeats the request.
 * @typedef {import('../support/wrk.js').Load} Load
 * @typedef {(url: string, site: import('../content/posts.js').Site, shape?: import('./answers.js').Shape) => Promise<Load>} Check
 */

/** @type {Check} */
export async function checkList(url, site, shape = asFile) {
  const { body } = await send(url, LIST_BODY);
  const answer = JSON.parse(body);
  expectAnswer(`The list from ${url}`, answer.errors ?? answer.data?.posts?.nodes, listed(site).map(shape));
  return { url, body: LIST_BODY, answer: body };
}

/**
 * The same list by GET, which must give the bytes that were checked by POST.
 * @param {Load} list
 * @returns {Promise<Load>}
 */
export async function checkByGet({ url: endpoint, answer }) {
  const url = `${endpoint}?${new URLSearchParams({ query: LIST })}`;
  expectAnswer(`The list by GET from ${endpoint}`, (await send(url)).body, answer);
  return { url, answer };
}

/** @type {Check} */
export async function checkFilter(url, site, shape = asFile) {
  const filtered = filterOf(site);
  // Both ends of the load's range, a price that a post has and one just above it, a short page and an empty one.
  const { price } = filtered(BOUND.highest / 2)[0].meta;
  for (const bound of [0, BOUND.highest, price, price + 0.001, 995.5, 1000]) {
    const { posts } = await graphql(url, FILTER, { bound });
    expectAnswer(`The filter from ${url} at ${bound}`, posts.nodes, filtered(bound).map(shape));
  }
  return { url, body: FILTER_BODY, bound: BOUND };
}

/** @type {Check} */
export async function checkSlug(url, site, shape = asFile) {
  const post = site.published[site.size / 2];
  const body = JSON.stringify({ query: BY_SLUG, variables: { slug: post.slug } });
  const { body: answer } = await send(url, body);
  expectAnswer(`The post from ${url}`, JSON.parse(answer), { data: { post: shape(post) } });
  return { url, body, answer };
}

/** @type {Check} */
export async function checkSearch(url, site, shape = asFile) {
  for (const ending of ['7', '345', '8642']) {
    const { posts } = await graphql(url, SEARCH, { words: `${ending}. notes` });
    const expected = site.published.filter(({ number }) => String(number).endsWith(ending));
    expectAnswer(`The search from ${url} for ${ending}`, posts.nodes, expected.slice(0, PAGE).map(shape));
  }
  return {
    url,
    body: JSON.stringify({ query: SEARCH, variables: { words: JSON.parse(WORDS.mark) } }),
    bound: WORDS,
    mayBeEmpty: true,
  };
}

/** @type {Check} */
export async function checkRestList(origin, site) {
  const url = origin + REST_LIST;
  const { body } = await send(url);
  expectAnswer("WordPress's list", JSON.parse(body), listed(site).map(asRest));
  return { url, answer: body };
}
