import type { ObjectRef, OutputType } from '@pothos/core';
import { type GraphQLSchema, isObjectType } from 'graphql';
import { badDeclaration } from '../../model/errors.ts';
import {
  appliesTo,
  type Field,
  type FieldGroup,
  type FieldType,
  isGraphqlName,
  pascalCase,
} from '../../model/fields/field.ts';
import { FieldScope, type FieldValue } from '../../model/fields/read-field.ts';
import { type FieldHolder, readField } from '../../site/fields/get-field.ts';
import { follow, isReference } from '../../site/fields/references.ts';
import type { RequestContext } from '../../site/request-context.ts';
import type { JsonValue } from '../../util/json.ts';
import { andThen } from '../../util/maybe-promise.ts';
import type { Builder, SchemaTypes } from './builder.ts';
import { settleNames, type TakenNames } from './settle-names.ts';

type Declared = Pick<Field, 'graphqlName' | 'origin' | 'description' | 'fields'>;

const LINK_TYPE = 'FieldLink';
const CORE_TYPES = {
  string: 'String',
  integer: 'Int',
  number: 'Float',
  boolean: 'Boolean',
  date: 'String',
  datetime: 'String',
  url: 'String',
  image: 'MediaItem',
  post: 'Post',
  user: 'User',
  json: 'JSON',
} as const;
const FORMS: Partial<Record<FieldType, string>> = {
  date: 'Like `2026-01-15`.',
  datetime: "Like `2026-01-15T10:00:00`, in the site's time zone.",
};

/** The names in one scope, each with where it came from. */
class Names {
  readonly #origins: Map<string, string>;

  constructor(builtIn: readonly string[] = []) {
    this.#origins = new Map(builtIn.map((name) => [name, "postmeta's own schema"]));
  }

  reserve(name: string, { origin }: Declared): string {
    if (!isGraphqlName(name))
      throw badDeclaration(
        origin,
        `${JSON.stringify(name)} is not a GraphQL name; use letters, digits and underscores, in a group's key or a field's "name"`,
      );
    const taken = this.#origins.get(name);
    if (taken) throw badDeclaration(origin, `the GraphQL name "${name}" clashes with that from ${taken}`);
    this.#origins.set(name, origin);
    return name;
  }
}

export function namesTakenBy(core: GraphQLSchema): TakenNames {
  const post = core.getType('Post');
  return {
    postFields: isObjectType(post) ? Object.keys(post.getFields()) : [],
    types: [...Object.keys(core.getTypeMap()), LINK_TYPE, 'Float', '_Any', '_Entity', '_Service'],
  };
}

/** Adds a field to `Post` for each group. `core` is the schema without them. */
export function addFieldGroups(builder: Builder, groups: readonly FieldGroup[], core: GraphQLSchema): void {
  const taken = namesTakenBy(core);
  const postFields = new Names(taken.postFields);
  const typeNames = new Names(taken.types);
  let linkType: OutputType<SchemaTypes> | undefined;

  const objectType = (name: string, declared: Declared): ObjectRef<SchemaTypes, FieldHolder> => {
    const names = new Names();
    const ref = builder.objectRef<FieldHolder>(typeNames.reserve(name, declared));
    const fields = (declared.fields ?? []).map((field) => ({
      field,
      name: names.reserve(field.graphqlName, field),
      type: typeOf(name + pascalCase(field.graphqlName), field) as 'JSON',
    }));
    return ref.implement({
      description: declared.description,
      extensions: { isFieldGroup: true },
      fields: (t) =>
        Object.fromEntries(
          fields.map(({ field, name, type }) => [
            name,
            // Even a required field is nullable, so that one bad value cannot take a list down.
            t.field({
              type: (field.list ? [type] : type) as 'JSON',
              nullable: true,
              description: field.description ?? FORMS[field.type],
              resolve: (holder, _, { context }) =>
                andThen(readField(context, holder, field), (value) =>
                  present(context, holder, field, value),
                ) as JsonValue,
            }),
          ]),
        ),
    });
  };

  const typeOf = (name: string, field: Field): OutputType<SchemaTypes> => {
    if (field.type === 'group') return objectType(name, field);
    if (field.type === 'link') {
      linkType ??= addLink(builder);
      return linkType;
    }
    if (field.type !== 'enum') return CORE_TYPES[field.type];
    const { choices = [] } = field;
    // Respelling a choice such as `gluten-free` to make it a name would change the value that clients get.
    const areNames = choices.every(
      (choice) => isGraphqlName(choice) && !/^(?:true|false|null)$/.test(choice),
    );
    return areNames ? builder.enumType(typeNames.reserve(name, field), { values: choices }) : 'String';
  };

  for (const group of settleNames(groups, taken)) {
    const name = postFields.reserve(group.graphqlName, group);
    const type = objectType(pascalCase(name), group);
    const description = group.postTypes.includes('any')
      ? undefined
      : `Null unless the post's type is ${group.postTypes.join(' or ')}.`;
    builder.objectField('Post', name, (t) =>
      t.field({
        type,
        nullable: true,
        description,
        resolve: (post) => (appliesTo(group, post) ? { post } : null),
      }),
    );
  }
}

function present(context: RequestContext, { post }: FieldHolder, field: Field, value: FieldValue): unknown {
  if (value === null || !(field.fields ?? isReference(field))) return value;
  const one = (item: FieldValue): unknown =>
    item instanceof FieldScope ? { post, scope: item } : follow(context, field, item as JsonValue);
  return Array.isArray(value)
    ? Promise.all(value.map(one)).then((items) => items.filter((item) => item !== null))
    : one(value);
}

function addLink(builder: Builder): OutputType<SchemaTypes> {
  return builder
    .objectRef<{ title: string | null; url: string; target: string | null }>(LINK_TYPE)
    .implement({
      fields: (t) => ({
        title: t.exposeString('title', { nullable: true }),
        url: t.exposeString('url'),
        target: t.exposeString('target', { nullable: true }),
      }),
    });
}
