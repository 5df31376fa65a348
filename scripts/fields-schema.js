import { ignoreOverride, zodToJsonSchema } from 'zod-to-json-schema';
import {
  DECLARATION,
  FIELD,
  FIELD_PROPERTIES,
  GROUP,
  GROUP_PROPERTIES,
} from '../dist/config/fields/schema.js';

const DEFINITIONS = { group: GROUP, field: FIELD };
const GRAPHQL_NAME = '(?!__)[A-Za-z_][A-Za-z0-9_]*';

/** The JSON Schema of a declaration, from the zod schema that the loader checks it with. */
export function fieldsSchema() {
  const { $schema, anyOf } = convert(DECLARATION);
  const group = definitionOf(GROUP, GROUP_PROPERTIES);
  const field = definitionOf(FIELD, FIELD_PROPERTIES);

  // The rest is checked in code, which no converter can read.
  field.allOf = Object.entries(FIELD_PROPERTIES).flatMap(conditionsOf);
  field.properties.name.pattern = `^${GRAPHQL_NAME}$`;
  group.properties.fields.minProperties = 1;
  field.properties.fields.minProperties = 1;
  return {
    $schema,
    title: 'postmeta fields',
    description: 'Groups of registered meta keys. Each group becomes a field of Post.',
    ...anyOf[0],
    type: ['object', 'null'],
    propertyNames: { pattern: `^([$]schema|${GRAPHQL_NAME})$` },
    definitions: { group, field },
  };
}

/** A group or a field inside the schema is a reference to its definition. */
function convert(schema) {
  return zodToJsonSchema(schema, {
    $refStrategy: 'none',
    override(definition, { currentPath }) {
      const found = Object.keys(DEFINITIONS).find((name) => DEFINITIONS[name]._def === definition);
      return found && currentPath.length > 1 ? { $ref: `#/definitions/${found}` } : ignoreOverride;
    },
  });
}

function definitionOf(schema, properties) {
  const { $schema, ...definition } = convert(schema);
  for (const [name, { description }] of Object.entries(properties))
    definition.properties[name] = { description, ...definition.properties[name] };
  return definition;
}

function conditionsOf([name, { types, isRequired }]) {
  if (!types) return [];
  const has = { required: [name] };
  const takes = { properties: { type: { enum: types } } };
  // biome-ignore lint/suspicious/noThenProperty: it is a keyword of JSON Schema.
  const rule = (condition, consequence) => ({ if: condition, then: consequence });
  return isRequired ? [rule(has, takes), rule(takes, has)] : [rule(has, takes)];
}
