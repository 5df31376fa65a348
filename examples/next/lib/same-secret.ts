import { createHash, timingSafeEqual } from 'node:crypto';

/** Compares in constant time. Digests have one length, whatever was sent. */
export function isSameSecret(given: string | null, expected: string): boolean {
  const digest = (text: string): Buffer => createHash('sha256').update(text).digest();
  return timingSafeEqual(digest(given ?? ''), digest(expected));
}
