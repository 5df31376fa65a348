import fs from 'node:fs';
import { dirname } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { cannotEdit } from '../edit/editor.ts';
import type { LateSaves } from './late-saves.ts';
import { acquireLock, type Lock } from './lock.ts';
import { QUIET_MS, signatureOf, timeToQuiet } from './quiet.ts';
import { commit, stage, syncFolder } from './rewrite-file.ts';

/** How long after it was asked for a write still waits for a save to end. */
const PATIENCE_MS = 4000;
/** No save leaves a file empty for this long. */
const LEFT_EMPTY_MS = 60_000;
const LOOK_MS = 25;
const MOST_ATTEMPTS = 20;

export interface Edit {
  /** The file as it is on disk; null when there is none. */
  readonly read: () => Buffer | null;
  /** Null leaves the file alone. Called again if someone else saves the file in the meantime. */
  readonly change: (current: Buffer | null) => Buffer | null;
  /** By `performance.now()`. */
  readonly askedAt: number;
  /** Whether a file that has long been empty may be written. */
  readonly mayBeEmpty: boolean;
}

/**
 * Changes a file that people edit too. Their editors take no lock, and many save by emptying the file and then
 * filling it, so this waits until the file is at rest. The new file is on disk when it resolves.
 */
export async function editFile(path: string, edit: Edit, lateSaves: LateSaves): Promise<boolean> {
  for (let attempt = 0; attempt < MOST_ATTEMPTS; attempt++) {
    const rested = await waitForRest(path, edit, lateSaves);
    const lock = await acquireLock(path);
    try {
      const stats = statOrNull(path);
      // Another postmeta may have had the lock first.
      if (stats && signatureOf(stats) !== rested && !isAtRest(path, stats, edit, lateSaves)) continue;
      const changed = await replace(lock, path, stats, edit, lateSaves);
      if (changed !== 'again') return changed;
    } finally {
      await lock.release();
    }
  }
  throw cannotEdit('something else keeps changing it');
}

/** Answers with the signature of the file that was at rest. */
async function waitForRest(path: string, edit: Edit, lateSaves: LateSaves): Promise<string | null> {
  let seen = { signature: '', at: 0 };
  for (;;) {
    const stats = statOrNull(path);
    if (!stats) return null;
    const signature = signatureOf(stats);
    if (signature !== seen.signature) seen = { signature, at: performance.now() };
    const wasSeenToRest = stats.size > 0 && performance.now() - seen.at > QUIET_MS;
    if ((wasSeenToRest || isAtRest(path, stats, edit, lateSaves)) && !lateSaves.isUnderWay(path))
      return signature;
    if (performance.now() - edit.askedAt > PATIENCE_MS)
      throw cannotEdit(
        stats.size === 0
          ? 'it is empty, as in the middle of a save'
          : 'another program keeps saving it; try again',
      );
    await sleep(LOOK_MS);
  }
}

function isAtRest(path: string, stats: fs.Stats, edit: Edit, lateSaves: LateSaves): boolean {
  if (stats.size === 0) return edit.mayBeEmpty && Date.now() - stats.mtimeMs > LEFT_EMPTY_MS;
  // A time that is still to come is another machine's, and says nothing.
  const isOld = stats.mtimeMs <= Date.now() && timeToQuiet(stats) === 0;
  return isOld || lateSaves.isOurs(path, stats);
}

async function replace(
  lock: Lock,
  path: string,
  stats: fs.Stats | null,
  { read, change }: Edit,
  lateSaves: LateSaves,
): Promise<boolean | 'again'> {
  const isSame = (now: fs.Stats | null): boolean =>
    (now && signatureOf(now)) === (stats && signatureOf(stats));
  const before = read();
  if (!isSame(statOrNull(path))) return 'again';
  const after = change(before);
  if (!after) return false;
  // A rename would replace even a file that its owner has made read-only.
  if (stats) fs.accessSync(path, fs.constants.W_OK);
  // A file that arrives whole need not be waited for, and its time says so to every process.
  const staged = await stage(lock, after, stats, Date.now() - QUIET_MS - 1);

  // Windows refuses to replace an open file, and a file with a second name is saved under that one.
  const isHeld = stats?.nlink === 1 && process.platform !== 'win32';
  let descriptor = isHeld ? fs.openSync(path, 'r') : null;
  try {
    const now = read();
    const isUntouched = now && before ? now.equals(before) : now === before;
    if (!isUntouched || lateSaves.isUnderWay(path) || !isSame(statOrNull(path)) || !commit(lock, path))
      return 'again';
    if (stats && descriptor !== null) lateSaves.hold(path, descriptor, stats, staged);
    descriptor = null;
  } finally {
    if (descriptor !== null) fs.closeSync(descriptor);
  }
  await syncFolder(dirname(path));
  return true;
}

function statOrNull(path: string): fs.Stats | null {
  return fs.statSync(path, { throwIfNoEntry: false }) ?? null;
}
