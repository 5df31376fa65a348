import fs from 'node:fs';
import { sep } from 'node:path';
import { codeOf } from '../../../model/errors.ts';
import type { Logger } from '../../../util/logger.ts';
import { joinPath } from '../layout.ts';
import { findRoot } from './root.ts';

/** Long enough to see both halves of a save-by-rename as one change. */
const GATHER_MS = 15;
const TICK_MS = 200;
const POLL_MS = 2000;
/** Linux drops events, and Node does not say so, once 16,384 are waiting. A burst this big is followed by a rescan. */
const BURST_EVENTS = 2000;
/** Elsewhere one watch covers the whole tree. */
const WATCH_EACH_FOLDER = process.platform !== 'darwin' && process.platform !== 'win32';

export type Changes = ReadonlySet<string> | 'everything';

export interface WatcherOptions {
  readonly folder: string;
  readonly poll: boolean;
  readonly logger: Logger;
  readonly onChanges: (changes: Changes) => Promise<void>;
}

/** Gathers file events into batches, one at a time. It never keeps the process alive. */
export class Watcher {
  readonly #options: WatcherOptions;
  readonly #ticker: NodeJS.Timeout;
  #polling: boolean;
  #rootIdentity: string | undefined;
  #paths = new Set<string>();
  #events = 0;
  #rescan = false;
  #busy = false;
  #idleSince = performance.now();
  #closed = false;

  constructor(options: WatcherOptions) {
    this.#options = options;
    this.#polling = options.poll;
    this.#rootIdentity = findRoot(options.folder)?.identity;
    this.#ticker = setInterval(() => this.#tick(), TICK_MS).unref();
  }

  watchFolder(path: string, realPath: string): () => void {
    if (this.#polling || this.#closed || (path !== '' && !WATCH_EACH_FOLDER)) return () => {};
    try {
      const watcher = fs.watch(realPath, { persistent: false, recursive: !WATCH_EACH_FOLDER }, (_, name) =>
        this.note(name ? joinPath(path, name.replaceAll(sep, '/')) : null),
      );
      watcher.on('error', () => this.note(null));
      return () => watcher.close();
    } catch (error) {
      const code = codeOf(error);
      if (code !== 'ENOENT' && code !== 'EACCES') {
        this.#polling = true;
        this.#options.logger.warn(
          { code },
          `The content folder cannot be watched (${code}), so it is polled instead.`,
        );
      }
      return () => {};
    }
  }

  /** Null stands for any path. */
  note(path: string | null): void {
    if (path === null || ++this.#events > BURST_EVENTS) this.#rescan = true;
    else this.#paths.add(path);
    this.#schedule();
  }

  close(): void {
    this.#closed = true;
    clearInterval(this.#ticker);
  }

  #schedule(): void {
    if (this.#busy || (!this.#rescan && this.#paths.size === 0)) return;
    this.#busy = true;
    setTimeout(() => void this.#flush(), GATHER_MS).unref();
  }

  async #flush(): Promise<void> {
    if (this.#closed) return;
    const changes = this.#rescan ? 'everything' : this.#paths;
    this.#paths = new Set();
    this.#events = 0;
    this.#rescan = false;
    try {
      await this.#options.onChanges(changes);
    } catch (error) {
      this.#options.logger.error({ err: error }, 'A change to the content folder could not be read.');
    }
    this.#busy = false;
    this.#idleSince = performance.now();
    this.#schedule();
  }

  #tick(): void {
    const identity = findRoot(this.#options.folder)?.identity;
    const pollDue = this.#polling && !this.#busy && performance.now() - this.#idleSince > POLL_MS;
    if (identity !== this.#rootIdentity || pollDue) this.note(null);
    this.#rootIdentity = identity;
  }
}
