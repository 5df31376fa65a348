import { globalId } from '../../model/ids.ts';
import type { Post } from '../../model/post.ts';
import type { Term } from '../../model/term.ts';
import type { User } from '../../model/user.ts';
import { dateOf, titleOf } from '../../site/posts/post-parts.ts';
import type { RequestContext } from '../../site/request-context.ts';
import type { PublicPost, PublicTerm, PublicUser } from './extension-types.ts';

// Each property is named here, so that whatever a source adds to its nodes stays out.

export function publicPost(context: RequestContext, post: Post): PublicPost {
  const date = dateOf(context, post, 'date');
  const modified = dateOf(context, post, 'modified');
  return {
    kind: 'post',
    id: globalId('post', post.key),
    databaseId: post.databaseId,
    postType: post.type,
    source: post.source as PublicPost['source'],
    sourcePath: post.sourcePath,
    slug: post.slug,
    status: post.status,
    title: titleOf(context, post, 'RENDERED'),
    excerpt: context.access.canRead(post) ? post.excerpt : null,
    date: date?.local ?? null,
    dateGmt: date?.gmt ?? null,
    modified: modified?.local ?? null,
    modifiedGmt: modified?.gmt ?? null,
    parentDatabaseId: post.parentId,
  };
}

export function publicUser(context: RequestContext, user: User): PublicUser {
  const { key, databaseId, slug, name, firstName, lastName, description } = user;
  const email = context.access.emailOf(user);
  return {
    kind: 'user',
    id: globalId('user', key),
    databaseId,
    slug,
    name,
    firstName,
    lastName,
    description,
    email,
  };
}

export function publicTerm({ key, databaseId, slug, name }: Term): PublicTerm {
  return { kind: 'term', id: globalId('term', key), databaseId, slug, name };
}
