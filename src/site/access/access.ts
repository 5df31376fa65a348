import { PostmetaError } from '../../model/errors.ts';
import { hasHiddenPart } from '../../model/fields/acf-field.ts';
import type { Registry } from '../../model/fields/registry.ts';
import type { KeyHolder } from '../../model/node.ts';
import { type Post, PUBLISH, type SourceKind } from '../../model/post.ts';
import type { Audience, SourceTraits, Viewer } from '../../model/source.ts';
import { CREDENTIAL_KEYS, type User } from '../../model/user.ts';
import { elementsOf, isJsonObject, type JsonValue } from '../../util/json.ts';
import { foldText } from '../../util/text.ts';
import type { Role } from './tokens.ts';

export interface AccessRules {
  /** For each kind of node that has meta, whether the site has made a key public. */
  readonly exposure: ReadonlyMap<KeyHolder['kind'], (key: string) => boolean>;
  readonly fields: Registry;
  readonly traits: ReadonlyMap<SourceKind, SourceTraits>;
}

const CREDENTIAL_KEY = new RegExp(`^(?:${CREDENTIAL_KEYS.join('|')})$`, 'i');
/** These follow the table prefix, which need not end in an underscore. */
const CAPABILITY_KEY = /(?:capabilities|user_level)$/;
/** A refusal is repeated for every post in a list. */
const MOST_QUOTED = 255;

/** The one place that decides what a caller may see or change. What it does not allow is denied. */
export class Access implements Viewer {
  readonly role: Role;
  readonly audience: Audience;
  readonly #rules: AccessRules;

  constructor(role: Role, rules: AccessRules) {
    this.role = role;
    this.audience = role === 'reader' || role === 'writer' ? 'staff' : 'public';
    this.#rules = rules;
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
    return this.audience === 'staff' || this.#rules.traits.get(post.source)?.isPublicByDefault === true;
  }

  get seesHiddenChanges(): boolean {
    return this.audience === 'staff';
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

  canSeeKey(holder: KeyHolder, key: string): boolean {
    const { exposure, fields, traits } = this.#rules;
    const isExposed = exposure.get(holder.kind);
    if (!isExposed || (holder.kind === 'user' && CREDENTIAL_KEY.test(key))) return false;
    if (this.audience === 'staff') return true;
    const source = traits.get(holder.source);
    // ACF gives each part of a group its own row, but a file holds them all in one.
    if (source?.format !== 'wordpress' && this.#hidesPartOf(holder, key)) return false;
    return (
      fields.isPublic(holder, key) ?? ((source?.isPublicByDefault && !key.startsWith('_')) || isExposed(key))
    );
  }

  canSeeRow(holder: KeyHolder, key: string, value: JsonValue): boolean {
    // Flexible content's own row lists only the names of its layouts.
    const hasParts = typeof value === 'object' && elementsOf(value).some(isJsonObject);
    return this.canSeeKey(holder, key) && !(hasParts && this.#hidesPartOf(holder, key));
  }

  requireWriter(): void {
    if (this.role !== 'writer')
      throw new PostmetaError(
        'FORBIDDEN',
        'This needs the write token: set POSTMETA_WRITE_TOKEN, and send it as "Authorization: Bearer".',
      );
  }

  requireWritableKey(kind: KeyHolder['kind'], key: string): void {
    this.requireWriter();
    if (!this.#rules.exposure.has(kind))
      throw new PostmetaError('FORBIDDEN', `A ${kind} has no meta to write.`);
    // MySQL would take any of these spellings for the real key.
    const folded = foldText(key).replace(/[\s\p{C}\p{M}]/gu, '');
    if (kind === 'user' && (CREDENTIAL_KEY.test(folded) || CAPABILITY_KEY.test(folded))) {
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

  #hidesPartOf(holder: KeyHolder, key: string): boolean {
    return this.audience !== 'staff' && this.#rules.fields.acfFields(holder, key).some(hasHiddenPart);
  }

  #refuseKey(holder: KeyHolder, key: string): never {
    const name = JSON.stringify(key.slice(0, MOST_QUOTED));
    if (holder.kind === 'user' && CREDENTIAL_KEY.test(key))
      throw new PostmetaError(
        'FORBIDDEN',
        `The user meta key ${name} holds credentials, and is never served.`,
      );
    const isDeclaredHidden = this.#rules.fields.isPublic(holder, key) === false;
    const remedy = this.#hidesPartOf(holder, key)
      ? 'turn on "Show in GraphQL" for it in ACF'
      : isDeclaredHidden
        ? 'declare its field public'
        : `name the key in --expose${holder.kind === 'post' ? '' : `-${holder.kind}`}`;
    throw new PostmetaError('FORBIDDEN', `The meta key ${name} is not public. Send a token, or ${remedy}.`);
  }
}
