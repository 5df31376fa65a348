import { GraphQLError } from 'graphql';
import { maskError as maskUnexpected } from 'graphql-yoga';
import { PostmetaError } from '../model/errors.ts';

/** Ours pass with their code. Any other says nothing of its cause, whatever `NODE_ENV` is. */
export function maskError(error: unknown, message: string): Error {
  if (error instanceof GraphQLError && error.originalError instanceof PostmetaError) return error;
  return maskUnexpected(error, message, false);
}
