import {
  camelCase,
  type Field,
  type FieldGroup,
  hidesAnything,
  pascalCase,
} from '../../model/fields/field.ts';
import { Registry } from '../../model/fields/registry.ts';
import { rowsByKey } from '../../model/meta.ts';
import { META_ROWS_KEY } from '../../sources/markdown/document/structural-keys.ts';
import { compareExact } from '../../util/text.ts';
import { everyPost, placeOf } from '../posts/every-post.ts';
import { ANY } from '../posts/where/where.ts';
import type { Site } from '../site.ts';
import { Samples } from './infer-fields.ts';

/** The groups that ACF declares, and then one for each post type, of the keys that those leave out. Names may clash. */
export async function inferGroups(site: Site, acfGroups: readonly FieldGroup[]): Promise<FieldGroup[]> {
  const declared = new Registry(acfGroups);
  const byType = new Map<string, Samples>();
  for await (const { context, posts } of everyPost(site, [ANY])) {
    for (const { post, meta } of posts) {
      const samples = byType.get(post.type) ?? new Samples();
      byType.set(post.type, samples);
      const isRow = context.viewOf(post.source).traits.format === 'wordpress';
      for (const [key, rows] of rowsByKey(meta)) {
        if (key === META_ROWS_KEY) continue;
        // In a database, keys that start with an underscore are the bookkeeping of WordPress and its plugins.
        if (!(isRow && key.startsWith('_')) && declared.registrations(post, key).length === 0)
          samples.addRows(key, rows, placeOf(post), isRow);
      }
    }
  }

  const inferred = [...byType]
    .sort(([a], [b]) => compareExact(a, b))
    .map(([type, samples]) => ({
      graphqlName: `${camelCase(type) || 'other'}Fields`,
      origin: '',
      postTypes: [type],
      fields: samples.fields(),
    }));
  return keepingHidden([...acfGroups, ...inferred], site.fields)
    .filter((group) => group.fields.length > 0)
    .map((group) => ({ ...group, mayRename: true }));
}

/** The output may replace the declaration in use, so what that hides stays hidden, even if no post has it yet. */
function keepingHidden(groups: readonly FieldGroup[], inUse: Registry): FieldGroup[] {
  const marked = groups.map((group) => ({
    ...group,
    fields: group.fields.map((field) =>
      // A declaration cannot hide part of a group, so it hides the whole.
      hidesAnything(field) ||
      group.postTypes.some((type) => inUse.isPublic({ kind: 'post', type }, field.key) === false)
        ? { ...field, public: false }
        : field,
    ),
  }));
  const output = new Registry(marked);
  const rest = inUse.groups.map(({ graphqlName, origin, postTypes, fields }) => ({
    graphqlName: `hidden${pascalCase(graphqlName.replace(/^hidden(?=[A-Z])/, ''))}`,
    origin,
    postTypes,
    fields: fields
      .filter(hidesAnything)
      .filter(
        (field) =>
          field.fields ??
          postTypes.some((type) => output.isPublic({ kind: 'post', type }, field.key) !== false),
      )
      .map((field) => ({ ...untyped(field), public: false })),
  }));
  return [...marked, ...rest];
}

/** Covers the same keys, a group's rows among them, and asks nothing of their values. */
function untyped({ key, graphqlName, origin, list, fields }: Field): Field {
  return fields
    ? { key, graphqlName, origin, type: 'group', list, fields: fields.map(untyped) }
    : { key, graphqlName, origin, type: 'json' };
}
