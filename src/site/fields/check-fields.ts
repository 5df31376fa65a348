import { FieldScope, misfitOf } from '../../fields/read-field.ts';
import type { Field } from '../../model/field.ts';
import { isJsonList, isJsonObject, type JsonValue } from '../../model/json.ts';
import type { Post } from '../../model/post.ts';
import type { FileProblem } from '../../model/problem.ts';
import { everyPost, placeOf } from '../posts/every-post.ts';
import type { Site } from '../site.ts';
import type { Visit } from '../visit.ts';
import { follow, isReference } from './references.ts';

/** Every value that does not fit its field, and every reference that leads nowhere. */
export async function checkFields(
  site: Site,
  lineOf: (post: Post, key: string) => number,
): Promise<FileProblem[]> {
  const problems: FileProblem[] = [];
  const types = site.fields.groups.flatMap((group) => group.postTypes);
  if (types.length === 0) return problems;

  for await (const { visit, posts } of everyPost(site, [...new Set(types)])) {
    const checks = posts.flatMap(({ post, meta }) => {
      const scope = FieldScope.of(meta, site.timeZone);
      return site.fields.fieldsOf(post.type).map(async (field) => {
        const misfit = misfitOf(scope, field);
        const messages = misfit ? [misfit] : await deadReferences(visit, field, scope.readJson(field));
        for (const message of messages)
          problems.push({ file: placeOf(post), line: lineOf(post, field.key), severity: 'error', message });
      });
    });
    await Promise.all(checks);
  }
  return problems;
}

async function deadReferences(visit: Visit, field: Field, value: JsonValue): Promise<string[]> {
  if (value === null || !(field.fields ?? isReference(field))) return [];
  const checks = (isJsonList(value) ? value : [value]).flatMap((item) =>
    field.fields && isJsonObject(item)
      ? field.fields.map((inner) => deadReferences(visit, inner, item[inner.key] ?? null))
      : follow(visit, field, item).then((found) =>
          found
            ? []
            : [
                `${JSON.stringify(field.key)} refers to the ${field.type} ${JSON.stringify(item)}, which does not exist`,
              ],
        ),
  );
  return (await Promise.all(checks)).flat();
}
