import { join } from 'node:path';
import type { ReadOptions } from '../document/types.ts';
import type { FilePost } from '../file-post.ts';
import { readContentFile } from '../folder/read-file.ts';
import { rewriteFile, writeError } from '../folder/rewrite-file.ts';
import { joinPath, MANIFEST_NAME } from '../layout.ts';
import { manifestEntry } from './manifest-entry.ts';

const POSTS_PER_TURN = 32;

export interface ManifestReport {
  /** The path under the content folder. */
  readonly file: string;
  readonly posts: number;
}

/** Posts by the folder whose manifest lists them. Those that only a manifest knows have nothing to add to it. */
export function groupByManifest(posts: readonly FilePost[]): Map<string, FilePost[]> {
  const groups = new Map<string, FilePost[]>();
  for (const post of posts) {
    if (post.checksum === null) continue;
    const group = groups.get(post.typeFolder) ?? [];
    group.push(post);
    groups.set(post.typeFolder, group);
  }
  return groups;
}

/** The same posts give the same bytes, and then the file is left alone. */
export async function writeManifest(
  root: string,
  typeFolder: string,
  posts: readonly FilePost[],
  options: ReadOptions,
  giveWay: () => Promise<unknown>,
): Promise<ManifestReport> {
  const chunks = [Buffer.from('[\n')];
  for (let start = 0; start < posts.length; start += POSTS_PER_TURN) {
    const entries = posts
      .slice(start, start + POSTS_PER_TURN)
      .map((post) => `    ${manifestEntry(post, options).replaceAll('\n', '\n    ')}`);
    chunks.push(Buffer.from((start === 0 ? '' : ',\n') + entries.join(',\n')));
    await giveWay();
  }
  const file = joinPath(typeFolder, MANIFEST_NAME);
  const bytes = Buffer.concat([...chunks, Buffer.from('\n]\n')]);
  try {
    if (!holds(root, file, bytes)) await rewriteFile(join(root, file), bytes);
  } catch (error) {
    throw writeError(error, file);
  }
  return { file, posts: posts.length };
}

function holds(root: string, file: string, bytes: Buffer): boolean {
  try {
    return readContentFile(root, file, bytes.length).bytes.equals(bytes);
  } catch {
    return false;
  }
}
