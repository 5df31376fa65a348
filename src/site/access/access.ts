import { PostmetaError } from '../../model/errors.ts';
import { hasHiddenPart } from '../../model/fields/acf-field.ts';
import type { Registry } from '../../model/fields/registry.ts';
import { type Post, PUBLISH } from '../../model/post.ts';
import type { Audience, KeyHolder, Viewer } from '../../model/source.ts';
import { CREDENTIAL_KEYS, type User } from '../../model/user.ts';
import type { JsonValue } from '../../util/json.ts';
import { foldText } from '../../util/text.ts';
import type { Role } from './tokens.ts';

export type MetaOwner = 'post' | 'user';

/** For each kind of owner, whether the site has made a key public. */
export type Exposure = Readonly<Record<MetaOwner, (key: string) => boolean>>;

const CREDENTIAL_KEY = new RegExp(`^(?:${CREDENTIAL_KEYS.join('|')})$`, 'i');
/** These follow the table prefix, which need not end in an underscore. */
const CAPABILITY_KEY = /(?:capabilities|user_level)$/;
/** A refusal is repeated for every post in a list. */
const MOST_QUOTED = 255;

/** The one place that decides what a caller may see or change. What it does not allow is denied. */
export class Access implements Viewer {
  readonly role: Role;
  readonly audience: Audience;
  readonly #exposure: Exposure;
  readonly #fields: Registry;

  constructor(role: Role, exposure: Exposure, fields: Registry) {
    this.#fields = fields;
    this.role = role;
    this.audience = role === 'reader' || role === 'writer' ? 'staff' : 'public';
    this.#exposure = exposure;
  }

  canSee(post: Pick<Post, 'status'>): boolean {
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

  canSeeKey({ source, type }: KeyHolder, key: string): boolean {
    if (type === undefined && CREDENTIAL_KEY.test(key)) return false;
    if (this.audience === 'staff') return true;
    // ACF gives each part of a group its own row, but a file holds them all in one.
    if (source === 'FILE' && this.#hidesPartOf(type, key)) return false;
    const declared = type === undefined ? undefined : this.#fields.isPublic(type, key);
    return (
      declared ??
      ((source === 'FILE' && !key.startsWith('_')) ||
        this.#exposure[type === undefined ? 'user' : 'post'](key))
    );
  }

  canSeeRow(holder: KeyHolder, key: string, value: JsonValue): boolean {
    return this.canSeeKey(holder, key) && !(typeof value === 'object' && this.#hidesPartOf(holder.type, key));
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
  requireKey(holder: KeyHolder, key: string): void {
    if (!this.canSeeKey(holder, key)) this.#refuseKey(holder, key);
  }

  /** A filter, an order or a facet looks at every row of its key. */
  requireEveryRow(holder: KeyHolder, key: string): void {
    if (!this.canSeeRow(holder, key, {})) this.#refuseKey(holder, key);
  }

  #hidesPartOf(type: string | undefined, key: string): boolean {
    return (
      this.audience !== 'staff' && type !== undefined && this.#fields.acfFields(type, key).some(hasHiddenPart)
    );
  }

  #refuseKey({ type }: KeyHolder, key: string): never {
    const name = JSON.stringify(key.slice(0, MOST_QUOTED));
    if (type === undefined && CREDENTIAL_KEY.test(key))
      throw new PostmetaError(
        'FORBIDDEN',
        `The user meta key ${name} holds credentials, and is never served.`,
      );
    const isDeclaredHidden = type !== undefined && this.#fields.isPublic(type, key) === false;
    const remedy = this.#hidesPartOf(type, key)
      ? 'turn on "Show in GraphQL" for it in ACF'
      : isDeclaredHidden
        ? 'declare its field public'
        : `name the key in ${type === undefined ? '--expose-user' : '--expose'}`;
    throw new PostmetaError('FORBIDDEN', `The meta key ${name} is not public. Send a token, or ${remedy}.`);
  }
}
