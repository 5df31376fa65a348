import { crc32 } from 'node:zlib';
import { LRUCache } from 'lru-cache';
import type { CacheCounts } from '../../model/row-cache.ts';
import type { RequestInfo } from '../request-info.ts';
import { etagOf } from './headers.ts';
import type { HttpResponse } from './responses.ts';

const CACHE_BYTES = 32 * 2 ** 20;
/** Beyond this, an answer is kept only when it is asked for again, so that one-off queries push nothing out. */
const OPEN_BYTES = CACHE_BYTES / 8;
const SEEN_SLOTS = 2 ** 16;
const ENTRY_BYTES = CACHE_BYTES / 8;
/** The headers and the bookkeeping, roughly. */
const OVERHEAD_BYTES = 700;

interface Entry extends HttpResponse {
  readonly operationName: string | undefined;
}

/** Changes whenever an answer may. Undefined when that cannot be known, and then nothing is kept. */
export type ReadVersion = () => number | undefined;

/** Repeats the answers to visitors' queries, for as long as the content is at the version that gave them. */
export class ResponseCache {
  readonly counts: CacheCounts = { hit: 0, miss: 0 };
  readonly #readVersion: ReadVersion;
  readonly #entries = new LRUCache<string, Entry>({ maxSize: CACHE_BYTES, maxEntrySize: ENTRY_BYTES });
  readonly #seen = new Uint32Array(SEEN_SLOTS);
  #version: number | undefined;

  constructor(readVersion: ReadVersion) {
    this.#readVersion = readVersion;
  }

  /** Only for a request whose caller is known. It looks once for each. */
  find(request: RequestInfo): HttpResponse | undefined {
    const { method, url, headers, body } = request;
    const version = request.cache || request.isPrivate || body === null ? undefined : this.#readVersion();
    if (version === undefined) return undefined;
    if (version !== this.#version) this.#entries.clear();
    this.#version = version;

    // All that Yoga reads of a request. Only the last part can hold a line break.
    const key = `${method}\n${headers.accept}\n${headers['content-type']}\n${url}\n${body}`;
    const entry = this.#entries.get(key);
    const hit = entry && { status: 200, headers: Object.assign({}, entry.headers), body: entry.body };
    this.counts[hit ? 'hit' : 'miss']++;
    request.cache = { key, version, hit };
    if (!entry) return undefined;
    request.isGraphQL = true;
    request.operation = 'query';
    request.operationName = entry.operationName;
    return hit;
  }

  keep(request: RequestInfo, { status, headers, body }: HttpResponse): void {
    const { cache, operationName } = request;
    if (!cache || request.isPrivate || request.operation !== 'query' || request.hasErrors) return;
    if (status !== 200 || typeof body !== 'string') return;
    if (cache.version !== this.#readVersion() || !this.#isWanted(cache.key)) return;
    if (request.method === 'GET') headers.etag ??= etagOf(body);
    // Not from the pool, which would keep more than is counted.
    const bytes = Buffer.allocUnsafeSlow(Buffer.byteLength(body));
    bytes.write(body);
    this.#entries.set(
      cache.key,
      { status, headers: { ...headers, 'content-length': String(bytes.length) }, body: bytes, operationName },
      { size: OVERHEAD_BYTES + 2 * cache.key.length + bytes.length },
    );
  }

  #isWanted(key: string): boolean {
    if (this.#entries.calculatedSize < OPEN_BYTES) return true;
    const checksum = crc32(key);
    const isRepeat = this.#seen[checksum % SEEN_SLOTS] === checksum;
    this.#seen[checksum % SEEN_SLOTS] = checksum;
    return isRepeat;
  }
}
