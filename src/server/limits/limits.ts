import { GraphQLError } from 'graphql';
import { limitExceeded } from '../../model/errors.ts';

export interface Limits {
  readonly maxTokens: number;
  readonly maxDepth: number;
  readonly maxAliases: number;
  readonly maxCost: number;
  readonly maxEntities: number;
}

/** Like a validation error, it is a 400 to clients that understand one, and a 200 to those that ask for plain JSON. */
export function refusal(flag: string, limit: number, problem: string): GraphQLError {
  const { message, extensions } = limitExceeded(flag, limit, problem);
  return new GraphQLError(message, { extensions: { ...extensions, http: { spec: true, status: 400 } } });
}
