import { Samples, uniqueName } from '../../fields/infer/infer-fields.ts';
import { Registry } from '../../fields/registry.ts';
import { camelCase, type Field, type FieldGroup } from '../../model/field.ts';
import { rowsByKey } from '../../model/meta.ts';
import { compareExact } from '../../model/text.ts';
import { everyPost, placeOf } from '../posts/every-post.ts';
import { ANY } from '../posts/where/where.ts';
import type { Site } from '../site.ts';

/** The groups that ACF declares, and then one for each post type, of the keys that those leave out. */
export async function inferGroups(site: Site, acfGroups: readonly FieldGroup[]): Promise<FieldGroup[]> {
  const declared = new Registry(acfGroups);
  const byType = new Map<string, Samples>();
  for await (const { posts } of everyPost(site, [ANY])) {
    for (const { post, meta } of posts) {
      const samples = byType.get(post.type) ?? new Samples();
      byType.set(post.type, samples);
      const isRow = post.source === 'DATABASE';
      for (const [key, rows] of rowsByKey(meta)) {
        // In a database, keys that start with an underscore are the bookkeeping of WordPress and its plugins.
        if (!(isRow && key.startsWith('_')) && declared.registrations(post.type, key).length === 0)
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
  const names = new Set<string>();
  return [...acfGroups, ...inferred]
    .filter((group) => group.fields.length > 0)
    .map((group) => {
      // The output may replace the declaration in use, so what that hides stays hidden.
      const keepHidden = (field: Field): Field =>
        group.postTypes.some((type) => site.fields.isPublic(type, field.key) === false)
          ? { ...field, public: false }
          : field;
      return {
        ...group,
        graphqlName: uniqueName(group.graphqlName, names),
        fields: group.fields.map(keepHidden),
      };
    });
}
