import fs from 'node:fs';
import { orNull } from '../../../util/or-null.ts';

export interface Root {
  readonly realPath: string;
  /** Differs when the folder is replaced, or a symlink on the way to it is swapped. */
  readonly identity: string;
}

/** Null when there is no such folder. */
export function findRoot(folder: string): Root | null {
  return orNull(() => {
    const realPath = fs.realpathSync(folder);
    const stats = fs.statSync(realPath);
    const identity = [realPath, stats.ino, stats.birthtimeMs].join();
    return stats.isDirectory() ? { realPath, identity } : null;
  });
}
