import { CATEGORY, TAG } from '../../model/content-model.ts';
import { globalId } from '../../model/ids.ts';
import type { Media } from '../../model/post.ts';
import { getField } from '../../site/fields/get-field.ts';
import {
  authorOf,
  contentOf,
  dateOf,
  excerptOf,
  imageOf,
  termsOf,
  titleOf,
  uriOf,
} from '../../site/posts/post-parts.ts';
import { pageTerms } from '../../site/terms.ts';
import type { Builder } from './builder.ts';
import { forwardArgs } from './connection.ts';
import type { SourceEnum } from './post-source.ts';

/** A post has few terms, and `first: 1000` on them only means "all". */
const OWN_TERMS = { longestCounted: 20 };

export function addPost(builder: Builder, source: SourceEnum): void {
  const format = builder.enumType('PostObjectFieldFormatEnum', {
    values: {
      RENDERED: { description: 'HTML. The default.' },
      RAW: { description: 'The text as it is stored.' },
    } as const,
  });

  builder.objectType('MediaItem', {
    fields: (t) => ({
      databaseId: t.field({ type: 'SafeInt', nullable: true, resolve: (media) => media.databaseId }),
      sourceUrl: t.string({ resolve: (media) => media.url }),
      altText: t.string({ nullable: true, resolve: (media) => media.alt }),
    }),
  });
  const mediaEdge = builder.objectRef<Media>('MediaItemEdge').implement({
    fields: (t) => ({ node: t.field({ type: 'MediaItem', resolve: (media) => media }) }),
  });

  builder.objectType('Post', {
    description: 'A post of any type.',
    interfaces: ['Node', 'NodeWithMeta'],
    extensions: { directives: { key: [{ fields: 'id' }, { fields: 'databaseId' }] } },
    fields: (t) => ({
      id: t.id({ resolve: (post) => globalId('post', post.key) }),
      databaseId: t.field({
        type: 'SafeInt',
        description: 'Negative for a file.',
        resolve: (post) => post.databaseId,
      }),
      postType: t.string({ resolve: (post) => post.type }),
      source: t.field({ type: source, resolve: (post) => post.source }),
      sourcePath: t.exposeString('sourcePath', {
        nullable: true,
        description: "The file's path under the content folder.",
      }),
      slug: t.exposeString('slug'),
      uri: t.string({ resolve: (post, _, { context }) => uriOf(context, post) }),
      status: t.exposeString('status', { description: 'In lower case, as WordPress stores it.' }),
      title: t.string({
        nullable: true,
        description:
          "Text, to be escaped like any other. A file's is as typed; rendering gives a database post's curly quotes.",
        args: { format: t.arg({ type: format }) },
        resolve: (post, args, { context }) => titleOf(context, post, args.format ?? 'RENDERED'),
      }),
      content: t.string({
        extensions: { cost: 50 },
        nullable: true,
        args: { format: t.arg({ type: format }) },
        resolve: (post, args, { context }) => contentOf(context, post, args.format ?? 'RENDERED'),
      }),
      excerpt: t.string({
        extensions: { cost: 10 },
        nullable: true,
        description: 'When the post has none, the rendered excerpt is the start of its content.',
        args: { format: t.arg({ type: format }) },
        resolve: (post, args, { context }) => excerptOf(context, post, args.format ?? 'RENDERED'),
      }),
      date: t.string({
        nullable: true,
        description: "Like `2026-01-15T10:00:00`, in the site's time zone.",
        resolve: (post, _, { context }) => dateOf(context, post, 'date')?.local,
      }),
      dateGmt: t.string({
        nullable: true,
        resolve: (post, _, { context }) => dateOf(context, post, 'date')?.gmt,
      }),
      modified: t.string({
        nullable: true,
        resolve: (post, _, { context }) => dateOf(context, post, 'modified')?.local,
      }),
      modifiedGmt: t.string({
        nullable: true,
        resolve: (post, _, { context }) => dateOf(context, post, 'modified')?.gmt,
      }),
      parentDatabaseId: t.field({ type: 'SafeInt', nullable: true, resolve: (post) => post.parentId }),
      author: t.field({
        type: 'UserEdge',
        nullable: true,
        resolve: (post, _, { context }) => authorOf(context, post).then((node) => node && { node }),
      }),
      featuredImage: t.field({
        type: mediaEdge,
        nullable: true,
        resolve: (post, _, { context }) => imageOf(context, post),
      }),
      field: t.field({
        type: 'JSON',
        nullable: true,
        description:
          "Like ACF's `get_field`: a registered field's typed value. For any other key, its first row or null.",
        args: { name: t.arg.string({ required: true }) },
        resolve: (post, { name }, { context }) => getField(context, post, name),
      }),
      categories: t.field({
        type: 'CategoryConnection',
        extensions: OWN_TERMS,
        args: forwardArgs(t.arg),
        resolve: async (post, args, { context }) => pageTerms(await termsOf(context, post, CATEGORY), args),
      }),
      tags: t.field({
        type: 'TagConnection',
        extensions: OWN_TERMS,
        args: forwardArgs(t.arg),
        resolve: async (post, args, { context }) => pageTerms(await termsOf(context, post, TAG), args),
      }),
    }),
  });
}
