import { crc32 } from 'node:zlib';
import { type Changes, postChange } from '../../model/changes.ts';
import type { FilePost } from './file-post.ts';
import type { FileProfile } from './users.ts';

/** Posts are matched by their global ID, so a renamed file that declares its slug is one update. */
export function describeChanges(
  removed: readonly FilePost[],
  added: readonly FilePost[],
  profiles: ReadonlyMap<string, FileProfile> | null,
): Changes {
  const before = new Map(removed.map((post) => [post.key, post]));
  const after = new Map(added.map((post) => [post.key, post]));
  const posts = [...new Set([...before.keys(), ...after.keys()])].flatMap((key) => {
    const version = versionOf(after.get(key));
    return version === versionOf(before.get(key))
      ? []
      : [{ ...postChange(before.get(key), after.get(key)), version }];
  });
  return { posts, ...(profiles && { users: { version: String(crc32(JSON.stringify([...profiles]))) } }) };
}

function versionOf(post: FilePost | undefined): string {
  return post
    ? [post.checksum ?? crc32(JSON.stringify(post)), post.status, post.databaseId, post.sourcePath].join()
    : 'gone';
}
