import { sql } from 'kysely';
import type { Collation } from '../../../store/collation.ts';
import { Store } from '../../../store/store.ts';
import type { Context } from '../context.ts';
import { findVariations, isInternal } from '../posts.ts';
import { isIn, MOST_IDS_SENT } from '../sql/expressions.ts';
import { type IdSelector, loadChecksums } from './checksums.ts';
import { Ledger, type Span } from './ledger.ts';
import { MetaReader } from './meta-reader.ts';
import { type MirrorPost, mirrorLayout } from './mirror-post.ts';
import { type PostRecord, placeOf, readPosts } from './read-posts.ts';

/** A post as it was and as it is. Undefined where there was none. */
export interface PostEdit {
  readonly id: number;
  readonly before: PostState | undefined;
  readonly after: PostState | undefined;
}

export type PostState = PostRecord & { readonly checksum: number };

/** An entry of the ledger, and of a hidden post, roughly. */
const BYTES_PER_ID = 100;

/** The published posts in a store, and enough of all others to tell when they change. */
export class PostCopy {
  readonly store: Store<MirrorPost>;
  readonly ledger = new Ledger();
  /** How many posts each author has. */
  readonly authorCounts = new Map<number, number>();
  /** How many posts are under each post. */
  readonly childCounts = new Map<number, number>();
  /** Of all bodies, which are not kept here. */
  bodyBytes = 0;
  readonly #metaReader = new MetaReader();
  readonly #others = new Map<number, PostRecord>();
  readonly #dueTimes = new Map<number, number>();

  constructor(collation: Collation) {
    this.store = new Store(mirrorLayout(collation));
  }

  get bytes(): number {
    return this.store.current().table.liveBytes + BYTES_PER_ID * this.ledger.size;
  }

  /** Whether the ID is that of a post which only token holders see. */
  isHidden(types: readonly string[], id: number): boolean {
    const record = this.#others.get(id);
    return record !== undefined && types.includes(record.type) && !isInternal(record.status);
  }

  dueIds(): number[] {
    const now = Date.now();
    return [...this.#dueTimes].flatMap(([id, dueAt]) => (dueAt <= now ? [id] : []));
  }

  /** Reads those of the posts whose checksums differ, and the `forced` ones. It changes nothing yet. */
  async read(
    context: Context,
    which: Span | readonly number[],
    forced: ReadonlySet<number>,
  ): Promise<PostEdit[]> {
    const isSpan = 'first' in which;
    const only: IdSelector = (column) =>
      isSpan
        ? sql`${sql.ref(column)} between ${String(which.first)} and ${String(which.last)}`
        : isIn(column, which);
    const checksums = await loadChecksums(context, 1, only);
    const ids = [...new Set([...checksums.keys(), ...(isSpan ? this.ledger.idsIn(which) : which)])].filter(
      (id) => forced.has(id) || (checksums.get(id)?.checksum ?? 0) !== this.ledger.get(id),
    );
    if (ids.length === 0) return [];
    const isFew = ids.length <= MOST_IDS_SENT && 2 * ids.length < checksums.size;
    const records = await readPosts(context, isFew ? (column) => isIn(column, ids) : only, this.#metaReader);
    const edits = ids.map((id): PostEdit => {
      const { type = '', status = '', digest, post, dueAt, place, hasFile } = records.get(id) ?? {};
      const checksum = checksums.get(id)?.checksum ?? 0;
      return {
        id,
        before: this.#stateOf(id),
        after: checksum === 0 ? undefined : { type, status, checksum, digest, post, dueAt, place, hasFile },
      };
    });

    // A variation changes with its product. One that was never read is still to come.
    const products = edits
      .filter(({ before, after }) => (before ?? after)?.type === 'product')
      .map(({ id }) => id);
    const done = new Set(ids);
    const variations = (await findVariations(context, products)).filter(
      (id) => !done.has(id) && this.ledger.get(id) !== 0,
    );
    for (let start = 0; start < variations.length; start += MOST_IDS_SENT) {
      const some = variations.slice(start, start + MOST_IDS_SENT);
      edits.push(...(await this.read(context, some, new Set(some))));
    }
    return edits;
  }

  apply(edits: readonly PostEdit[]): void {
    for (const { id, before, after } of edits) {
      this.ledger.set(id, after?.checksum ?? 0);
      this.#count(before, -1);
      this.#count(after, 1);
      if (after?.post) this.store.put(after.post);
      else if (before?.post) this.store.delete(id);
      if (after?.type && !after.post) this.#others.set(id, after);
      else this.#others.delete(id);
      if (after?.dueAt) this.#dueTimes.set(id, after.dueAt);
      else this.#dueTimes.delete(id);
    }
  }

  #stateOf(id: number): PostState | undefined {
    const checksum = this.ledger.get(id);
    const [post] = checksum === 0 ? [] : this.store.find('primary', id);
    const record = post
      ? {
          type: post.type,
          status: post.status,
          digest: post.digest,
          post,
          place: placeOf(post.parentId ?? 0, post.name),
        }
      : this.#others.get(id);
    return record && { ...record, checksum };
  }

  #count(record: PostRecord | undefined, step: 1 | -1): void {
    if (record?.place?.parentId) add(this.childCounts, record.place.parentId, step);
    if (!record?.post) return;
    this.bodyBytes += step * record.post.bodyBytes;
    add(this.authorCounts, record.post.authorId, step);
  }
}

function add(counts: Map<number, number>, id: number, step: number): void {
  const count = (counts.get(id) ?? 0) + step;
  if (count === 0) counts.delete(id);
  else counts.set(id, count);
}
