import { badInput, PostmetaError } from '../model/errors.ts';
import { parseId } from '../model/ids.ts';
import { editsFor, type MetaChange, withValues } from '../model/meta-change.ts';
import { isPost, type Post } from '../model/post.ts';
import type { User } from '../model/user.ts';
import type { JsonValue } from '../util/json.ts';
import type { MetaOwner } from './access/access.ts';
import { WriteGuard } from './fields/guard-write.ts';
import type { MetaHolder } from './meta.ts';
import { findPost } from './posts/find-post.ts';
import type { RequestContext } from './request-context.ts';
import { findUser } from './users.ts';

export interface Changed<Holder> {
  readonly changed: boolean;
  /** As it is after the change. */
  readonly holder: Holder;
}

/** The size of WordPress's `meta_key` column. */
const MAX_KEY_LENGTH = 255;
const MAX_VALUE_BYTES = 2 ** 20;
const MAX_VALUE_DEPTH = 50;

export function changePostMeta(
  context: RequestContext,
  id: string,
  change: MetaChange,
): Promise<Changed<Post>> {
  return changeMeta(context, 'post', id, change, () => findPost(context, parseId('post', id)));
}

export function changeUserMeta(
  context: RequestContext,
  id: string,
  change: MetaChange,
): Promise<Changed<User>> {
  return changeMeta(context, 'user', id, change, () => findUser(context, parseId('user', id)));
}

async function changeMeta<Holder extends MetaHolder>(
  context: RequestContext,
  owner: MetaOwner,
  id: string,
  given: MetaChange,
  find: () => Promise<Holder | null>,
): Promise<Changed<Holder>> {
  context.access.requireWritableKey(owner, given.key);
  const plainChange = checked(given);
  const before = await find();
  if (!before)
    throw new PostmetaError(
      'NOT_FOUND',
      `There is no ${owner} with the ID ${JSON.stringify(id.slice(0, 200))}.`,
    );

  const registered = isPost(before) ? context.site.fields.registrations(before.type, given.key) : [];
  const guard = new WriteGuard(
    registered.map(({ field }) => field),
    context.site.timeZone,
  );
  const change = guard.admit(plainChange);
  const source = context.site.sourceOf(before.source);
  const changed = await source.writeMeta(before, {
    change,
    editRows: (rows, asStored) =>
      guard.confirm(change, rows, editsFor(asStored ? withValues(change, asStored) : change, rows)),
    field: registered[0]?.field,
    acfFields: isPost(before) ? context.site.fields.acfFields(before.type, change.key) : [],
  });
  if (changed) await context.site.announceWrite(before);
  context.refresh();
  return { changed, holder: (await find()) ?? before };
}

function checked(change: MetaChange): MetaChange {
  const { key } = change;
  if (key === '') throw badInput('key', 'must not be empty');
  if ([...key].length > MAX_KEY_LENGTH) throw badInput('key', `is longer than ${MAX_KEY_LENGTH} characters`);
  plain('key', key);
  return withValues(change, (value, role) =>
    plain(role === 'only' && change.kind === 'update' ? 'prevValue' : 'value', value),
  );
}

/** A copy made of ordinary objects, as if it had come back from storage. */
function plain(argument: string, value: JsonValue): JsonValue {
  const check = (part: JsonValue, depth: number): void => {
    if (depth > MAX_VALUE_DEPTH)
      throw badInput(argument, `is nested more than ${MAX_VALUE_DEPTH} levels deep`);
    if (typeof part === 'number' && !Number.isFinite(part))
      throw badInput(argument, 'has a number that is too large');
    if (typeof part === 'string' && /\p{Cs}/u.test(part))
      throw badInput(argument, 'has half of a surrogate pair, which no file or database can store');
    if (typeof part === 'object' && part !== null)
      for (const inner of Object.entries(part).flat()) check(inner, depth + 1);
  };
  check(value, 0);
  const json = JSON.stringify(value);
  if (Buffer.byteLength(typeof value === 'string' ? value : json) > MAX_VALUE_BYTES)
    throw badInput(argument, 'is larger than 1 MB');
  return JSON.parse(json) as JsonValue;
}
