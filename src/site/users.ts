import type { User, UserRef } from '../model/user.ts';
import { compareNamed } from '../util/text.ts';
import { decodeNamedCursor, type ForwardArgs, namedPage, type Page, pageSize } from './paging.ts';
import type { Batch, RequestContext } from './request-context.ts';
import { findInSources } from './routing.ts';

const findUsers: Batch<UserRef, User | null> = (view, refs) => view.users.find(refs);

export function findUser(context: RequestContext, ref: UserRef | null): Promise<User | null> {
  return findInSources(context, ref, (view, own) => context.load(view, findUsers, own));
}

export async function pageUsers(context: RequestContext, args: ForwardArgs): Promise<Page<User>> {
  const size = pageSize('first', args.first);
  const after = decodeNamedCursor(args.after);
  const lists = await Promise.all(context.views.map((view) => view.users.list(after, size + 1)));
  return namedPage(lists.flat().sort(compareNamed), size, after !== null);
}

export function avatarUrl(
  { hasGravatar, avatarUrl: url }: User,
  size: number | null | undefined,
): string | null {
  return url && hasGravatar && size && size > 0 ? url.replace(/\?s=\d+/, `?s=${size}`) : url;
}
