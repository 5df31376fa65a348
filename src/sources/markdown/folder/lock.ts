import { randomBytes } from 'node:crypto';
import { type FileHandle, lstat, mkdir, open, readdir, rm, rmdir } from 'node:fs/promises';
import { hostname } from 'node:os';
import { basename, dirname, join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { crc32 } from 'node:zlib';
import { codeOf } from '../../../model/errors.ts';
import { cannotEdit } from '../edit/editor.ts';

/** After this long a lock is broken even if its holder seems alive, as one on another machine always does. */
const PATIENCE_MS = 3000;

/** Nothing else in a lock's folder is ours to delete. */
const HOLDER_NAME = /^[\da-f]+-\d+-[\da-f]{12}$/;

const heldHere = new Set<string>();

/**
 * A lock is the only file in a hidden folder beside the target, and that file is also the target's next
 * version. Breaking a lock deletes it, so a holder that was merely slow cannot commit. That makes it safe
 * to break a lock on suspicion, and no crash leaves one that blocks.
 */
export interface Lock {
  readonly path: string;
  readonly file: FileHandle;
  release(): Promise<void>;
}

export async function acquireLock(target: string): Promise<Lock> {
  const folder = join(dirname(target), `.postmeta-${crc32(basename(target)).toString(16)}.lock`);
  const firstSeen = new Map<string, number>();
  // A link of this name, which git can bring, would lead the write out of the content folder.
  if ((await lstat(folder).catch(ignoring('ENOENT')))?.isDirectory() === false)
    throw cannotEdit(`${basename(folder)} beside it is in the way of its lock`);
  for (;;) {
    const holders = await holdersIn(folder);
    const lock = holders.length === 0 ? await tryLock(folder) : null;
    if (lock) return lock;
    for (const holder of holders) {
      const since = firstSeen.get(holder) ?? performance.now();
      firstSeen.set(holder, since);
      if (isDead(holder) || performance.now() - since > PATIENCE_MS)
        await rm(join(folder, holder), { force: true });
    }
    await setTimeout(1 + Math.random() * 8);
  }
}

/** Each rival adds its file before it looks, so two cannot both find themselves alone. */
async function tryLock(folder: string): Promise<Lock | null> {
  const name = [machine(), process.pid, randomBytes(6).toString('hex')].join('-');
  const path = join(folder, name);
  await mkdir(folder).catch(ignoring('EEXIST'));
  let file: FileHandle | undefined;
  heldHere.add(name);
  const release = async (): Promise<void> => {
    await file?.close().catch(() => {});
    await rm(path, { force: true });
    heldHere.delete(name);
    // This fails when a rival is inside, and then the folder is theirs to remove.
    await rmdir(folder).catch(() => {});
  };
  let lock: Lock | null = null;
  try {
    file = await open(path, 'wx').catch(ignoring('ENOENT'));
    if (file && (await holdersIn(folder)).every((holder) => holder === name)) lock = { path, file, release };
    return lock;
  } finally {
    if (!lock) await release();
  }
}

async function holdersIn(folder: string): Promise<string[]> {
  const names = (await readdir(folder).catch(ignoring('ENOENT'))) ?? [];
  return names.filter((name) => HOLDER_NAME.test(name));
}

function machine(): string {
  return crc32(hostname()).toString(16);
}

function isDead(holder: string): boolean {
  const [host, pid] = holder.split('-');
  if (host !== machine()) return false;
  // In a container, the process that died had the same number as this one.
  if (Number(pid) === process.pid) return !heldHere.has(holder);
  try {
    return !process.kill(Number(pid), 0);
  } catch (error) {
    return codeOf(error) === 'ESRCH';
  }
}

export function ignoring(...codes: string[]): (error: unknown) => undefined {
  return (error) => {
    if (!codes.includes(codeOf(error) ?? '')) throw error;
    return undefined;
  };
}
