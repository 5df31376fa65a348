import { badInput, PostmetaError } from '../model/errors.ts';
import { parseId } from '../model/ids.ts';
import { editsFor, type MetaChange, withValues } from '../model/meta-change.ts';
import type { JsonValue } from '../util/json.ts';
import { WriteGuard } from './fields/guard-write.ts';
import { findNode, type NodeOf } from './find-node.ts';
import type { MetaHolder } from './meta.ts';
import type { RequestContext } from './request-context.ts';

export interface Changed<Holder> {
  readonly changed: boolean;
  /** As it is after the change. */
  readonly holder: Holder;
}

/** The size of WordPress's `meta_key` column. */
const MAX_KEY_LENGTH = 255;
const MAX_VALUE_BYTES = 2 ** 20;
const MAX_VALUE_DEPTH = 50;

export async function changeMeta<Kind extends MetaHolder['kind']>(
  context: RequestContext,
  kind: Kind,
  id: string,
  given: MetaChange,
): Promise<Changed<NodeOf<Kind>>> {
  const { fields, timeZone } = context.site;
  const find = (): Promise<NodeOf<Kind> | null> => findNode(context, kind, parseId(kind, id));
  context.access.requireWritableKey(kind, given.key);
  const plainChange = checked(given);
  const before = await find();
  if (!before)
    throw new PostmetaError(
      'NOT_FOUND',
      `There is no ${kind} with the ID ${JSON.stringify(id.slice(0, 200))}.`,
    );

  const registered = fields.registrations(before, given.key);
  const guard = new WriteGuard(
    registered.map(({ field }) => field),
    timeZone,
  );
  const change = guard.admit(plainChange);
  const changed = await context.site.writeMeta(before, {
    change,
    editRows: (rows, asStored) =>
      guard.confirm(change, rows, editsFor(asStored ? withValues(change, asStored) : change, rows)),
    field: registered[0]?.field,
    acfFields: fields.acfFields(before, change.key),
  });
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
