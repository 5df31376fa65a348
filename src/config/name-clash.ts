import { type ContentDeclaration, contentModel } from '../model/content-model.ts';
import { pascalCase } from '../model/fields/field.ts';
import { formatPath } from './issues.ts';

/** What the APIs call the things that are neither posts nor terms. */
const RESERVED = [
  'user',
  'comment',
  'mediaItem',
  'menu',
  'menuItem',
  'node',
  'contentNode',
  'query',
  'mutation',
];

/** Says which name of a type, a taxonomy or a menu location is missing or taken, if one is. */
export function findNameClash({
  types,
  taxonomies,
  menuLocations = [],
}: ContentDeclaration): string | undefined {
  const declared = { types, taxonomies };
  const model = contentModel(declared, []);
  const names = (['types', 'taxonomies'] as const)
    .flatMap((key) =>
      [...model[key].values()].flatMap((one) =>
        (['singular', 'plural', 'slug'] as const).map((property) => ({
          path: formatPath([key, one.name, property]),
          value: one[property],
          scope: property === 'slug' ? key : 'api',
          isDeclared: Object.hasOwn(declared[key] ?? {}, one.name),
        })),
      ),
    )
    // Built-in names come first, so that the one that is blamed can be changed.
    .sort((a, b) => Number(a.isDeclared) - Number(b.isDeclared));

  const owners = new Map<string, string>();
  for (const name of RESERVED.flatMap((singular) => [singular, `${singular}s`]))
    owners.set(`api ${pascalCase(name)}`, "one of postmeta's own names");
  for (const { path, value, scope } of names) {
    if (value === undefined) continue;
    if (value === '') return `${path} must be given, since no GraphQL name can be made from the key.`;
    const name = `${scope} ${pascalCase(value)}`;
    if (owners.has(name))
      return `${path} is "${value}", which clashes with ${owners.get(name)}. Give it another.`;
    owners.set(name, path);
  }

  // Locations become the values of an enum, where `top-bar` and `top_bar` are both TOP_BAR.
  const values = menuLocations.map((location) => location.toUpperCase().replaceAll('-', '_'));
  const second = values.findIndex((value, index) => values.indexOf(value) < index);
  return second === -1
    ? undefined
    : `menuLocations[${second}] is "${menuLocations[second]}", which clashes with an earlier location.`;
}
