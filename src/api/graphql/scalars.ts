import { GraphQLError } from 'graphql';
import type { JsonValue } from '../../util/json.ts';
import type { Builder } from './builder.ts';

export function addScalars(builder: Builder): void {
  builder.scalarType('JSON', {
    description: 'Any JSON value.',
    serialize: (value) => value,
    parseValue: (value) => value as JsonValue,
  });
  builder.scalarType('SafeInt', {
    description: "A whole number within ±2^53. A file's ID, such as -3269790475, does not fit in `Int`.",
    serialize: (value) => value,
    parseValue: (value) => {
      if (typeof value === 'number' && Number.isSafeInteger(value)) return value;
      throw new GraphQLError(`SafeInt cannot represent ${JSON.stringify(value)}.`);
    },
  });
}
