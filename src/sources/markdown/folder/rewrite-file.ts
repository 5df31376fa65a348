import fs from 'node:fs';
import { access, open, stat } from 'node:fs/promises';
import { dirname } from 'node:path';
import { codeOf, PostmetaError } from '../../../model/errors.ts';
import { cannotEdit } from '../edit/editor.ts';
import { acquireLock, ignoring, type Lock } from './lock.ts';

const MOST_ATTEMPTS = 20;

/** Readers see the old file or the new one, never a part, and the new one is on disk when this resolves. */
export async function rewriteFile(path: string, bytes: Buffer): Promise<void> {
  for (let attempt = 0; attempt < MOST_ATTEMPTS; attempt++) {
    const lock = await acquireLock(path);
    try {
      const previous = await stat(path).catch(ignoring('ENOENT'));
      // A rename would replace even a file that its owner has made read-only.
      if (previous) await access(path, fs.constants.W_OK);
      await stage(lock, bytes, previous ?? null);
      if (commit(lock, path)) return await syncFolder(dirname(path));
    } finally {
      await lock.release();
    }
  }
  throw cannotEdit('something else keeps changing it');
}

/** Makes the lock's file the next version, with the owner and mode of the previous one. */
export async function stage(
  { file }: Lock,
  bytes: Buffer,
  previous: fs.Stats | null,
  modifiedMs?: number,
): Promise<fs.Stats> {
  if (previous) {
    await file.chown(previous.uid, previous.gid).catch(ignoring('EPERM', 'EINVAL', 'ENOTSUP'));
    await file.chmod(previous.mode);
  }
  await file.writeFile(bytes);
  if (modifiedMs !== undefined) {
    // Off the whole second, which would pass for the time of a coarse file system.
    const seconds = (modifiedMs - 0.5) / 1000;
    await file.utimes(seconds, seconds).catch(ignoring('EPERM', 'EINVAL', 'ENOTSUP', 'ENOSYS'));
  }
  await file.sync();
  return fs.fstatSync(file.fd);
}

/** False when the lock was broken. */
export function commit(lock: Lock, path: string): boolean {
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
