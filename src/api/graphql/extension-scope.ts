import type { GraphQLObjectType } from 'graphql';
import { PostmetaError } from '../../model/errors.ts';
import { parseId } from '../../model/ids.ts';
import type { Node } from '../../model/node.ts';
import type { Media, Post, PostRef } from '../../model/post.ts';
import type { Settings } from '../../model/source.ts';
import type { Term } from '../../model/term.ts';
import type { User } from '../../model/user.ts';
import { getAllMeta, getMeta } from '../../site/meta.ts';
import { findPost } from '../../site/posts/find-post.ts';
import { contentOf, uriOf } from '../../site/posts/post-parts.ts';
import type { RequestContext } from '../../site/request-context.ts';
import { findUser } from '../../site/users.ts';
import { getOrSet } from '../../util/get-or-set.ts';
import { andThen, type MaybePromise } from '../../util/maybe-promise.ts';
import type { ExtensionContext, PostLookup, PublicNode, PublicPost } from './extension-types.ts';
import { publicPost, publicTerm, publicUser } from './public-nodes.ts';

/** One request as an extension sees it: the public objects that it was handed, and the nodes behind them. */
export class ExtensionScope {
  static readonly #scopes = new WeakMap<RequestContext, ExtensionScope>();

  readonly context: ExtensionContext;
  readonly #request: RequestContext;
  readonly #nodes = new WeakMap<object, Node>();
  readonly #typeNames = new WeakMap<object, string>();

  static of(request: RequestContext): ExtensionScope {
    return getOrSet(ExtensionScope.#scopes, request, () => new ExtensionScope(request));
  }

  private constructor(request: RequestContext) {
    this.#request = request;
    const holderOf = (node: unknown): Promise<Post | User> => this.#require(node, 'Post', 'User');
    const postOf = (node: unknown): Promise<Post> => this.#require(node, 'Post');
    this.context = Object.freeze<ExtensionContext>({
      role: request.access.role,
      // Meta is copied because its rows are shared with every other request.
      meta: handled(async (node, key, single) =>
        structuredClone(await getMeta(request, await holderOf(node), key, single ?? false)),
      ),
      allMeta: handled(async (node) => structuredClone(await getAllMeta(request, await holderOf(node)))),
      content: handled(async (post, format) =>
        contentOf(request, await postOf(post), format === 'RAW' ? 'RAW' : 'RENDERED'),
      ),
      uri: handled(async (post) => uriOf(request, await postOf(post))),
      findPost: handled(async (lookup) => {
        const post = await findPost(
          request,
          refOf(lookup),
          lookup.postType === 'any' ? null : lookup.postType,
        );
        return post && this.#post(post);
      }),
    });
  }

  /** What an extension's field on one of our types gets as its parent. A type that is not listed shows nothing. */
  parentOf({ name, extensions }: GraphQLObjectType, parent: unknown): object {
    if (extensions.isFieldGroup) return { post: this.#post((parent as { post: Post }).post) };
    switch (name) {
      case 'Post':
        return this.#post(parent as Post);
      case 'User':
        return this.#hand(name, parent as User, publicUser(this.#request, parent as User));
      case 'Category':
      case 'Tag':
        return this.#hand(name, parent as Term, publicTerm(parent as Term));
      case 'MediaItem': {
        const { databaseId, url, alt } = parent as Media;
        return { databaseId, sourceUrl: url, altText: alt };
      }
      case 'GeneralSettings': {
        const { title, description, url } = parent as Settings;
        return { title, description, url };
      }
      default:
        return {};
    }
  }

  /**
   * The node behind a public object, and undefined for anything else. A copy, or one that was kept from another
   * request, is looked up again, and is null if this caller may not see it.
   */
  nodeOf(value: unknown): MaybePromise<Node | null | undefined> {
    const known = this.#nodes.get(value as object);
    if (known) return known;
    const { kind, id } = (value ?? {}) as Partial<PublicNode>;
    if (typeof id !== 'string' || (kind !== 'post' && kind !== 'user')) return undefined;
    const ref = parseId(kind, id);
    const found: Promise<Node | null> =
      kind === 'post' ? findPost(this.#request, ref) : findUser(this.#request, ref);
    return andThen(found, (node) => {
      if (node) this.#typeNames.set(node, kind === 'post' ? 'Post' : 'User');
      return node;
    });
  }

  /** Undefined unless `nodeOf` gave this value. */
  typeNameOf(node: unknown): string | undefined {
    return this.#typeNames.get(node as object);
  }

  #post(post: Post): PublicPost {
    return this.#hand('Post', post, publicPost(this.#request, post));
  }

  #hand<Shown extends PublicNode>(typeName: string, node: Node, shown: Shown): Shown {
    this.#nodes.set(shown, node);
    this.#typeNames.set(node, typeName);
    return shown;
  }

  async #require<Wanted extends Node>(value: unknown, ...typeNames: string[]): Promise<Wanted> {
    const node = await this.nodeOf(value);
    if (node === null) throw new PostmetaError('NOT_FOUND', 'There is no such post or user.');
    if (typeNames.includes(this.typeNameOf(node) ?? '')) return node as Wanted;
    throw new TypeError(
      `Expected a ${typeNames.join(' or ')} that a resolver was handed, or that findPost gave.`,
    );
  }
}

/** A refusal that a resolver awaits late, or never, must not end the process. */
function handled<Args extends unknown[], Result>(
  work: (...args: Args) => Promise<Result>,
): (...args: Args) => Promise<Result> {
  return (...args) => {
    const result = work(...args);
    result.catch(() => {});
    return result;
  };
}

function refOf(lookup: PostLookup): PostRef | null {
  const { id, slug, uri } = lookup as { id?: string | number; slug?: string; uri?: string };
  if (id !== undefined) return parseId('post', String(id));
  if (typeof slug === 'string') return { by: 'slug', value: slug };
  if (typeof uri === 'string') return { by: 'uri', value: uri };
  throw new TypeError('findPost takes an object with "id", "slug" or "uri".');
}
