import { crc32 } from 'node:zlib';
import { LRUCache } from 'lru-cache';
import type { CacheCounts } from '../../model/row-cache.ts';
import { andThen } from '../../util/maybe-promise.ts';
import type { HttpRequest, HttpResponse, Layer } from './exchange.ts';
import { etagOf } from './revalidation.ts';

const CACHE_BYTES = 32 * 2 ** 20;
/** Beyond this, an answer is kept only when it is asked for again, so that one-off queries push nothing out. */
const OPEN_BYTES = CACHE_BYTES / 8;
const SEEN_SLOTS = 2 ** 16;
const ENTRY_BYTES = CACHE_BYTES / 8;
/** The headers and the bookkeeping, roughly. */
const OVERHEAD_BYTES = 700;

interface Entry {
  readonly reply: HttpResponse;
  readonly operationName: string | undefined;
}

/** Changes whenever an answer may. Undefined when that cannot be known, and then nothing is kept. */
export type ReadVersion = () => number | undefined;

/** Repeats the answers to visitors' queries, for as long as the content is at the version that gave them. */
export function responseCache(readVersion: ReadVersion, counts: CacheCounts): Layer {
  const entries = new LRUCache<string, Entry>({ maxSize: CACHE_BYTES, maxEntrySize: ENTRY_BYTES });
  let keptVersion: number | undefined;

  const seen = new Uint32Array(SEEN_SLOTS);
  const isWanted = (key: string): boolean => {
    if (entries.calculatedSize < OPEN_BYTES) return true;
    const checksum = crc32(key);
    const isRepeat = seen[checksum % SEEN_SLOTS] === checksum;
    seen[checksum % SEEN_SLOTS] = checksum;
    return isRepeat;
  };

  const keep = (
    key: string,
    { method, requestInfo }: HttpRequest,
    { status, headers, body }: HttpResponse,
  ): void => {
    if (
      status !== 200 ||
      requestInfo.operation !== 'query' ||
      requestInfo.hasErrors ||
      typeof body !== 'string'
    )
      return;
    if (!isWanted(key)) return;
    if (method === 'GET') headers.etag = etagOf(body);
    // Not from the pool, which would keep more than is counted.
    const bytes = Buffer.allocUnsafeSlow(Buffer.byteLength(body));
    bytes.write(body);
    entries.set(
      key,
      { reply: { status, headers: { ...headers }, body: bytes }, operationName: requestInfo.operationName },
      { size: OVERHEAD_BYTES + 2 * key.length + bytes.length },
    );
  };

  return (next) => (call) => {
    const version = call.headers.authorization === undefined ? readVersion() : undefined;
    if (version === undefined) return next(call);
    if (version !== keptVersion) entries.clear();
    keptVersion = version;

    // All that Yoga is told of a call. Only the last part can hold a line break.
    const key = `${call.method}\n${call.headers.accept}\n${call.headers['content-type']}\n${call.search}\n${call.body}`;
    const entry = entries.get(key);
    if (entry) {
      counts.hit++;
      call.requestInfo.operation = 'query';
      call.requestInfo.operationName = entry.operationName;
      return { status: 200, headers: Object.assign({}, entry.reply.headers), body: entry.reply.body };
    }
    counts.miss++;
    return andThen(next(call), (reply) => {
      if (readVersion() === version) keep(key, call, reply);
      return reply;
    });
  };
}
