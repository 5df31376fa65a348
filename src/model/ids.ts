import { createHash } from 'node:crypto';
import { crc32 } from 'node:zlib';

export type NodeKind = 'post' | 'user' | 'term';

export type IdRef =
  { readonly by: 'number'; readonly value: number } | { readonly by: 'key'; readonly value: string };

export function globalId(kind: NodeKind, key: string): string {
  const text = `${kind}:${key}`;
  // `btoa` takes half the time, but does not encode as UTF-8.
  return /^[ -~]*$/.test(key) ? btoa(text) : Buffer.from(text).toString('base64');
}

export function parseNumber(text: string): IdRef | null {
  return /^-?\d{1,16}$/.test(text) && Number.isSafeInteger(Number(text))
    ? { by: 'number', value: Number(text) }
    : null;
}

export function parseGlobalId(kind: NodeKind, id: string): IdRef | null {
  const text = Buffer.from(id, 'base64').toString();
  if (!text.startsWith(`${kind}:`)) return null;
  const key = text.slice(kind.length + 1);
  return parseNumber(key) ?? { by: 'key', value: key };
}

/** A global ID, or a number of either sign. */
export function parseId(kind: NodeKind, id: string): IdRef | null {
  return parseNumber(id) ?? parseGlobalId(kind, id);
}

/** The number that the WP Git Posts plugin gives a slug. */
export function slugNumber(slugAsWritten: string): number {
  return -crc32(slugAsWritten);
}

/** A negative number that fits GraphQL's `Int`, so that `where.author` can take it. */
export function narrowNumber(text: string): number {
  return -(crc32(text) & 0x7fffffff || 1);
}

/** A negative number beyond every CRC-32, yet exact in JSON. */
export function wideNumber(text: string): number {
  return -(2 ** 32 + Number(createHash('sha256').update(text).digest().readBigUInt64BE() >> 12n));
}
