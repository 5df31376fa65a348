import type SchemaBuilder from '@pothos/core';
import type { Role } from '../../site/access/tokens.ts';
import type { JsonValue } from '../../util/json.ts';

/** A post as the caller may see it. Each property is what the field of that name answers. */
export interface PublicPost {
  readonly kind: 'post';
  readonly id: string;
  readonly databaseId: number;
  readonly postType: string;
  readonly source: 'FILE' | 'DATABASE';
  readonly sourcePath: string | null;
  readonly slug: string;
  readonly status: string;
  readonly title: string | null;
  /** As it is stored. */
  readonly excerpt: string | null;
  readonly date: string | null;
  readonly dateGmt: string | null;
  readonly modified: string | null;
  readonly modifiedGmt: string | null;
  readonly parentDatabaseId: number | null;
}

export interface PublicUser {
  readonly kind: 'user';
  readonly id: string;
  readonly databaseId: number;
  readonly slug: string;
  readonly name: string;
  readonly firstName: string | null;
  readonly lastName: string | null;
  readonly description: string | null;
  /** Null for a visitor. */
  readonly email: string | null;
}

export interface PublicTerm {
  readonly kind: 'term';
  readonly id: string;
  readonly databaseId: number;
  readonly slug: string;
  readonly name: string;
}

export type PublicNode = PublicPost | PublicUser | PublicTerm;

/** An `id` is a global ID or a number. */
export type PostLookup = (
  | { readonly id: string | number }
  | { readonly slug: string }
  | { readonly uri: string }
) & {
  readonly postType?: string | undefined;
};

/** What an extension's resolver may ask. Each answer is what the same caller would get from a query. */
export interface ExtensionContext {
  readonly role: Role;
  /** Like `get_post_meta`: all rows of the key, or with `single` the first. Rejects if the key is hidden. */
  readonly meta: (node: PublicPost | PublicUser, key: string, single?: boolean) => Promise<JsonValue>;
  readonly allMeta: (node: PublicPost | PublicUser) => Promise<Record<string, JsonValue[]>>;
  readonly content: (post: PublicPost, format?: 'RENDERED' | 'RAW') => Promise<string | null>;
  readonly uri: (post: PublicPost) => Promise<string>;
  readonly findPost: (lookup: PostLookup) => Promise<PublicPost | null>;
}

interface Types {
  Context: ExtensionContext;
  DefaultFieldNullability: false;
  Scalars: {
    ID: { Input: string; Output: string };
    JSON: { Input: JsonValue; Output: JsonValue };
    SafeInt: { Input: number; Output: number };
  };
  Interfaces: { Node: PublicNode; NodeWithMeta: PublicPost | PublicUser };
  Objects: {
    Post: PublicPost;
    User: PublicUser;
    Category: PublicTerm;
    Tag: PublicTerm;
    MediaItem: {
      readonly databaseId: number | null;
      readonly sourceUrl: string;
      readonly altText: string | null;
    };
    GeneralSettings: Readonly<Record<'title' | 'description' | 'url', string | null>>;
  };
}

export type ExtensionBuilder = InstanceType<typeof SchemaBuilder<Types>>;

export type ExtendSchema = (builder: ExtensionBuilder) => void;
