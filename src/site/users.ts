import { compareNamed } from '../model/text.ts';
import type { User, UserRef } from '../model/user.ts';
import { decodeNamedCursor, type ForwardArgs, namedPage, type Page, pageSize } from './paging.ts';
import { findInSources } from './routing.ts';
import type { Batch, Visit } from './visit.ts';

const findUsers: Batch<UserRef, User | null> = (view, refs, access) => view.findUsers(refs, access.audience);

export function findUser(visit: Visit, ref: UserRef | null): Promise<User | null> {
  return findInSources(visit, ref, (source) => visit.load(source, findUsers, ref as UserRef));
}

export async function pageUsers(visit: Visit, args: ForwardArgs): Promise<Page<User>> {
  const size = pageSize('first', args.first);
  const after = decodeNamedCursor(args.after);
  const lists = await Promise.all(
    visit.views.map((view) => view.listUsers(visit.access.audience, after, size + 1)),
  );
  return namedPage(lists.flat().sort(compareNamed), size, after !== null);
}

/** Only a Gravatar comes in sizes. */
export function avatarUrl({ source, avatarUrl: url }: User, size: number | null | undefined): string | null {
  return url && source === 'DATABASE' && size && size > 0 ? url.replace(/\?s=\d+/, `?s=${size}`) : url;
}
