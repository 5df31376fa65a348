import type { Audience } from '../../model/content-source.ts';
import { PostmetaError } from '../../model/errors.ts';
import { type Post, PUBLISH, type SourceKind } from '../../model/post.ts';
import { foldText } from '../../model/text.ts';
import { CREDENTIAL_KEYS, type User } from '../../model/user.ts';
import type { Role } from './tokens.ts';

export type MetaOwner = 'post' | 'user';

/** For each kind of owner, whether the site has made a key public. */
export type Exposure = Readonly<Record<MetaOwner, (key: string) => boolean>>;

const CREDENTIAL_KEY = new RegExp(`^(?:${CREDENTIAL_KEYS.join('|')})$`, 'i');
/** These follow the table prefix, which need not end in an underscore. */
const CAPABILITY_KEY = /(?:capabilities|user_level)$/;

/** The one place that decides what a caller may see or change. What it does not allow is denied. */
export class Access {
  readonly role: Role;
  readonly audience: Audience;
  readonly #exposure: Exposure;

  constructor(role: Role, exposure: Exposure) {
    this.role = role;
    this.audience = role === 'reader' || role === 'writer' ? 'staff' : 'public';
    this.#exposure = exposure;
  }

  canSee(post: Post): boolean {
    return this.audience === 'staff' || post.status === PUBLISH;
  }

  /** Whether a post that the caller may see shows more than its title and address. */
  canRead(post: Post): boolean {
    return !post.hasPassword || this.readsProtected;
  }

  get readsProtected(): boolean {
    return this.audience === 'staff';
  }

  /** WordPress's stored text holds what rendering removes, such as block settings and comments. */
  canReadRaw(post: Post): boolean {
    return post.source === 'FILE' || this.audience === 'staff';
  }

  get seesRevisions(): boolean {
    return this.audience === 'staff';
  }

  /** Narrows the statuses that a list asks for. Undefined stands for all of them. */
  statuses(wanted: readonly string[] | undefined): readonly string[] | undefined {
    if (this.audience === 'staff') return wanted;
    return wanted === undefined || wanted.includes(PUBLISH) ? [PUBLISH] : [];
  }

  emailOf(user: User): string | null {
    return this.audience === 'staff' ? user.email : null;
  }

  canSeeKey(owner: MetaOwner, source: SourceKind, key: string): boolean {
    if (owner === 'user' && CREDENTIAL_KEY.test(key)) return false;
    return (
      this.audience === 'staff' || (source === 'FILE' && !key.startsWith('_')) || this.#exposure[owner](key)
    );
  }

  requireWriter(): void {
    if (this.role !== 'writer')
      throw new PostmetaError(
        'FORBIDDEN',
        'This needs the write token: set POSTMETA_WRITE_TOKEN, and send it as "Authorization: Bearer".',
      );
  }

  requireWritableKey(owner: MetaOwner, key: string): void {
    this.requireWriter();
    // MySQL would take any of these spellings for the real key.
    const folded = foldText(key).replace(/[\s\p{C}\p{M}]/gu, '');
    if (owner === 'user' && (CREDENTIAL_KEY.test(folded) || CAPABILITY_KEY.test(folded))) {
      throw new PostmetaError(
        'FORBIDDEN',
        `The user meta key ${JSON.stringify(key)} holds credentials or capabilities, and is never written.`,
      );
    }
  }

  /** Looks at the key's name alone, so the answer is the same whether or not any object has it. */
  requireKey(owner: MetaOwner, source: SourceKind, key: string): void {
    if (this.canSeeKey(owner, source, key)) return;
    const name = JSON.stringify(key);
    throw new PostmetaError(
      'FORBIDDEN',
      owner === 'user' && CREDENTIAL_KEY.test(key)
        ? `The user meta key ${name} holds credentials, and is never served.`
        : `The meta key ${name} is not public. Send a token, or name the key in ${owner === 'user' ? '--expose-user' : '--expose'}.`,
    );
  }
}
