import fs from 'node:fs';

/** The coarsest file clocks. Within one tick, a second write of the same size leaves the same stamp. */
const CLOCK_TICK_MS = 2000;

/** Differs whenever a file's content may. Unlike the modification time, the change time cannot be set back. */
export type Stamp = readonly [inode: number, size: number, changedMs: number];

function ageOf(stats: fs.Stats): number {
  return Math.abs(Date.now() - stats.ctimeMs);
}

/** Null for a file so new that a stamp could miss its next change. */
export function stampOf(stats: fs.Stats): Stamp | null {
  return ageOf(stats) > CLOCK_TICK_MS ? [stats.ino, stats.size, stats.ctimeMs] : null;
}

export function hasStamp(root: string, path: string, stamp: Stamp): boolean {
  try {
    const { ino, size, ctimeMs } = fs.statSync(`${root}/${path}`);
    return ino === stamp[0] && size === stamp[1] && ctimeMs === stamp[2];
  } catch {
    return false;
  }
}
