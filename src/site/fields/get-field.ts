import { PostmetaError } from '../../model/errors.ts';
import type { Field } from '../../model/fields/field.ts';
import { FieldScope, type FieldValue } from '../../model/fields/read-field.ts';
import { Misfit } from '../../model/fields/values.ts';
import { firstRow, rowsOf } from '../../model/meta.ts';
import type { Post } from '../../model/post.ts';
import type { JsonValue } from '../../util/json.ts';
import { andThen, type MaybePromise } from '../../util/maybe-promise.ts';
import { metaOf } from '../meta.ts';
import type { RequestContext } from '../request-context.ts';

/** What a typed object's fields are read from: a post, or a group inside one. */
export interface FieldHolder {
  readonly post: Post;
  readonly scope?: FieldScope;
}

export function readField(
  context: RequestContext,
  { post, scope }: FieldHolder,
  field: Field,
): MaybePromise<FieldValue> {
  const key = scope?.metaKeyOf(field);
  if (key !== undefined) context.access.requireKey(post, key);
  return andThen(scope ?? scopeOf(context, post, field), (found) => naming(post, () => found.read(field)));
}

/** ACF's `get_field`. `name` is a meta key or, failing that, a registered field's name in GraphQL. */
export function getField(context: RequestContext, post: Post, name: string): MaybePromise<JsonValue> {
  const { fields } = context.site;
  const typed = (field: Field): MaybePromise<JsonValue> =>
    andThen(scopeOf(context, post, field), (scope) => naming(post, () => scope.readJson(field)));
  const registered = fields.registrations(post, name)[0]?.field;
  if (registered) return typed({ ...registered, key: name });

  const namesake = fields.fieldsOf(post).find(({ graphqlName }) => graphqlName === name);
  if (namesake && !context.access.canSeeKey(post, name)) return typed(namesake);
  context.access.requireKey(post, name);
  return andThen(metaOf(context, post), (meta) => {
    const row = firstRow(meta, name);
    return row === undefined && namesake ? typed(namesake) : (row ?? null);
  });
}

/** A group that ACF has spread out reads other keys than its own, but none that `meta` would refuse. */
function scopeOf(context: RequestContext, post: Post, field: Field): MaybePromise<FieldScope> {
  context.access.requireKey(post, field.key);
  return andThen(
    metaOf(context, post),
    (meta) =>
      new FieldScope(
        (key) => (context.access.canSeeKey(post, key) ? rowsOf(meta, key) : []),
        context.site.timeZone,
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
