import { join } from 'node:path';
import type { Snapshot } from '../../../store/snapshot.ts';
import { orNull } from '../../../util/or-null.ts';
import { Pacer } from '../../../util/pacer.ts';
import type { FilePost, PostOptions } from '../file-post.ts';
import { readContentFile } from '../folder/read-file.ts';
import { rewriteFile, writeError } from '../folder/rewrite-file.ts';
import type { FileTree } from '../folder/tree.ts';
import { joinPath, MANIFEST_NAME } from '../layout.ts';
import { manifestEntry } from './manifest-entry.ts';

const POSTS_PER_TURN = 32;

export interface ManifestReport {
  /** The path under the content folder. */
  readonly file: string;
  readonly posts: number;
}

/** Paths in order, by the folder whose manifest lists them. Posts that only a manifest knows have nothing to add to it. */
async function groupByManifest(snapshot: Snapshot<FilePost>): Promise<Map<string, string[]>> {
  const groups = new Map<string, string[]>();
  const pacer = new Pacer();
  for (const { checksum, typeFolder, sourcePath } of snapshot.posts()) {
    if (checksum !== null && !groups.get(typeFolder)?.push(sourcePath)) groups.set(typeFolder, [sourcePath]);
    if (pacer.due) await pacer.pause();
  }
  for (const paths of groups.values()) paths.sort();
  return new Map([...groups].sort(([, [a = '']], [, [b = '']]) => (a < b ? -1 : 1)));
}

/** The same posts give the same bytes, and then the file is left alone. */
export async function writeManifests(
  tree: FileTree,
  snapshot: Snapshot<FilePost>,
  options: PostOptions,
  giveWay: () => Promise<unknown>,
  only?: string,
): Promise<ManifestReport[]> {
  const reports: ManifestReport[] = [];
  for (const [typeFolder, paths] of await groupByManifest(snapshot)) {
    if (typeFolder !== (only ?? typeFolder)) continue;
    const { root } = tree;
    const chunks = [Buffer.from('[\n')];
    for (let start = 0; start < paths.length; start += POSTS_PER_TURN) {
      const entries = paths
        .slice(start, start + POSTS_PER_TURN)
        .flatMap((path) => snapshot.find('primary', path))
        .map((row) => snapshot.table.post(row))
        .map((post) => `    ${manifestEntry(post, options).replaceAll('\n', '\n    ')}`);
      chunks.push(Buffer.from((start === 0 ? '' : ',\n') + entries.join(',\n')));
      await giveWay();
    }
    const file = joinPath(typeFolder, MANIFEST_NAME);
    const bytes = Buffer.concat([...chunks, Buffer.from('\n]\n')]);
    if (!orNull(() => readContentFile(root, file, bytes.length))?.bytes.equals(bytes))
      await rewriteFile(join(root, file), bytes).catch((error) => Promise.reject(writeError(error, file)));
    reports.push({ file, posts: paths.length });
  }
  return reports;
}
