import type { Meta } from './meta.ts';
import type { SourceKind } from './post.ts';

export interface User {
  readonly kind: 'user';
  readonly source: SourceKind;
  /** What follows `user:` in the global ID. */
  readonly key: string;
  readonly databaseId: number;
  readonly slug: string;
  readonly name: string;
  readonly firstName: string | null;
  readonly lastName: string | null;
  readonly description: string | null;
  readonly email: string | null;
  readonly avatarUrl: string | null;
  /** A Gravatar comes in any size. */
  readonly hasGravatar?: boolean;
  readonly meta: Meta;
}

export type UserRef =
  { readonly by: 'number'; readonly value: number } | { readonly by: 'key' | 'slug'; readonly value: string };

/** User meta keys that are never served or written, for anyone. */
export const CREDENTIAL_KEYS: readonly string[] = [
  'user_pass',
  'user_activation_key',
  'session_tokens',
  '_application_passwords',
];
