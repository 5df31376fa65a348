import fs from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { messageOf } from '../../../model/errors.ts';
import type { Logger } from '../../../util/logger.ts';
import { acquireLock } from './lock.ts';
import { QUIET_MS, signatureOf } from './quiet.ts';
import { commit, stage, syncFolder } from './rewrite-file.ts';

const LOOK_MS = 20;
/** Steady writes leave hundreds held. The newest are likeliest to be saved to, and the rest get fewer looks. */
const NEWEST = 4;
const FULL_LOOK_MS = 200;
const HOLD_OURS_MS = 3000;
/** Its editor may have stalled in the middle of the save. */
const HOLD_THEIRS_MS = 60_000;
const HOLD_AT_CLOSE_MS = 100;
const MOST_HELD = 512;

interface Held {
  readonly path: string;
  readonly descriptor: number;
  /** Of its content when that was last safe on disk. */
  signature: string;
  since: number;
  holdMs: number;
  wasSavedTo: boolean;
  /** Another program has saved the path since, and that text must not be replaced by this. */
  isOutdated: boolean;
}

/**
 * An editor that opened a file just before it was replaced saves into a file that no longer has a name.
 * This keeps replaced files open for a while, and gives such a save its name back.
 */
export class LateSaves {
  readonly #logger: Logger;
  readonly #held = new Set<Held>();
  /** The signature of what this process last put at each path that has a held file. */
  readonly #placed = new Map<string, string>();
  #watching: Promise<void> | undefined;
  #timer: NodeJS.Timeout | undefined;
  #fullLookDue = 0;

  constructor(logger: Logger) {
    this.#logger = logger;
  }

  /** Takes over the descriptor of a file that was just replaced, as `before` describes it. */
  hold(path: string, descriptor: number, before: fs.Stats, replacement: fs.Stats): void {
    const isOurs = this.#notePlaced(path, before, replacement);
    this.#held.add({
      path,
      descriptor,
      signature: signatureOf(before),
      since: performance.now(),
      holdMs: isOurs || Date.now() - before.ctimeMs > HOLD_THEIRS_MS ? HOLD_OURS_MS : HOLD_THEIRS_MS,
      wasSavedTo: false,
      isOutdated: false,
    });
    this.#timer ??= setInterval(() => void this.#look(), LOOK_MS).unref();
  }

  /** Whether a write of this process made the file, and no save has gone astray since. */
  isOurs(path: string, stats: fs.Stats): boolean {
    return this.#placed.get(path) === signatureOf(stats) && !this.#at(path).some((held) => held.wasSavedTo);
  }

  isUnderWay(path: string): boolean {
    const all = this.#at(path);
    return (
      all.some((held) => held.wasSavedTo && performance.now() - held.since < QUIET_MS) ||
      all.slice(-NEWEST).some(hasChanged)
    );
  }

  /** Waits a moment for a save to begin, and longer for one that has. */
  async close(): Promise<void> {
    clearInterval(this.#timer);
    this.#timer = undefined;
    const deadline = performance.now() + 5 * QUIET_MS;
    while (this.#held.size > 0 && performance.now() < deadline) {
      for (const held of this.#held) held.holdMs = held.wasSavedTo ? QUIET_MS : HOLD_AT_CLOSE_MS;
      this.#fullLookDue = 0;
      await this.#look();
      if (this.#held.size > 0) await sleep(LOOK_MS);
    }
    for (const held of this.#held) this.#release(held);
  }

  #at(path: string): Held[] {
    return [...this.#held].filter((held) => held.path === path);
  }

  /** Answers whether the file that was there is the one last placed. */
  #notePlaced(path: string, before: fs.Stats, replacement: fs.Stats): boolean {
    const isOurs = this.#placed.get(path) === signatureOf(before);
    if (!isOurs) for (const held of this.#at(path)) held.isOutdated = true;
    this.#placed.set(path, signatureOf(replacement));
    return isOurs;
  }

  #look(): Promise<void> {
    this.#watching ??= this.#lookAtEach().finally(() => {
      this.#watching = undefined;
    });
    return this.#watching;
  }

  async #lookAtEach(): Promise<void> {
    const isFull = performance.now() >= this.#fullLookDue;
    if (isFull) this.#fullLookDue = performance.now() + FULL_LOOK_MS;
    for (const held of [...this.#held].slice(isFull ? 0 : -NEWEST)) {
      try {
        if (hasChanged(held)) await this.#rescue(held);
        else if (performance.now() - held.since > held.holdMs || (isFull && this.#held.size > MOST_HELD))
          this.#release(held);
      } catch (error) {
        this.#logger.error({ file: held.path }, `A save could not be kept: ${messageOf(error)}`);
        this.#release(held);
      }
    }
    if (this.#held.size > 0) return;
    clearInterval(this.#timer);
    this.#timer = undefined;
  }

  /** Copies what has been saved so far, as often as more comes. */
  async #rescue(held: Held): Promise<void> {
    const { path, descriptor } = held;
    const stats = fs.fstatSync(descriptor);
    const buffer = Buffer.alloc(stats.size);
    const bytes = buffer.subarray(0, fs.readSync(descriptor, buffer, 0, buffer.length, 0));
    if (bytes.length > 0 && !(await this.#put(held, bytes, stats))) return;
    Object.assign(held, {
      signature: signatureOf(stats),
      since: performance.now(),
      holdMs: HOLD_THEIRS_MS,
      wasSavedTo: true,
    });
    if (bytes.length === 0) return;
    const outcome = held.isOutdated
      ? `The file has been saved again since, so that text is in ${basename(asideOf(path, stats))} beside it.`
      : 'The save was kept, and replaces that write.';
    this.#logger.warn({ file: path }, `${basename(path)} was being saved during a meta write. ${outcome}`);
  }

  /** False when it is to be tried again. */
  async #put(held: Held, bytes: Buffer, stats: fs.Stats): Promise<boolean> {
    const { path } = held;
    const lock = await acquireLock(path);
    try {
      const staged = await stage(lock, bytes, stats);
      const current = fs.statSync(path, { throwIfNoEntry: false });
      held.isOutdated ||= !current || signatureOf(current) !== this.#placed.get(path);
      if (held.isOutdated || !current) return commit(lock, asideOf(path, stats));
      const descriptor = fs.openSync(path, 'r');
      let isPlaced = false;
      try {
        isPlaced = commit(lock, path);
      } finally {
        if (isPlaced) this.hold(path, descriptor, current, staged);
        else fs.closeSync(descriptor);
      }
      return isPlaced;
    } finally {
      await lock.release();
      await syncFolder(dirname(path));
    }
  }

  #release(held: Held): void {
    if (!this.#held.delete(held)) return;
    fs.close(held.descriptor, () => {});
    if (this.#at(held.path).length === 0) this.#placed.delete(held.path);
  }
}

function hasChanged({ descriptor, signature }: Held): boolean {
  return signatureOf(fs.fstatSync(descriptor)) !== signature;
}

/** A dot-file, so that it is never served. */
function asideOf(path: string, { ino, birthtimeMs }: fs.Stats): string {
  return join(dirname(path), `.${basename(path)}.${ino}-${Math.round(birthtimeMs)}.saved`);
}
