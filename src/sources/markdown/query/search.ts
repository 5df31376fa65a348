import type { Body } from '../../../model/post.ts';
import { Pacer } from '../../../util/pacer.ts';
import { foldText } from '../../../util/text.ts';
import type { FilePost } from '../file-post.ts';
import type { Snapshot } from '../index/snapshot.ts';

/** Each post that has all the words, with its relevance. */
export type Found = ReadonlyMap<FilePost, number>;

/** Posts beyond this much text are read from disk for every search. */
const CACHE_BYTES = 256 * 2 ** 20;

/**
 * Looks for words inside words, as WordPress does, so it needs no rules for where a language's words end.
 * Nothing is read or kept until the first search, and an edited post's text goes with the post.
 */
export class Search {
  readonly #readBody: (post: FilePost) => Body | null;
  /** As UTF-8 with one character for each byte, so that one curly quote does not double a text's size. */
  readonly #texts = new WeakMap<FilePost, string>();

  constructor(readBody: (post: FilePost) => Body | null) {
    this.#readBody = readBody;
  }

  async find(snapshot: Snapshot, words: readonly string[]): Promise<Found> {
    const name = `search ${JSON.stringify(words)}`;
    // The promise is remembered, so that a page, its count and its facets share one scan.
    return snapshot.remember(
      name,
      () => this.#scan(snapshot, words.map(searchable)),
      () => 40 * snapshot.posts.size,
    );
  }

  async #scan(snapshot: Snapshot, words: readonly string[]): Promise<Found> {
    const found = new Map<FilePost, number>();
    const pacer = new Pacer();
    let bytes = 0;
    for (const post of snapshot.posts.slice()) {
      const known = this.#texts.get(post);
      const body = known === undefined ? this.#readBody(post) : undefined;
      const text =
        known ?? [post.title, post.excerpt, body?.text].map((part) => searchable(part ?? '')).join('\n');
      bytes += text.length;
      const isUnread = body === null && post.checksum !== null;
      if (bytes <= CACHE_BYTES && !isUnread) this.#texts.set(post, text);
      else this.#texts.delete(post);
      if (words.every((word) => text.includes(word)))
        found.set(post, relevance(text.slice(0, text.indexOf('\n')), words));
      if (pacer.due) await pacer.pause();
    }
    return found;
  }
}

function searchable(text: string): string {
  return Buffer.from(foldText(text).replace(/\s{2,}|[^\S ]/g, ' ')).toString('latin1');
}

/** 3 for the whole phrase in the title, 2 for all its words there, 1 for some, else 0. */
function relevance(title: string, words: readonly string[]): number {
  if (title.includes(words.join(' '))) return 3;
  const inTitle = words.filter((word) => title.includes(word)).length;
  return inTitle === words.length ? 2 : Math.min(inTitle, 1);
}
