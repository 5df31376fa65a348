import { camelCase, type FieldGroup } from './fields/field.ts';
import { Registry } from './fields/registry.ts';

/** What a configuration may say of a post type. */
export interface PostTypeDeclaration {
  /** Its names in an API. Both come from its key unless given. */
  readonly singular?: string | undefined;
  readonly plural?: string | undefined;
  readonly label?: string | undefined;
  /** The base of its URIs. */
  readonly slug?: string | undefined;
  readonly archive?: boolean | undefined;
  readonly hierarchical?: boolean | undefined;
}

/** What a configuration may say of a taxonomy. */
export interface TaxonomyDeclaration extends Omit<PostTypeDeclaration, 'archive'> {
  /** Every type unless given. */
  readonly postTypes?: readonly string[] | undefined;
}

interface Names {
  /** As WordPress stores it. */
  readonly name: string;
  readonly singular: string;
  readonly plural: string;
}

export type PostType = PostTypeDeclaration & Names;
export type Taxonomy = TaxonomyDeclaration & Names;

export interface ContentDeclaration {
  readonly types?: Readonly<Record<string, PostTypeDeclaration>> | undefined;
  readonly taxonomies?: Readonly<Record<string, TaxonomyDeclaration>> | undefined;
  readonly menuLocations?: readonly string[] | undefined;
  /** Types to serve that nothing more is said of. */
  readonly postTypes?: readonly string[] | undefined;
}

/** What a site's content is made of. It comes from the configuration alone, so no edit can change a schema. */
export interface ContentModel {
  /** A database serves only these. A folder also serves whatever types its files have. */
  readonly types: ReadonlyMap<string, PostType>;
  readonly taxonomies: ReadonlyMap<string, Taxonomy>;
  readonly menuLocations: readonly string[];
  readonly fields: Registry;
}

export const CATEGORY = 'category';
export const TAG = 'post_tag';

const BUILT_IN_TYPES = { post: { label: 'Posts' }, page: { label: 'Pages', hierarchical: true } };
const BUILT_IN_TAXONOMIES = {
  [CATEGORY]: { plural: 'categories', label: 'Categories', hierarchical: true },
  [TAG]: { singular: 'tag', label: 'Tags' },
};

export function contentModel(declared: ContentDeclaration, groups: readonly FieldGroup[]): ContentModel {
  const listed = Object.fromEntries((declared.postTypes ?? []).map((name) => [name, {}]));
  return {
    types: named<PostTypeDeclaration>(BUILT_IN_TYPES, listed, declared.types),
    taxonomies: named<TaxonomyDeclaration>(BUILT_IN_TAXONOMIES, declared.taxonomies),
    menuLocations: declared.menuLocations ?? [],
    fields: new Registry(groups),
  };
}

/** A later declaration of a name adds to an earlier one. */
function named<Declaration extends Omit<PostTypeDeclaration, 'archive'>>(
  ...layers: (Readonly<Record<string, Declaration>> | undefined)[]
): Map<string, Declaration & Names> {
  const merged = new Map<string, Declaration>();
  for (const [name, declaration] of layers.flatMap((layer) => Object.entries(layer ?? {})))
    merged.set(name, { ...merged.get(name), ...declaration });
  return new Map(
    Array.from(merged, ([name, declaration]) => {
      const singular = declaration.singular ?? camelCase(name);
      return [name, { ...declaration, name, singular, plural: declaration.plural ?? `${singular}s` }];
    }),
  );
}
