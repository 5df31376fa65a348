import { crc32 } from 'node:zlib';
import { LRUCache } from 'lru-cache';
import type { Body } from '../../model/post.ts';
import { readBody } from './document/split-file.ts';
import type { FilePost } from './file-post.ts';

const CACHE_BYTES = 32 * 2 ** 20;

export interface BodyFiles {
  /** Null when the file cannot be read. */
  read(path: string): Buffer | null;
  /** Indexes the file again, and answers with its post as it now is. */
  reload(path: string): Promise<FilePost | undefined>;
}

/** Bodies, read when they are asked for. */
export class Bodies {
  /** Reads that gave nothing. A later one may succeed with no edit in between. */
  failures = 0;
  readonly #files: BodyFiles;
  readonly #cache = new LRUCache<string, Body>({
    maxSize: CACHE_BYTES,
    sizeCalculation: (body, key) => 200 + 2 * (body.text.length + key.length),
  });

  constructor(files: BodyFiles) {
    this.#files = files;
  }

  async load(post: FilePost): Promise<Body | null> {
    if (post.checksum === null) return null;
    const body = this.#cached(post);
    if (body) return body;
    // The file has changed under the query. It may have become a draft, whose text is not for this caller.
    const current = await this.#files.reload(post.sourcePath);
    return current?.status === post.status ? this.#cached(current) : null;
  }

  /** Null unless the file still has the bytes that `post` was read from. */
  read(post: FilePost): Body | null {
    const bytes = post.checksum === null ? null : this.#files.read(post.sourcePath);
    const text = bytes && crc32(bytes) === post.checksum ? readBody(bytes) : null;
    if (text === null && post.checksum !== null) this.failures++;
    return text === null ? null : { format: /\.mdx$/i.test(post.sourcePath) ? 'mdx' : 'markdown', text };
  }

  #cached(post: FilePost): Body | null {
    const key = `${post.checksum} ${post.sourcePath}`;
    const known = this.#cache.get(key);
    if (known) return known;
    const body = this.read(post);
    if (body) this.#cache.set(key, body);
    return body;
  }
}
