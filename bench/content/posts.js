import { phrase } from './prose.js';
import { seededRandom } from './random.js';

export const SMALL = 10_000;
export const LARGE = 100_000;

const COLORS = 'black white grey red orange yellow green blue navy purple pink brown'.split(' ');
const MATERIALS = 'oak ash steel brass wool linen cotton glass clay cork leather bamboo'.split(' ');
const FIRST_DATE = Date.UTC(2012, 0, 1);
const SPAN_SECONDS = 12 * 365 * 86_400;
// It shares no factor with either size, so each post gets a time slot of its own, unrelated to its number.
const SLOT_STRIDE = 7919;

/**
 * @typedef {ReturnType<typeof generatePost>} Post
 * @typedef {{ size: number, posts: Post[], published: Post[] }} Site `published` is newest first.
 */

/** @type {Map<number, Site>} */
const sites = new Map();

/**
 * The same posts on every run and machine.
 * @param {number} size
 * @returns {Site}
 */
export function siteOf(size) {
  const known = sites.get(size);
  if (known) return known;
  const random = seededRandom(size);
  const posts = Array.from({ length: size }, (_, index) => generatePost(random, index + 1, size));
  const published = posts
    .filter(({ status }) => status === 'publish')
    .sort((a, b) => (a.date < b.date ? 1 : -1));
  sites.set(size, { size, posts, published });
  return { size, posts, published };
}

/**
 * @param {ReturnType<typeof seededRandom>} random
 * @param {number} number
 * @param {number} size
 */
function generatePost(random, number, size) {
  const title = phrase(random, 3 + random.below(5));
  const slotSeconds = Math.floor(SPAN_SECONDS / size);
  const time =
    FIRST_DATE + 1000 * (((number * SLOT_STRIDE) % size) * slotSeconds + random.below(slotSeconds));
  return {
    number,
    title,
    slug: `${title.toLowerCase().replaceAll(' ', '-')}-${number}`,
    date: new Date(time).toISOString().slice(0, 19).replace('T', ' '),
    status: random.below(50) === 0 ? 'draft' : 'publish',
    meta: {
      price: (100 + random.below(99_900)) / 100,
      color: random.pick(COLORS),
      rating: 1 + random.below(5),
      views: Math.floor(random.fraction() ** 3 * 500_000),
      stock: random.below(250),
      sku: `SKU-${String(number).padStart(7, '0')}`,
      brand: `Maker ${Math.floor(random.fraction() ** 2 * 400)}`,
      featured: random.below(10) === 0,
      materials: [...new Set(Array.from({ length: 1 + random.below(4) }, () => random.pick(MATERIALS)))],
      _supplier_note: phrase(random, 4 + random.below(4)),
    },
  };
}

/**
 * @param {Post} post
 * @param {Partial<Post['meta']>} meta
 * @returns {Post}
 */
export function withMeta(post, meta) {
  return { ...post, meta: { ...post.meta, ...meta } };
}
