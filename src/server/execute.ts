import type { Handle } from './http/fetch.ts';
import { RequestInfo } from './request-info.ts';

export interface Operation {
  readonly query: string;
  readonly variables?: Readonly<Record<string, unknown>> | undefined;
  readonly operationName?: string | undefined;
  /** The read or the write token, or one for `authenticate`, which finds it in the Authorization header. */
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
  handle: Handle,
  path: string | undefined,
  operation: Operation | string,
): Promise<Result<Data>> {
  const { token, ...params }: Operation = typeof operation === 'string' ? { query: operation } : operation;
  const headers = {
    'content-type': 'application/json',
    accept: 'application/json',
    ...(token !== undefined && { authorization: `Bearer ${token}` }),
  };
  const body = JSON.stringify(params);
  const requestInfo = new RequestInfo('POST', path ?? '/graphql', headers, body, () => AbortSignal.abort());
  const text = await (await handle(`http://localhost${requestInfo.url}`, requestInfo)).text();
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
