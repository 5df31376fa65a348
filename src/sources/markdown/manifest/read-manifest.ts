import { posix } from 'node:path';
import type { Problem } from '../../../model/problem.ts';
import { isJsonObject } from '../../../util/json.ts';
import { orNull } from '../../../util/or-null.ts';
import { unreadable } from '../document/reading.ts';
import type { Reading } from '../document/types.ts';
import { type FilePost, type PostOptions, toFilePost } from '../file-post.ts';
import { joinPath } from '../layout.ts';
import { documentOf } from './entry-notes.ts';

/** A manifest lists a whole folder, so the limit for one post's file does not suit it. */
export const MAX_MANIFEST_BYTES = 256 * 2 ** 20;

export function readManifest(bytes: Buffer, typeFolder: string, options: PostOptions): Reading<FilePost[]> {
  const entries: unknown = orNull(() => JSON.parse(new TextDecoder().decode(bytes)));
  if (!Array.isArray(entries)) return unreadable('The manifest is not a JSON array.');
  const posts = new Map<string, FilePost>();
  const problems: Problem[] = [];
  for (const [index, entry] of entries.entries()) {
    const { value: post, problems: found } = readEntry(entry, typeFolder, options);
    const isRepeated = post !== null && posts.has(post.sourcePath);
    if (post && !isRepeated) posts.set(post.sourcePath, post);
    for (const problem of isRepeated ? unreadable('Its file is listed twice.').problems : found) {
      problems.push({ ...problem, message: `Entry ${index + 1}: ${problem.message}` });
    }
  }
  return { value: [...posts.values()], problems };
}

export function readEntry(entry: unknown, typeFolder: string, options: PostOptions): Reading<FilePost> {
  if (!isJsonObject(entry) || typeof entry.file !== 'string' || entry.file === '')
    return unreadable('It has no "file".');
  const file = posix.normalize(entry.file.replaceAll('\\', '/'));
  if (/^(?:\/|[a-z]:\/|\.\.(?:\/|$))/i.test(file)) {
    return unreadable(`Its file, ${JSON.stringify(entry.file)}, leads outside the folder.`);
  }
  const { value, problems } = documentOf(entry, options);
  const origin = { path: joinPath(typeFolder, file), typeFolder, checksum: null };
  return { value: value && toFilePost(value, origin, options), problems };
}
