import { crc32 } from 'node:zlib';
import { parseDocument } from '../document/read-document.ts';
import type { ReadOptions } from '../document/types.ts';
import { readContentFile } from '../folder/read-file.ts';
import { hasStamp, type Stamp, stampOf } from '../folder/stamp.ts';
import { type Row, type Scanned, toRows } from './scanned.ts';

/** A larger file is left to be read alone, so that the findings of many always fit in one string. */
const LARGEST_FILE = 256 * 1024;
const SCRATCH = Buffer.allocUnsafeSlow(64 * 1024);

export interface ScanOptions extends ReadOptions {
  readonly maxFileSize: number;
}

/** A file to look at, with what it was like before, if that is known. */
export type Task = readonly [path: string, stamp?: Stamp | null, checksum?: number];

/** A stamp alone is the new one of a file whose bytes are the same. */
type Verdict = 'same' | 'read' | 'left' | Pick<Scanned, 'stamp'>;

export interface Findings {
  /** One for each task. */
  readonly verdicts: readonly Verdict[];
  readonly read: readonly Row[];
}

/** Answers with the findings as JSON, which crosses threads quickly and holds on to no file's text. */
export function examine(root: string, tasks: readonly Task[], options: ScanOptions): string {
  const files: Scanned[] = [];
  const verdicts = tasks.map(([path, knownStamp, knownChecksum]): Verdict => {
    if (knownStamp && hasStamp(root, path, knownStamp)) return 'same';
    try {
      const { bytes, stats } = readContentFile(
        root,
        path,
        Math.min(LARGEST_FILE, options.maxFileSize),
        SCRATCH,
      );
      const stamp = stampOf(stats);
      const checksum = crc32(bytes);
      if (checksum === knownChecksum) return { stamp };
      const { value, problems } = parseDocument(bytes, options);
      files.push({ path, stamp, checksum, value, problems });
      return 'read';
    } catch {
      return 'left';
    }
  });
  return JSON.stringify({ verdicts, read: toRows(files) } satisfies Findings);
}
