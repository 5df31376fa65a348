import { availableParallelism } from 'node:os';
import { setImmediate } from 'node:timers/promises';
import type { Stamp } from '../folder/stamp.ts';
import { examine, type Findings, type ScanOptions, type Task } from './examine.ts';
import { ScanThread } from './scan-thread.ts';
import { fromRows, type Scanned } from './scanned.ts';

/** About ten milliseconds of work, after which requests get a turn. */
const FILES_PER_JOB = 128;
/** Fewer are read before a thread has started. */
const FILES_PER_THREAD = 4000;
/** More would only wait for the main thread, which has to take in every post. */
const MOST_THREADS = 3;

export interface Scan {
  readonly root: string;
  readonly paths: readonly string[];
  /** Whether a path is among them. */
  readonly includes: (path: string) => boolean;
  /** What some of them held at an earlier time. */
  readonly earlier: Iterable<readonly Scanned[]>;
  readonly options: ScanOptions;
  readonly take: (files: readonly Scanned[]) => void;
}

interface Job {
  readonly tasks: readonly Task[];
  /** One for each task, or none. */
  readonly known: readonly Scanned[];
}

/** Reads many files on all cores, in no fixed order. Answers with those that it left: unreadable or large ones. */
export async function scanFiles(scan: Scan): Promise<string[]> {
  const { root, paths, options, take } = scan;
  const count = Math.min(
    availableParallelism() - 1,
    MOST_THREADS,
    Math.floor(paths.length / FILES_PER_THREAD),
  );
  const threads = Array.from({ length: count }, () => new ScanThread(root, options));
  const unread: string[] = [];
  const finish = ({ tasks, known }: Job, answer: string | null): void => {
    const { verdicts, read }: Findings = JSON.parse(answer ?? examine(root, tasks, options));
    const files = fromRows(read);
    verdicts.forEach((verdict, index) => {
      const before = known[index] as Scanned;
      if (verdict === 'left') unread.push((tasks[index] as Task)[0]);
      else if (verdict === 'same') files.push(before);
      else if (verdict !== 'read') files.push({ ...before, stamp: verdict.stamp });
    });
    take(files);
  };

  try {
    const handedOut: Promise<void>[] = [];
    for (const job of jobsFor(scan)) {
      const thread = threads.find(({ hasRoom }) => hasRoom);
      if (thread) {
        handedOut.push(thread.examine(job.tasks).then((answer) => finish(job, answer)));
        // Reported below, and not as an unhandled rejection in the meantime.
        handedOut.at(-1)?.catch(() => {});
      } else {
        finish(job, null);
        await setImmediate();
      }
    }
    await Promise.all(handedOut);
  } finally {
    for (const thread of threads) thread.stop();
  }
  return unread;
}

function* jobsFor({ paths, includes, earlier }: Scan): Generator<Job> {
  const seen: string[] = [];
  for (const files of earlier) {
    const known = files.filter(({ path }) => includes(path));
    for (const { path } of known) seen.push(path);
    yield { known, tasks: known.map(({ path, stamp, checksum }) => [path, lasting(stamp), checksum]) };
  }
  if (seen.length === paths.length) return;
  const isSeen = new Set(seen);
  const rest = paths.filter((path) => !isSeen.has(path));
  for (let start = 0; start < rest.length; start += FILES_PER_JOB)
    yield { known: [], tasks: rest.slice(start, start + FILES_PER_JOB).map((path) => [path]) };
}

/**
 * A read-only image can give all its files one made-up change time, in whole seconds, and the same inodes in
 * each build. Such a stamp says nothing from one start to the next, so the file's bytes are checked.
 */
function lasting(stamp: Stamp | null): Stamp | null {
  return stamp && stamp > 0 ? stamp : null;
}
