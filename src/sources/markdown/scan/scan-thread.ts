import type { Worker } from 'node:worker_threads';
import type { ScanOptions, Task } from './examine.ts';

/** Enough that the thread has work while the main one does a share of its own. */
const QUEUE_LENGTH = 8;
const OWN_NAME = /\/scan-thread\.js$/;

/** Null when the thread failed, and the tasks are still to be done. */
type Answer = (findings: string | null) => void;

/** A thread that examines files. Where it cannot start, as in a bundle, it never has room. */
export class ScanThread {
  readonly #worker: Worker | undefined;
  readonly #waiting: Answer[] = [];
  #isReady = false;

  constructor(root: string, { timeZone, publicStatuses, maxFileSize }: ScanOptions) {
    // Beside a bundle, a file of the script's name would be someone else's program.
    if (!OWN_NAME.test(import.meta.url)) return;
    try {
      // Spelled this way, a bundler does not try to follow it.
      const threads = process.getBuiltinModule('node:worker_threads');
      this.#worker = new threads.Worker(new URL(import.meta.url.replace(OWN_NAME, '/worker.js')), {
        workerData: { root, options: { timeZone, publicStatuses, maxFileSize } },
        execArgv: [],
      });
    } catch {
      return;
    }
    const fail = (): void => {
      this.#isReady = false;
      for (const answer of this.#waiting.splice(0)) answer(null);
    };
    this.#worker.on('error', fail).on('exit', fail);
    this.#worker.on('message', (message: string) => {
      if (message === 'ready') this.#isReady = true;
      else this.#waiting.shift()?.(message);
    });
  }

  get hasRoom(): boolean {
    return this.#isReady && this.#waiting.length < QUEUE_LENGTH;
  }

  examine(tasks: readonly Task[]): Promise<string | null> {
    this.#worker?.postMessage(JSON.stringify(tasks));
    return new Promise((answer) => this.#waiting.push(answer));
  }

  stop(): void {
    void this.#worker?.terminate();
  }
}
