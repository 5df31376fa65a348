import { crc32 } from 'node:zlib';
import { sql } from 'kysely';
import { PUBLISH } from '../../../model/post.ts';
import { type Context, groupBy } from '../context.ts';
import { IMAGE_KEYS, showsRow, THUMBNAIL_KEY } from '../post-parts.ts';
import { fromPosts, NO_DATE, relevantTypes, selectPosts } from '../posts.ts';
import { isIn } from '../sql/expressions.ts';
import { db } from '../sql/tables.ts';
import type { IdSelector } from './checksums.ts';
import type { MetaReader } from './meta-reader.ts';
import { type MirrorPost, toMirrorPost } from './mirror-post.ts';

/** What the mirror knows of a post. Of one that visitors may not see, that is only enough to tell token holders of its changes. */
export interface PostRecord {
  readonly type: string;
  readonly status: string;
  /** Of what visitors can see of a post or an attachment. */
  readonly digest?: number | undefined;
  readonly place?: Place | undefined;
  /** An attachment is made first, and given its file a moment later. */
  readonly hasFile?: boolean | undefined;
  readonly post?: MirrorPost | undefined;
  /** When its date will have come, by `Date.now()`. */
  readonly dueAt?: number | undefined;
}

/** What a post gives to the URIs of those under it. */
export interface Place {
  readonly parentId: number;
  readonly slugChecksum: number;
}

const LOCKED = {
  post_excerpt: '',
  post_modified_gmt: NO_DATE,
  body_checksum: 0,
  body_bytes: 0,
};

/** Within one transaction, so that a post's meta is from the moment at which the post was public. */
export async function readPosts(
  context: Context,
  only: IdSelector,
  metaReader: MetaReader,
): Promise<Map<number, PostRecord>> {
  const { run, table, types } = context;
  const rows = await run(
    selectPosts(context, fromPosts(context))
      .select([
        'p.guid',
        sql<number>`crc32(convert(p.post_content using utf8mb4))`.as('body_checksum'),
        sql<number>`length(p.post_content)`.as('body_bytes'),
        sql<
          number | null
        >`if(p.post_status = ${PUBLISH}, timestampdiff(second, utc_timestamp(), p.post_date_gmt), null)`.as(
          'due_in',
        ),
      ])
      .where(only('p.ID'))
      .where(isIn('p.post_type', relevantTypes(context))),
  );
  if (rows.length === 0) return new Map();
  const showsEveryRow = visibilityOfKeys(context);
  const meta = groupBy(await metaReader.read(context, only), (row) => row.post_id);
  const relationships = await run(
    db
      .selectFrom(table('term_relationships as tr'))
      .leftJoin(table('term_taxonomy as tt'), 'tt.term_taxonomy_id', 'tr.term_taxonomy_id')
      .select(['object_id', 'tr.term_taxonomy_id', 'tt.taxonomy'])
      .where(only('object_id')),
  );
  const terms = groupBy(relationships, (row) => row.object_id);

  const recordOf = (row: (typeof rows)[number]): PostRecord => {
    const { post_type: type, status, guid, due_in: dueIn } = row;
    const own = row.is_protected ? [] : (meta.get(row.ID) ?? []);
    const under = (keys: readonly string[]): unknown[] =>
      own.filter((one) => keys.includes(one.meta_key ?? ''));
    // The server counts whole seconds, so the last one is watched.
    const dueAt = dueIn !== null && dueIn > 0 ? Date.now() + 1000 * (dueIn - 1) : undefined;
    const isShown = status === PUBLISH && types.includes(type);
    if (type === 'attachment' && !isShown) {
      const image = under(IMAGE_KEYS);
      return {
        type,
        status,
        digest: crc32(JSON.stringify([guid, row.post_parent, image])),
        hasFile: image.length > 0,
      };
    }
    if (!isShown) return { type, status, dueAt, place: placeOf(row.post_parent, row.post_name) };

    const holder = { kind: 'post', source: 'DATABASE', type } as const;
    const shown = own.filter(
      (one) => showsEveryRow(type, one.meta_key) ?? showsRow(context.viewer, holder, one),
    );
    const stored = {
      keys: shown.map((one) => one.meta_key ?? ''),
      values: shown.map((one) => one.meta_value),
    };
    const links = (terms.get(row.ID) ?? []).sort((a, b) => a.term_taxonomy_id - b.term_taxonomy_id);
    const termIds = links.map((one) => one.term_taxonomy_id);
    const post = toMirrorPost(row.is_protected ? { ...row, ...LOCKED } : row, stored, termIds);
    // A list can be ordered by when a post with a password was changed, but that is not shown.
    const { modified, terms: numbers } = post;
    const served = links.filter(({ taxonomy }) => context.model.taxonomies.has(taxonomy ?? ''));
    const seen = Object.values(post).filter(
      (part) => part !== numbers && !(row.is_protected && part === modified),
    );
    post.digest = crc32(JSON.stringify([seen, served, under([THUMBNAIL_KEY])]));
    return { type, status, digest: post.digest, post, place: placeOf(row.post_parent, row.post_name) };
  };
  return new Map(rows.map((row) => [row.ID, recordOf(row)]));
}

export function placeOf(parentId: number, slug: string): Place {
  return { parentId, slugChecksum: crc32(slug) };
}

/** Whether all of a key's rows show on a type, or none. Undefined when that depends on the row. */
function visibilityOfKeys({ viewer }: Context): (type: string, key: string | null) => boolean | undefined {
  const known = new Map<string, Map<string, boolean | undefined>>();
  return (type, key) => {
    if (key === null) return false;
    const byKey = known.get(type) ?? new Map<string, boolean | undefined>();
    if (!byKey.has(key)) {
      const holder = { kind: 'post', source: 'DATABASE', type } as const;
      known.set(
        type,
        byKey.set(key, viewer.canSeeKey(holder, key) && (viewer.canSeeRow(holder, key, {}) || undefined)),
      );
    }
    return byKey.get(key);
  };
}
