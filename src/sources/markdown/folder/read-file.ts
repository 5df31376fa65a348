import fs from 'node:fs';
import { isAbsolute, join, relative, sep } from 'node:path';
import { codeOf } from '../../../model/errors.ts';
import { isMarkdown } from '../layout.ts';

/** Says why a file is not served, in words that name no path outside the content folder. */
export class Refusal extends Error {}

export interface FileContent {
  readonly bytes: Buffer;
  readonly stats: fs.Stats;
}

// Without O_NONBLOCK, opening a named pipe would hang the process.
const FLAGS = fs.constants.O_RDONLY | fs.constants.O_NOFOLLOW | fs.constants.O_NONBLOCK;

/** Where a path really leads. `root` is itself a real path. */
export function resolveInside(root: string, path: string): string {
  const real = fs.realpathSync(join(root, path));
  const inner = relative(root, real);
  if (inner.split(sep)[0] === '..' || isAbsolute(inner)) {
    throw new Refusal('This symbolic link leads outside the content folder.');
  }
  return real;
}

function open(root: string, path: string): number {
  try {
    return fs.openSync(`${root}/${path}`, FLAGS);
  } catch (error) {
    if (codeOf(error) !== 'ELOOP') throw error;
  }
  const real = resolveInside(root, path);
  // Otherwise a link named `a.md` could publish `.env`.
  if (isMarkdown(path) && !isMarkdown(real))
    throw new Refusal('This symbolic link leads to a file that is not Markdown.');
  return fs.openSync(real, FLAGS);
}

/**
 * Synchronous, because for small files that is several times faster than the thread pool.
 * A file that fits is read into `scratch`, and its bytes last until that is used again.
 */
export function readContentFile(root: string, path: string, maxBytes: number, scratch?: Buffer): FileContent {
  const descriptor = open(root, path);
  try {
    const stats = fs.fstatSync(descriptor);
    if (!stats.isFile()) throw new Refusal('This is not a regular file.');
    if (stats.size > maxBytes) {
      throw new Refusal(`The file is too large: ${stats.size} bytes, and the size limit is ${maxBytes}.`);
    }
    const bytes =
      scratch && stats.size <= scratch.length
        ? scratch.subarray(0, stats.size)
        : Buffer.allocUnsafe(stats.size);
    let length = 0;
    while (length < bytes.length) {
      const count = fs.readSync(descriptor, bytes, length, bytes.length - length, length);
      if (count === 0) break;
      length += count;
    }
    return { bytes: length === bytes.length ? bytes : bytes.subarray(0, length), stats };
  } finally {
    fs.closeSync(descriptor);
  }
}

export function reasonOf(error: unknown): string {
  if (error instanceof Refusal) return error.message;
  const code = codeOf(error);
  if (code === undefined) throw error;
  if (code === 'ENOENT') return 'This leads to a file that does not exist.';
  return code === 'EACCES' ? 'Permission to read this is denied.' : `This cannot be read (${code}).`;
}
