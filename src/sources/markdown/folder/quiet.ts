import type fs from 'node:fs';

/** A save in place may pause for this long between its steps. */
export const QUIET_MS = 1000;

/** Differs after any write to a file, or its replacement. Unlike a stamp, it survives a rename. */
export function signatureOf({ ino, size, mtimeMs }: fs.Stats): string {
  return [ino, size, mtimeMs].join();
}

/** How long a file has yet to stay as it is before its last save counts as over. */
export function timeToQuiet({ mtimeMs }: fs.Stats): number {
  // A file system that keeps whole seconds makes a change look older than it is.
  const margin = mtimeMs % 1000 === 0 ? 1000 : 0;
  return Math.max(0, QUIET_MS + margin - Math.abs(Date.now() - mtimeMs));
}
