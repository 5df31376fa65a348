import SchemaBuilder from '@pothos/core';
import type { Media, Post } from '../../model/post.ts';
import type { Settings } from '../../model/source.ts';
import type { Term } from '../../model/term.ts';
import type { User } from '../../model/user.ts';
import type { MetaHolder } from '../../site/meta.ts';
import type { Page } from '../../site/paging.ts';
import type { PostPage } from '../../site/posts/post-page.ts';
import type { MetaQuery } from '../../site/posts/where/meta-query.ts';
import type { Where } from '../../site/posts/where/where.ts';
import type { RequestContext } from '../../site/request-context.ts';
import type { JsonValue } from '../../util/json.ts';

export interface Context {
  readonly context: RequestContext;
  /** Its signal aborts when the caller leaves. */
  readonly requestInfo: { readonly signal: AbortSignal };
}

export interface Edge<Item> {
  readonly node: Item;
  /** Absent when the edge is in no list, like a post's author. */
  readonly place?: { readonly page: Page<Item>; readonly index: number };
}

/** The data behind each type that more than one file names. */
interface Types {
  Context: Context;
  DefaultFieldNullability: false;
  Scalars: {
    ID: { Input: string; Output: string };
    JSON: { Input: JsonValue; Output: JsonValue };
    SafeInt: { Input: number; Output: number };
    _Any: { Input: unknown; Output: unknown };
  };
  Interfaces: { Node: Post | User | Term; NodeWithMeta: MetaHolder };
  Inputs: { PostWhere: Where; MetaQuery: MetaQuery };
  Objects: {
    Post: Post;
    User: User;
    Category: Term;
    Tag: Term;
    MediaItem: Media;
    GeneralSettings: Settings;
    PageInfo: Page<unknown>;
    PostConnection: PostPage;
    UserConnection: Page<User>;
    CategoryConnection: Page<Term>;
    TagConnection: Page<Term>;
    PostEdge: Edge<Post>;
    UserEdge: Edge<User>;
    CategoryEdge: Edge<Term>;
    TagEdge: Edge<Term>;
  };
}

export type SchemaTypes = PothosSchemaTypes.ExtendDefaultTypes<Types>;
export type Builder = PothosSchemaTypes.SchemaBuilder<SchemaTypes>;

export function createBuilder(): Builder {
  const builder = new SchemaBuilder<Types>({ defaultFieldNullability: false });
  builder.queryType({});
  return builder;
}
