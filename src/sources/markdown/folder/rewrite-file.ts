import fs from 'node:fs';
import { access, open, stat } from 'node:fs/promises';
import { dirname } from 'node:path';
import { codeOf, PostmetaError } from '../../../model/errors.ts';
import { acquireLock, ignoring, type Lock } from './lock.ts';

const MOST_ATTEMPTS = 20;

export interface Rewrite {
  /** The file as it is on disk; null when there is none. */
  readonly read: () => Buffer | null;
  /** Null leaves the file alone. Called again if someone else saves the file in the meantime. */
  readonly change: (current: Buffer | null) => Buffer | null;
}

/** Readers see the old file or the new one, never a part, and the new one is on disk when this resolves. */
export async function rewriteFile(path: string, { read, change }: Rewrite): Promise<boolean> {
  for (let attempt = 0; attempt < MOST_ATTEMPTS; attempt++) {
    const lock = await acquireLock(path);
    try {
      const before = read();
      const after = change(before);
      if (!after) return false;
      await stage(lock, path, after);
      // Editors take no lock, so look again as late as possible.
      const now = read();
      if ((now && before ? now.equals(before) : now === before) && commit(lock, path)) {
        await syncFolder(dirname(path));
        return true;
      }
    } finally {
      await lock.release();
    }
  }
  throw new PostmetaError('WRITE_REFUSED', 'The file was left alone: something else keeps changing it.');
}

async function stage({ file }: Lock, path: string, bytes: Buffer): Promise<void> {
  const previous = await stat(path).catch(ignoring('ENOENT'));
  if (previous) {
    // A rename would replace even a file that its owner has made read-only.
    await access(path, fs.constants.W_OK);
    await file.chown(previous.uid, previous.gid).catch(ignoring('EPERM', 'EINVAL', 'ENOTSUP'));
    await file.chmod(previous.mode);
  }
  await file.writeFile(bytes);
  await file.sync();
}

/** False when the lock was broken. */
function commit(lock: Lock, path: string): boolean {
  try {
    fs.renameSync(lock.path, path);
    return true;
  } catch (error) {
    return ignoring('ENOENT')(error) ?? false;
  }
}

/** Makes a rename or a new entry durable. Windows and some network drives cannot. */
export async function syncFolder(folder: string): Promise<void> {
  const handle = await open(folder, 'r').catch(ignoring('EISDIR', 'EPERM'));
  await handle
    ?.sync()
    .catch(ignoring('EINVAL', 'EPERM', 'ENOTSUP'))
    .finally(() => handle.close());
}

/** A system error as the caller should see it. `file` is a path under the content folder. */
export function writeError(error: unknown, file: string): unknown {
  const code = codeOf(error);
  const cannot = `${JSON.stringify(file)} cannot be written (${code})`;
  if (code === 'ENOSPC' || code === 'EDQUOT' || code === 'EFBIG')
    return new PostmetaError('STORAGE_FULL', `${cannot}: there is no room on the disk.`);
  if (code === 'EACCES' || code === 'EPERM' || code === 'EROFS')
    return new PostmetaError('READ_ONLY', `${cannot}: it or its folder is read-only.`);
  if (code === 'ENOENT') return new PostmetaError('NOT_FOUND', `${JSON.stringify(file)} is gone.`);
  return code === undefined ? error : new PostmetaError('WRITE_REFUSED', `${cannot}.`);
}
