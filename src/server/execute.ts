import { type Handler, newRequestInfo } from './http/exchange.ts';

export interface Operation {
  readonly query: string;
  readonly variables?: Readonly<Record<string, unknown>> | undefined;
  readonly operationName?: string | undefined;
  /** The read or the write token. */
  readonly token?: string | undefined;
}

export interface ResultError {
  readonly message: string;
  readonly locations?: readonly { readonly line: number; readonly column: number }[];
  readonly path?: readonly (string | number)[];
  readonly extensions?: { readonly code?: string };
}

export interface Result<Data> {
  readonly data?: Data | null;
  readonly errors?: readonly ResultError[];
}

/** Takes the same road as a request, so the same rules hold, and the result shares nothing with the index. */
export async function executeInProcess<Data>(
  handler: Handler,
  path: string | undefined,
  operation: Operation | string,
): Promise<Result<Data>> {
  const { token, ...params }: Operation = typeof operation === 'string' ? { query: operation } : operation;
  const { body } = await handler({
    method: 'POST',
    path: path ?? '/graphql',
    search: '',
    headers: {
      'content-type': 'application/json',
      accept: 'application/json',
      ...(token !== undefined && { authorization: `Bearer ${token}` }),
    },
    body: JSON.stringify(params),
    get signal() {
      return AbortSignal.abort();
    },
    requestInfo: newRequestInfo(),
  });
  const text = typeof body === 'string' ? body : new TextDecoder().decode(body as Uint8Array);
  return text === ''
    ? {
        errors: [
          {
            message: 'A subscription needs a stream: use fetch, with "Accept: text/event-stream".',
            extensions: { code: 'BAD_REQUEST' },
          },
        ],
      }
    : (JSON.parse(text) as Result<Data>);
}
