import { isDeepStrictEqual } from 'node:util';
import { crc32 } from 'node:zlib';
import type { User } from '../../../model/user.ts';
import type { Collation } from '../../../store/collation.ts';
import type { Context } from '../context.ts';
import { loadOptions } from '../settings.ts';
import { loadUsersWithIds } from '../users.ts';
import type { Announcer } from './announcer.ts';
import type { Span } from './ledger.ts';
import { PostCopy, type PostEdit, type PostState } from './post-copy.ts';
import type { Subject } from './tables.ts';
import { TermCopy } from './term-copy.ts';

/** All that the mirror holds. Each refresh reads first and then changes it within one tick. */
export class Content {
  readonly posts: PostCopy;
  terms = new TermCopy();
  /** Those who have published. Null for an ID that no user has. */
  readonly authors = new Map<number, User | null>();
  /** Absent while it loads, since what was there from the start is no news. */
  announcer: Announcer | undefined;
  #options = '';
  readonly #onChange: () => void;

  /** `onChange` is called when anything that visitors see has changed. */
  constructor(collation: Collation, onChange: () => void) {
    this.posts = new PostCopy(collation);
    this.#onChange = onChange;
  }

  /** Answers whether any post differed. */
  async refreshPosts(
    context: Context,
    which: Span | readonly number[],
    forced: ReadonlySet<number> = new Set(),
  ): Promise<boolean> {
    const edits = await this.posts.read(context, which, forced);
    const newAuthors = new Set(
      edits.flatMap(({ after }) => after?.post?.authorId ?? []).filter((id) => !this.authors.has(id)),
    );
    const authors = await loadUsersWithIds(context, [...newAuthors]);
    this.posts.apply(edits);
    for (const [id, author] of authors) this.authors.set(id, author);
    for (const { before } of edits)
      if (before?.post && !this.posts.authorCounts.has(before.post.authorId))
        this.authors.delete(before.post.authorId);

    const wide = edits.filter((edit) => this.#reachesOthers(edit));
    if (wide.length > 0 || edits.some((edit) => isVisible(edit) || (forced.has(edit.id) && edit.after?.post)))
      this.#onChange();
    this.announcer?.note(edits);
    if (wide.length > 0)
      this.#announcePurge(wide.map(({ id, after }) => [id, after?.place ?? after?.digest]));
    return edits.some(({ before, after }) => before?.type || after?.type);
  }

  async refresh(context: Context, subject: Exclude<Subject, 'posts'>): Promise<void> {
    if (subject === 'users') return this.#refreshAuthors(context);
    if (subject === 'terms') {
      const earlier = this.terms;
      this.terms = await earlier.refreshed(context);
      if (this.terms === earlier) return;
      this.#onChange();
      // A new term is on no page until a post has it, and that post is announced.
      if (!this.terms.extends(earlier)) this.#announcePurge(this.terms.checksum);
      return;
    }
    const options = JSON.stringify(await loadOptions(context));
    if (options === this.#options) return;
    this.#options = options;
    // Avatars follow the options.
    await this.#refreshAuthors(context);
    this.#onChange();
    this.#announcePurge(options);
  }

  async #refreshAuthors(context: Context): Promise<void> {
    const fresh = await loadUsersWithIds(context, [...this.authors.keys()]);
    const changed = [...fresh].filter(
      ([id, user]) => JSON.stringify(user) !== JSON.stringify(this.authors.get(id)),
    );
    if (changed.length === 0) return;
    for (const [id, user] of changed) this.authors.set(id, user);
    this.#onChange();
    this.announcer?.noteOthers({ users: { version: versionOf(changed) } });
  }

  /** An image shows on other posts, and a parent's slug, even a draft's, is in its children's URIs. */
  #reachesOthers({ id, before, after }: PostEdit): boolean {
    if (before?.type === 'attachment') return (before.hasFile || !after) && before.digest !== after?.digest;
    return this.posts.childCounts.has(id) && !isDeepStrictEqual(before?.place, after?.place);
  }

  #announcePurge(cause: unknown): void {
    this.announcer?.noteOthers({ isPurge: true, purgeVersion: versionOf(cause) });
  }
}

/** A hidden post's status decides whether its attachments show, and whether its number is taken. */
function isVisible({ before, after }: PostEdit): boolean {
  const isServed = Boolean(before?.type || after?.type);
  // The store has a little that the digest leaves out.
  const unseenOf = (state: PostState | undefined): unknown =>
    state?.post && [state.post.terms, state.post.hasPassword && state.checksum];
  return (
    before?.digest !== after?.digest ||
    (isServed && before?.status !== after?.status) ||
    !isDeepStrictEqual(unseenOf(before), unseenOf(after))
  );
}

function versionOf(value: unknown): string {
  return String(crc32(JSON.stringify(value)));
}
