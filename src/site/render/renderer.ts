import { LRUCache } from 'lru-cache';
import type { Body } from '../../model/post.ts';
import { renderInline, renderMarkdown } from './markdown.ts';
import { summarize } from './summary.ts';

const MEGABYTE = 2 ** 20;

function cacheOf<Key extends Body | string>(
  bytes: number,
  render: (key: Key) => string,
): LRUCache<Key, string> {
  return new LRUCache<Key, string>({
    maxSize: bytes,
    // An entry keeps its key alive, so the key counts too.
    sizeCalculation: (html, key) =>
      200 + 2 * (html.length + (typeof key === 'string' ? key : key.text).length),
    memoMethod: render,
  });
}

function escapeHtml(text: string): string {
  return text.replaceAll('&', '&amp;').replaceAll('<', '&lt;').replaceAll('>', '&gt;');
}

/** HTML, made when it is first asked for. */
export class Renderer {
  readonly #contents: LRUCache<Body, string>;
  readonly #summaries: LRUCache<Body, string>;
  readonly #excerpts: LRUCache<string, string>;

  constructor(unsafeHtml: boolean) {
    this.#contents = cacheOf(32 * MEGABYTE, (body: Body) =>
      renderMarkdown(body.text, { unsafeHtml, mdx: body.format === 'mdx' }),
    );
    this.#summaries = cacheOf(16 * MEGABYTE, (body: Body) => escapeHtml(summarize(this.content(body))));
    this.#excerpts = cacheOf(4 * MEGABYTE, (text: string) => renderInline(text, { unsafeHtml }));
  }

  content(body: Body): string {
    return this.#contents.memo(body);
  }

  /** The start of a body, for a post that has no excerpt. */
  summary(body: Body): string {
    return this.#summaries.memo(body);
  }

  excerpt(text: string): string {
    return this.#excerpts.memo(text);
  }
}
