import type { Meta } from '../../../model/meta.ts';
import { decodeSlug } from '../../../model/slug.ts';
import type { Term } from '../../../model/term.ts';
import type { Collation } from '../../../store/collation.ts';
import type { StoredPost } from '../../../store/rows.ts';
import type { Layout } from '../../../store/table.ts';
import type { JsonValue } from '../../../util/json.ts';
import { fromStored } from '../php/stored-value.ts';
import { type DatabasePost, type PostRow, toPost } from '../posts.ts';

/** The store files a post under the numbers of its terms and of its author, so that renaming one touches no post. */
export const TERM_IDS = 'term';
export const AUTHOR_IDS = 'author';

export interface MirrorPost extends Omit<DatabasePost, 'meta'>, StoredPost {
  /** The slug as it is stored, which may be percent-encoded. */
  readonly name: string;
  readonly bodyChecksum: number;
  readonly bodyBytes: number;
  /** Of all that visitors can see of the post. */
  digest: number;
}

type BodyRow = PostRow & { body_checksum: number; body_bytes: number };

/** The store keeps the values that SQL sorts and compares, and they are decoded when a post is read. */
export function mirrorLayout(collation: Collation): Layout<MirrorPost> {
  const decode = (stored: JsonValue): JsonValue => fromStored(stored as string | null);
  const isSet = (date: MirrorPost['date']): boolean => date !== null && !date.local.startsWith('0000');
  return {
    collation,
    decode,
    fields: ['authorId', 'name', 'bodyChecksum', 'bodyBytes', 'digest'],
    primaryKey: (post) => post.databaseId,
    slugKey: (post) => post.name.toLowerCase(),
    revive: (post) =>
      Object.assign(post, {
        slug: decodeSlug(post.name),
        title: post.title || null,
        date: isSet(post.date) ? post.date : null,
        modified: isSet(post.modified) && !post.hasPassword ? post.modified : null,
        meta: { keys: post.meta.keys, values: post.meta.values.map(decode) },
      }),
  };
}

export function toMirrorPost(row: BodyRow, meta: Meta, termIds: readonly number[]): MirrorPost {
  const post = toPost(row);
  const asStored = (local: string, date: MirrorPost['date']): MirrorPost['date'] =>
    date ?? { local: local.replace(' ', 'T'), gmt: null };
  // Spreading it would take longer than all else in a load.
  return Object.assign(post, {
    slug: row.post_name,
    name: row.post_name,
    title: row.post_title,
    date: asStored(row.post_date, post.date),
    modified: asStored(row.post_modified, post.modified),
    author: null,
    terms: [...termIds.map((id) => numbered(TERM_IDS, id)), numbered(AUTHOR_IDS, row.post_author)],
    image: null,
    meta,
    bodyChecksum: row.body_checksum,
    bodyBytes: row.body_bytes,
    digest: 0,
  });
}

function numbered(taxonomy: string, id: number): Term {
  return { taxonomy, slug: String(id) } as Term;
}
