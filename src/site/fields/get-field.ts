import { FieldScope, type FieldValue } from '../../fields/read-field.ts';
import { Misfit } from '../../fields/values.ts';
import { PostmetaError } from '../../model/errors.ts';
import type { Field } from '../../model/field.ts';
import type { JsonValue } from '../../model/json.ts';
import { andThen, type MaybePromise } from '../../model/maybe-promise.ts';
import { firstRow, rowsOf } from '../../model/meta.ts';
import type { Post } from '../../model/post.ts';
import { metaOf } from '../meta.ts';
import type { Visit } from '../visit.ts';

/** What a typed object's fields are read from: a post, or a group inside one. */
export interface FieldHolder {
  readonly post: Post;
  readonly scope?: FieldScope;
}

export function readField(
  visit: Visit,
  { post, scope }: FieldHolder,
  field: Field,
): MaybePromise<FieldValue> {
  const key = scope?.metaKeyOf(field);
  if (key !== undefined) visit.access.requireKey(post, key);
  return andThen(scope ?? scopeOf(visit, post, field), (found) => naming(post, () => found.read(field)));
}

/** ACF's `get_field`. `name` is a meta key or, failing that, a registered field's name in GraphQL. */
export function getField(visit: Visit, post: Post, name: string): MaybePromise<JsonValue> {
  const { fields } = visit.site;
  const typed = (field: Field): MaybePromise<JsonValue> =>
    andThen(scopeOf(visit, post, field), (scope) => naming(post, () => scope.readJson(field)));
  const registered = fields.registrations(post.type, name)[0]?.field;
  if (registered) return typed({ ...registered, key: name });

  const namesake = fields.fieldsOf(post.type).find(({ graphqlName }) => graphqlName === name);
  if (namesake && !visit.access.canSeeKey(post, name)) return typed(namesake);
  visit.access.requireKey(post, name);
  return andThen(metaOf(visit, post), (meta) => {
    const row = firstRow(meta, name);
    return row === undefined && namesake ? typed(namesake) : (row ?? null);
  });
}

/** A group that ACF has spread out reads other keys than its own, but none that `meta` would refuse. */
function scopeOf(visit: Visit, post: Post, field: Field): MaybePromise<FieldScope> {
  visit.access.requireKey(post, field.key);
  return andThen(
    metaOf(visit, post),
    (meta) =>
      new FieldScope(
        (key) => (visit.access.canSeeKey(post, key) ? rowsOf(meta, key) : []),
        visit.site.timeZone,
      ),
  );
}

function naming<Value>(post: Post, read: () => Value): Value {
  try {
    return read();
  } catch (error) {
    if (!(error instanceof Misfit)) throw error;
    throw new PostmetaError(
      'INVALID_FIELD',
      `In the post ${JSON.stringify(post.slug)} (${post.sourcePath ?? post.databaseId}), ${error.message}.`,
    );
  }
}
