import type { Field } from '../../model/fields/field.ts';
import { parseId } from '../../model/ids.ts';
import type { Media, Post } from '../../model/post.ts';
import type { User } from '../../model/user.ts';
import { isJsonObject, type JsonValue, textOf } from '../../util/json.ts';
import { findPost } from '../posts/find-post.ts';
import type { Batch, RequestContext } from '../request-context.ts';
import { findUser } from '../users.ts';

const findMedia: Batch<number, Media | null> = async (view, ids) => view.findMedia?.(ids) ?? [];

export function isReference({ type }: Field): boolean {
  return type === 'post' || type === 'user' || type === 'image';
}

/** Null for what is absent and for what is hidden alike. Text that is no one's ID is tried as a slug. */
export async function follow(
  context: RequestContext,
  field: Field,
  value: JsonValue,
): Promise<Post | User | Media | null> {
  const text = textOf(value);
  const slug = { by: 'slug', value: text } as const;
  if (field.type === 'post')
    return (
      (await findPost(context, parseId('post', text), field.postType)) ??
      findPost(context, slug, field.postType)
    );
  if (field.type === 'user')
    return (await findUser(context, parseId('user', text))) ?? findUser(context, slug);
  if (isJsonObject(value))
    return {
      databaseId: null,
      url: textOf(value.url ?? null),
      alt: typeof value.alt === 'string' ? value.alt : null,
    };
  const library = context.views.find((view) => view.findMedia);
  return library ? context.load(library, findMedia, Number(value)) : null;
}
