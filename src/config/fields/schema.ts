import { FIELD_TYPES, type FieldType } from '../../model/fields/field.ts';
import { z } from '../zod.ts';

/** A property of a group or a field. `npm run schema` puts a new one in schema/fields.schema.json. */
interface Property {
  readonly schema: z.ZodTypeAny;
  /** Follows "must be" in a message. */
  readonly expected: string;
  /** What an editor shows. */
  readonly description?: string;
  /** The field types that take it. Absent for all. */
  readonly types?: readonly FieldType[];
  /** Whatever takes it must have it. */
  readonly isRequired?: boolean;
}

type Properties = Readonly<Record<string, Property>>;

/** The message of the issue with a property that the field's type does not take. */
export const WRONG_TYPE = 'wrong type';

const TEXT: Property = { schema: z.string(), expected: 'text' };
const SWITCH: Property = { schema: z.boolean(), expected: 'true or false' };
const LIMIT: Property = { schema: z.number(), expected: 'a number', types: ['integer', 'number'] };
const FIELDS: Property = {
  schema: z.record(z.lazy(() => FIELD)).refine((fields) => Object.keys(fields).length > 0),
  expected: 'one or more keys, each with its field',
  description: 'Each meta key with its field.',
  isRequired: true,
};

export const GROUP_PROPERTIES: Properties = {
  postTypes: {
    schema: z.array(z.string()).min(1),
    expected: 'a list of post types, such as [recipes] or [any]',
    description: 'The types that have these fields. "any" is every type.',
    isRequired: true,
  },
  description: TEXT,
  fields: FIELDS,
};

export const FIELD_PROPERTIES: Properties = {
  type: { schema: z.enum(FIELD_TYPES), expected: `one of ${FIELD_TYPES.join(', ')}`, isRequired: true },
  name: { ...TEXT, description: 'The name in GraphQL. Unless given, the key in camel case.' },
  description: TEXT,
  list: SWITCH,
  required: { ...SWITCH, description: 'Enforced by check and on writes.' },
  public: { ...SWITCH, description: 'Exposes or hides the key on these post types.' },
  default: {
    schema: z.union([z.string(), z.number(), z.boolean(), z.array(z.unknown()), z.record(z.unknown())]),
    expected: 'a value',
    description: 'The value when the key is absent.',
  },
  min: LIMIT,
  max: LIMIT,
  choices: {
    schema: z.array(z.union([z.string(), z.number(), z.boolean()])).min(1),
    expected: 'a list of texts',
    types: ['enum'],
    isRequired: true,
  },
  sanitize: {
    schema: z.literal('text'),
    expected: '"text"',
    description: 'Strips markup from what is written.',
    types: ['string'],
  },
  postType: { ...TEXT, description: 'The type of the post that is referred to.', types: ['post'] },
  fields: { ...FIELDS, types: ['group'] },
};

export const GROUP = objectOf(GROUP_PROPERTIES);

export const FIELD: z.ZodTypeAny = objectOf(FIELD_PROPERTIES).superRefine((field, context) => {
  for (const [name, { types, isRequired }] of Object.entries(FIELD_PROPERTIES)) {
    if (!types) continue;
    const isTaken = types.includes(field.type);
    if (field[name] === undefined ? isTaken && isRequired : !isTaken)
      context.addIssue({ code: 'custom', path: [name], message: WRONG_TYPE });
  }
});

export const DECLARATION = z.object({ $schema: z.unknown() }).catchall(GROUP).nullable();

function objectOf(properties: Properties): z.ZodObject<z.ZodRawShape, 'strict'> {
  const shape = Object.entries(properties).map(([name, { schema, types, isRequired }]) => [
    name,
    isRequired && !types ? schema : schema.optional(),
  ]);
  return z.strictObject(Object.fromEntries(shape));
}
