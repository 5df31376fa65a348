import { PUBLISH } from '../../model/post.ts';
import { NEWEST_FIRST } from '../../model/query/order.ts';
import type { PostFilter, PostQuery } from '../../model/query/post-query.ts';
import type { Visit } from '../visit.ts';

type Optional<Fields> = { readonly [Name in keyof Fields]?: Fields[Name] | null | undefined };

export type Where = Optional<{
  postType: readonly string[];
  status: string;
  stati: readonly string[];
}>;

/** What a list is about before `where` has its say, such as one author's posts. */
export interface Scope extends Pick<PostFilter, 'authorSlugs' | 'terms'> {
  readonly defaultType?: string;
}

export const ANY = 'any';

/** What the caller asked for, narrowed to what they may see. */
export function toPostQuery(visit: Visit, where: Where, { defaultType, ...scope }: Scope): PostQuery {
  const statuses = [...(where.status ? [where.status] : []), ...(where.stati ?? [])];
  const types = where.postType?.length ? where.postType : [defaultType ?? usualType(visit)];
  return {
    filter: {
      ...scope,
      types: unlessAny(types),
      statuses: visit.access.statuses(unlessAny(statuses.length > 0 ? statuses : [PUBLISH])),
    },
    order: NEWEST_FIRST,
  };
}

/** Goes by published posts, so that a draft neither shows through nor changes a preview's lists. */
function usualType(visit: Visit): string {
  return visit.views.some((view) => view.hasType('post', 'public')) ? 'post' : ANY;
}

function unlessAny(names: readonly string[]): readonly string[] | undefined {
  return names.includes(ANY) ? undefined : [...new Set(names)].sort();
}
