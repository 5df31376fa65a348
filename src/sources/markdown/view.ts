import type { PostRef } from '../../model/post.ts';
import { normalizeUri } from '../../model/slug.ts';
import type { Audience, SourceTraits, SourceView } from '../../model/source.ts';
import type { User } from '../../model/user.ts';
import type { Snapshot } from '../../store/snapshot.ts';
import { storeView } from '../../store/view.ts';
import type { Bodies } from './bodies.ts';
import { comparePrecedence, type FilePost } from './file-post.ts';
import { type FileProfile, withProfile } from './users.ts';

export const FILE_TRAITS: SourceTraits = {
  kind: 'FILE',
  ids: 'derived',
  isPublicByDefault: true,
  format: 'plain',
};

/** One version of the folder. Only bodies come from the disk. */
export function folderView(
  snapshot: Snapshot<FilePost>,
  profiles: ReadonlyMap<string, FileProfile>,
  bodies: Bodies,
  audience: Audience,
): SourceView<FilePost> {
  const complete = (slug: string, author: User | null): User | null => {
    const profile = profiles.get(slug);
    return profile ? withProfile(profile, author) : author;
  };
  return {
    traits: FILE_TRAITS,
    ...storeView(snapshot, audience, {
      precedence: comparePrecedence,
      fallbacks: pathsNamedBy,
      profiles: { slugs: [...profiles.keys()], complete },
      loadTexts: async (posts) =>
        posts.map((post) => (post.checksum === null ? '' : bodies.read(post)?.text)),
    }),
    parts: {
      body: (posts) => Promise.all(posts.map((post) => bodies.load(post))),
      author: async (posts) => posts.map(({ author }) => author && complete(author.slug, author)),
    },
  };
}

/**
 * A post that lost a clash is named by its path, and a bundle with company is its type's index. Those names go on
 * finding it when the other file is gone or hidden.
 */
function pathsNamedBy({ by, value }: PostRef): string[] {
  if (by !== 'key' && by !== 'uri') return [];
  const name = by === 'uri' ? normalizeUri(value) : value;
  const folder = /^\/?([^/]+)\/$/.exec(name)?.[1];
  const indexes = folder ? ['md', 'mdx', 'markdown'].map((extension) => `${folder}/index.${extension}`) : [];
  return name.startsWith('/') ? [name.replace(/^\/|\/$/g, ''), ...indexes] : indexes;
}
