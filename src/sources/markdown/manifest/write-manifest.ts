import { join } from 'node:path';
import type { ReadOptions } from '../document/types.ts';
import type { FilePost } from '../file-post.ts';
import { Pacer } from '../folder/pacer.ts';
import { readContentFile } from '../folder/read-file.ts';
import { rewriteFile, writeError } from '../folder/rewrite-file.ts';
import { joinPath, MANIFEST_NAME } from '../layout.ts';
import { manifestEntry } from './manifest-entry.ts';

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
): Promise<ManifestReport> {
  const pacer = new Pacer();
  const entries: string[] = [];
  for (const post of posts) {
    if (pacer.due) await pacer.pause();
    entries.push(`    ${manifestEntry(post, options).replaceAll('\n', '\n    ')}`);
  }
  const file = joinPath(typeFolder, MANIFEST_NAME);
  const bytes = Buffer.from(`[\n${entries.join(',\n')}\n]\n`);
  try {
    if (!holds(root, file, bytes))
      await rewriteFile(join(root, file), { read: () => null, change: () => bytes });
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
