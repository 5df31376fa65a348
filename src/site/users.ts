import type { User, UserRef } from '../model/user.ts';
import { compareNamed } from '../util/text.ts';
import { decodeNamedCursor, type ForwardArgs, namedPage, type Page, pageSize } from './paging.ts';
import type { Batch, RequestContext } from './request-context.ts';
import { findInSources } from './routing.ts';

const findUsers: Batch<UserRef, User | null> = (view, refs, access) => view.findUsers(refs, access.audience);

export function findUser(context: RequestContext, ref: UserRef | null): Promise<User | null> {
  return findInSources(context, ref, (source) => context.load(source, findUsers, ref as UserRef));
}

export async function pageUsers(context: RequestContext, args: ForwardArgs): Promise<Page<User>> {
  const size = pageSize('first', args.first);
  const after = decodeNamedCursor(args.after);
  const lists = await Promise.all(
    context.views.map((view) => view.listUsers(context.access.audience, after, size + 1)),
  );
  return namedPage(lists.flat().sort(compareNamed), size, after !== null);
}

/** Only a Gravatar comes in sizes. */
export function avatarUrl({ source, avatarUrl: url }: User, size: number | null | undefined): string | null {
  return url && source === 'DATABASE' && size && size > 0 ? url.replace(/\?s=\d+/, `?s=${size}`) : url;
}
