export type ErrorCode =
  | 'BAD_USER_INPUT'
  | 'BAD_CONFIGURATION'
  | 'UNAUTHENTICATED'
  | 'FORBIDDEN'
  | 'SOURCE_UNAVAILABLE'
  | 'INVALID_FIELD'
  | 'LIMIT_EXCEEDED'
  | 'NOT_FOUND'
  | 'READ_ONLY'
  | 'STORAGE_FULL'
  | 'WRITE_REFUSED';

/** An error whose message is meant for the caller. Every other error is logged and masked. */
export class PostmetaError extends Error {
  override readonly name = 'PostmetaError';
  /** GraphQL copies this property into the response. */
  readonly extensions: { readonly code: ErrorCode };

  constructor(code: ErrorCode, message: string, options?: ErrorOptions) {
    super(message, options);
    this.extensions = { code };
  }
}

export function badInput(argument: string, problem: string): PostmetaError {
  return new PostmetaError('BAD_USER_INPUT', `Argument "${argument}" ${problem}.`);
}

export function badDeclaration(origin: string, cause: string): PostmetaError {
  return new PostmetaError('BAD_CONFIGURATION', `${origin}: ${cause}.`);
}

export function limitExceeded(flag: string, limit: number, problem: string): PostmetaError {
  return new PostmetaError('LIMIT_EXCEEDED', `${problem}. The limit, --${flag}, is ${limit}.`);
}

/** The `code` of a system or driver error, such as `ENOENT`. */
export function codeOf(error: unknown): string | undefined {
  return error instanceof Error && 'code' in error && typeof error.code === 'string' ? error.code : undefined;
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
