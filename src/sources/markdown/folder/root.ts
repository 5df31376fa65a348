import fs from 'node:fs';

export interface Root {
  readonly realPath: string;
  /** Differs when the folder is replaced, or a symlink on the way to it is swapped. */
  readonly identity: string;
}

/** Null when there is no such folder. */
export function findRoot(folder: string): Root | null {
  try {
    const realPath = fs.realpathSync(folder);
    const stats = fs.statSync(realPath);
    return stats.isDirectory()
      ? { realPath, identity: [realPath, stats.ino, stats.birthtimeMs].join() }
      : null;
  } catch {
    return null;
  }
}
