import { randomBytes } from 'node:crypto';
import { open, rename, rm, stat } from 'node:fs/promises';
import { dirname, join } from 'node:path';

/** Readers see the old file or the new one, never a part, and the new one is on disk when this resolves. */
export async function replaceFile(path: string, bytes: Uint8Array): Promise<void> {
  const previous = await stat(path).catch(() => null);
  const temporary = join(dirname(path), `.postmeta-${randomBytes(8).toString('hex')}.tmp`);
  try {
    const file = await open(temporary, 'wx', previous?.mode);
    try {
      await file.writeFile(bytes);
      if (previous) await file.chmod(previous.mode);
      await file.sync();
    } finally {
      await file.close();
    }
    await rename(temporary, path);
  } catch (error) {
    await rm(temporary, { force: true });
    throw error;
  }
}
