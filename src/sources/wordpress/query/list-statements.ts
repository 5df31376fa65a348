import { LRUCache } from 'lru-cache';
import type { ListStatement } from './run-query.ts';

const CACHE_BYTES = 4 * 2 ** 20;
/** With the tree that the text was compiled from, roughly. */
const BYTES_PER_CHARACTER = 40;

export type ListStatements = LRUCache<string, ListStatement>;

/** The SQL of recent lists, never their rows. Building it takes a tenth of a page's time. */
export function listStatements(): ListStatements {
  return new LRUCache({
    maxSize: CACHE_BYTES,
    sizeCalculation: ({ compiled }, key) => BYTES_PER_CHARACTER * compiled.sql.length + 8 * key.length,
  });
}
