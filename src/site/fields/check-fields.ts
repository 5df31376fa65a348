import type { Field } from '../../model/fields/field.ts';
import { FieldScope, type FieldValue } from '../../model/fields/read-field.ts';
import { Misfit } from '../../model/fields/values.ts';
import type { Post } from '../../model/post.ts';
import type { FileProblem } from '../../model/problem.ts';
import type { JsonValue } from '../../util/json.ts';
import { everyPost, placeOf } from '../posts/every-post.ts';
import type { RequestContext } from '../request-context.ts';
import type { Site } from '../site.ts';
import { follow, isReference } from './references.ts';

interface Fault {
  /** The meta key whose row holds it. */
  readonly key: string;
  readonly message: string;
}

/** Every value that does not fit its field, and every reference that leads nowhere. */
export async function checkFields(
  site: Site,
  lineOf: (post: Post, key: string) => number,
): Promise<FileProblem[]> {
  const problems: FileProblem[] = [];
  const types = site.fields.groups.flatMap((group) => group.postTypes);
  if (types.length === 0) return problems;

  for await (const { context, posts } of everyPost(site, [...new Set(types)])) {
    const checks = posts.map(async ({ post, meta }) => {
      const faults = await faultsIn(context, FieldScope.of(meta, site.timeZone), site.fields.fieldsOf(post));
      // Several groups may register one key.
      for (const { key, message } of new Map(faults.map((fault) => [fault.message, fault])).values())
        problems.push({ file: placeOf(post), line: lineOf(post, key), severity: 'error', message });
    });
    await Promise.all(checks);
  }
  return problems;
}

async function faultsIn(
  context: RequestContext,
  scope: FieldScope,
  fields: readonly Field[],
  outerKey = '',
): Promise<Fault[]> {
  return (await Promise.all(fields.map((field) => faultsOf(context, scope, field, outerKey)))).flat();
}

async function faultsOf(
  context: RequestContext,
  scope: FieldScope,
  field: Field,
  outerKey: string,
): Promise<Fault[]> {
  const key = scope.metaKeyOf(field) ?? outerKey;
  let value: FieldValue;
  try {
    value = scope.readRequired(field);
  } catch (error) {
    if (error instanceof Misfit) return [{ key, message: error.message }];
    throw error;
  }
  if (value === null || !(field.fields ?? isReference(field))) return [];
  const checks = (Array.isArray(value) ? value : [value]).map(async (item: FieldValue): Promise<Fault[]> => {
    if (item instanceof FieldScope) return faultsIn(context, item, field.fields ?? [], key);
    if (await follow(context, field, item as JsonValue)) return [];
    const name = JSON.stringify(scope.pathOf(field));
    return [
      { key, message: `${name} refers to the ${field.type} ${JSON.stringify(item)}, which does not exist` },
    ];
  });
  return (await Promise.all(checks)).flat();
}
