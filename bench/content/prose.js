import { seededRandom } from './random.js';

const WORDS =
  `oak linen copper garden window winter summer kitchen table lamp basket river harbour market morning
  quiet sturdy narrow bright woven folded polished simple heavy gentle classic modern spare rustic compact
  holds keeps carries opens warms fits lasts rests stands turns shelf drawer handle frame cover corner edge
  surface pattern weight finish season journey workshop cottage studio evening with for under beside the and`.split(
    /\s+/,
  );
const BODY_BYTES = 2048;

/**
 * @param {ReturnType<typeof seededRandom>} random
 * @param {number} length
 */
export function phrase(random, length) {
  const text = Array.from({ length }, () => random.pick(WORDS)).join(' ');
  return text[0].toUpperCase() + text.slice(1);
}

const pool = seededRandom(1);
const SENTENCES = Array.from({ length: 5000 }, () => `${phrase(pool, 6 + pool.below(10))}.`);

/** @param {import('./posts.js').Post} post */
export const openingOf = (post) => `Notes on item ${post.number}.`;

/**
 * About 2 KB, as Markdown and as HTML.
 * @param {import('./posts.js').Post} post
 */
export function bodyOf(post) {
  const random = seededRandom(Math.imul(post.number, 7919));
  const sentence = () => random.pick(SENTENCES);
  const heading = phrase(random, 3);
  const items = [sentence(), sentence(), sentence()];
  const link = `/guides/${random.pick(WORDS)}/`;
  let markdown = `${openingOf(post)} See **the** [guide](${link}).\n\n- ${items.join('\n- ')}\n\n## ${heading}\n`;
  let html = `<p>${openingOf(post)} See <strong>the</strong> <a href="${link}">guide</a>.</p>\n<ul><li>${items.join('</li><li>')}</li></ul>\n<h2>${heading}</h2>\n`;
  while (markdown.length < BODY_BYTES - 100) {
    const paragraph = `${sentence()} ${sentence()} ${sentence()}`;
    markdown += `\n${paragraph}\n`;
    html += `<p>${paragraph}</p>\n`;
  }
  return { markdown, html };
}
