import type { IdRef } from '../model/ids.ts';
import type { Node } from '../model/node.ts';
import { findPost } from './posts/find-post.ts';
import type { RequestContext } from './request-context.ts';
import { findTerm } from './terms.ts';
import { findUser } from './users.ts';

type Ref = IdRef | { readonly by: 'slug'; readonly value: string } | null;

export type NodeOf<Kind extends Node['kind']> = Extract<Node, { kind: Kind }>;

const FINDERS: {
  [Kind in Node['kind']]: (context: RequestContext, ref: Ref) => Promise<NodeOf<Kind> | null>;
} = {
  post: findPost,
  user: findUser,
  async term(context, ref) {
    for (const taxonomy of context.site.model.taxonomies.keys()) {
      const term = await findTerm(context, taxonomy, ref);
      if (term) return term;
    }
    return null;
  },
};

export function findNode<Kind extends Node['kind']>(
  context: RequestContext,
  kind: Kind,
  ref: Ref,
): Promise<NodeOf<Kind> | null> {
  return FINDERS[kind](context, ref);
}
