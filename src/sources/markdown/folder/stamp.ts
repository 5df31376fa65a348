import fs from 'node:fs';
import { orNull } from '../../../util/or-null.ts';

/** The coarsest file clocks. Within one tick, a second write of the same size leaves the same stamp. */
const CLOCK_TICK_MS = 2000;

/**
 * A 52-bit hash of a file's inode, size and change time, which unlike the modification time cannot be set back.
 * It is negative when that time is in whole seconds.
 */
export type Stamp = number;

/** Null for a file so new that a stamp could miss its next change. */
export function stampOf(stats: fs.Stats): Stamp | null {
  return Math.abs(Date.now() - stats.ctimeMs) > CLOCK_TICK_MS ? hashOf(stats) : null;
}

export function hasStamp(root: string, path: string, stamp: Stamp): boolean {
  return orNull(() => hashOf(fs.statSync(`${root}/${path}`))) === stamp;
}

const NUMBERS = new Float64Array(3);
const WORDS = new Uint32Array(NUMBERS.buffer);

function hashOf({ ino, size, ctimeMs }: fs.Stats): Stamp {
  NUMBERS.set([ino, size, ctimeMs]);
  let [low, high] = [0, 0];
  for (const word of WORDS) {
    low = Math.imul(low ^ word ^ (low >>> 15), 0x85ebca6b);
    high = Math.imul(high ^ word ^ (high >>> 13), 0xc2b2ae35);
  }
  return (ctimeMs % 1000 === 0 ? -1 : 1) * (1 + (high >>> 12) * 2 ** 32 + (low >>> 0));
}
