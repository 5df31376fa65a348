import { escapeText } from 'entities';
import { LRUCache } from 'lru-cache';
import type { Body } from '../model/post.ts';
import type { SourceTraits } from '../model/source.ts';
import { type ExtendMarkdown, renderInline, renderMarkdown } from './markdown.ts';
import { summarize } from './summary.ts';
import {
  renderWordPressContent,
  renderWordPressExcerpt,
  renderWordPressTitle,
  summarizeWordPress,
} from './wordpress/fields.ts';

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

/** HTML, made when it is first asked for. */
export class Renderer {
  readonly #contents: LRUCache<Body, string>;
  readonly #summaries: LRUCache<Body, string>;
  readonly #excerpts: LRUCache<string, string>;
  /** By text, since each read of the database makes new objects. */
  readonly #wordPress: Readonly<
    Record<'contents' | 'summaries' | 'excerpts' | 'titles', LRUCache<string, string>>
  >;

  constructor(unsafeHtml: boolean, extend?: ExtendMarkdown) {
    this.#contents = cacheOf(32 * MEGABYTE, (body: Body) =>
      renderMarkdown(body.text, { unsafeHtml, extend, mdx: body.format === 'mdx' }),
    );
    this.#summaries = cacheOf(16 * MEGABYTE, (body: Body) => escapeText(summarize(this.content(body))));
    this.#excerpts = cacheOf(4 * MEGABYTE, (text: string) => renderInline(text, { unsafeHtml, extend }));
    this.#wordPress = {
      contents: cacheOf(32 * MEGABYTE, (text: string) => renderWordPressContent(text, { unsafeHtml })),
      summaries: cacheOf(16 * MEGABYTE, (text: string) => summarizeWordPress(text, { unsafeHtml })),
      excerpts: cacheOf(4 * MEGABYTE, (text: string) => renderWordPressExcerpt(text, { unsafeHtml })),
      titles: cacheOf(2 * MEGABYTE, renderWordPressTitle),
    };
  }

  content(body: Body): string {
    return body.format === 'wordpress' ? this.#wordPress.contents.memo(body.text) : this.#contents.memo(body);
  }

  /** The start of a body, for a post that has no excerpt. */
  summary(body: Body): string {
    return body.format === 'wordpress'
      ? this.#wordPress.summaries.memo(body.text)
      : this.#summaries.memo(body);
  }

  /** A database post's. */
  title(text: string): string {
    return this.#wordPress.titles.memo(text);
  }

  excerpt(text: string, format: SourceTraits['format']): string {
    return (format === 'wordpress' ? this.#wordPress.excerpts : this.#excerpts).memo(text);
  }
}
