import { crc32 } from 'node:zlib';
import { parseDocument } from '../document/read-document.ts';
import type { Document, Reading, ReadOptions } from '../document/types.ts';
import { readContentFile } from '../folder/read-file.ts';
import { hasStamp, type Stamp, stampOf } from '../folder/stamp.ts';

export interface ScanOptions extends ReadOptions {
  readonly maxFileSize: number;
}

/** What a post's file held when it was read. */
export interface Scanned extends Reading<Document> {
  readonly path: string;
  readonly stamp: Stamp | null;
  readonly checksum: number;
}

/** A file to look at, with what it was like before, if that is known. */
export type Task = readonly [path: string, stamp?: Stamp | null, checksum?: number];

/** The same file, the same bytes under a new stamp, new content, or null when it cannot be read. */
export type Finding = 'same' | Pick<Scanned, 'stamp'> | Scanned | null;

/** Answers with the findings as JSON, which crosses threads quickly and holds on to no file's text. */
export function examine(root: string, tasks: readonly Task[], options: ScanOptions): string {
  return JSON.stringify(tasks.map((task) => examineOne(root, task, options)));
}

function examineOne(root: string, [path, knownStamp, knownChecksum]: Task, options: ScanOptions): Finding {
  if (knownStamp && hasStamp(root, path, knownStamp)) return 'same';
  try {
    const { bytes, stats } = readContentFile(root, path, options.maxFileSize);
    const stamp = stampOf(stats);
    const checksum = crc32(bytes);
    if (checksum === knownChecksum) return { stamp };
    const { value, problems } = parseDocument(bytes, options);
    return { path, stamp, checksum, value, problems };
  } catch {
    return null;
  }
}
