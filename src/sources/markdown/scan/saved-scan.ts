import { createHash } from 'node:crypto';
import fs from 'node:fs';
import { homedir } from 'node:os';
import { isAbsolute, join } from 'node:path';
import { crc32 } from 'node:zlib';
import type { ScanOptions } from './examine.ts';
import { READER_DIGEST } from './reader-digest.ts';
import { fromRows, type Scanned, toRows } from './scanned.ts';

const CHECKSUM_LENGTH = 4;
const FRAME_HEAD_LENGTH = CHECKSUM_LENGTH + 4;
const EXTENSION = '.scan';

/**
 * What a folder's files held, kept outside it, so that a start need only check that they are the same.
 * It is a series of JSON texts, each after its checksum and length: the conditions, and then lists of files.
 */
export class SavedScan {
  readonly #conditions: readonly unknown[];
  readonly #name: string;
  readonly #frames: Buffer[] = [];

  constructor(root: string, { timeZone, publicStatuses, maxFileSize }: ScanOptions) {
    const { tz, unicode } = process.versions;
    this.#conditions = [root, READER_DIGEST, tz, unicode, timeZone, publicStatuses, maxFileSize];
    this.#name = createHash('sha256').update(root).digest('hex').slice(0, 32) + EXTENSION;
  }

  /** Nothing if it was saved under other conditions, and nothing from the first damaged part on. */
  *read(): Generator<Scanned[]> {
    let isFirst = true;
    for (const text of textsIn(this.#name)) {
      if (!isFirst) yield fromRows(JSON.parse(text));
      else if (text !== JSON.stringify(this.#conditions)) return;
      isFirst = false;
    }
  }

  add(files: readonly Scanned[]): void {
    this.#frames.push(frameOf(toRows(files)));
  }

  /** Replaces the saved scan with what was added, and answers with its path. It holds drafts, so it is private. */
  save(): string {
    const folder = cacheFolder();
    const path = join(folder, this.#name);
    fs.mkdirSync(folder, { recursive: true, mode: 0o700 });
    removeOrphans(folder);
    // A reader that meets half of it stops at the checksum, so it needs no lock.
    fs.rmSync(path, { force: true });
    fs.writeFileSync(path, Buffer.concat([frameOf(this.#conditions), ...this.#frames.splice(0)]), {
      mode: 0o600,
      flag: 'wx',
    });
    return path;
  }
}

function cacheFolder(): string {
  const { XDG_CACHE_HOME: given = '' } = process.env;
  return join(isAbsolute(given) ? given : join(homedir(), '.cache'), 'postmeta');
}

function frameOf(value: unknown): Buffer {
  const body = Buffer.from(JSON.stringify(value));
  const head = Buffer.alloc(FRAME_HEAD_LENGTH);
  head.writeUInt32LE(crc32(body));
  head.writeUInt32LE(body.length, CHECKSUM_LENGTH);
  return Buffer.concat([head, body]);
}

function* textsIn(name: string): Generator<string> {
  let descriptor: number | undefined;
  try {
    descriptor = fs.openSync(join(cacheFolder(), name), 'r');
    const { size, uid } = fs.fstatSync(descriptor);
    // Another user's file could say that a draft is published.
    if (uid !== 0 && uid !== process.getuid?.()) return;
    const head = Buffer.alloc(FRAME_HEAD_LENGTH);
    while (fs.readSync(descriptor, head) === head.length) {
      const body = Buffer.allocUnsafe(Math.min(size, head.readUInt32LE(CHECKSUM_LENGTH)));
      const length = fs.readSync(descriptor, body);
      if (length === 0 || length < body.length || crc32(body) !== head.readUInt32LE()) return;
      yield body.toString();
    }
  } catch {
    // The files are the truth, and will be read instead.
  } finally {
    if (descriptor !== undefined) fs.closeSync(descriptor);
  }
}

/** Each deployment may have a new folder, and what a deleted one held must not linger. */
function removeOrphans(folder: string): void {
  for (const name of fs.readdirSync(folder).filter((entry) => entry.endsWith(EXTENSION))) {
    const [conditions] = textsIn(name);
    if (conditions && !fs.existsSync(JSON.parse(conditions)[0]))
      fs.rmSync(join(folder, name), { force: true });
  }
}
