import type { Server } from './yoga.ts';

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
  server: Server,
  path: string | undefined,
  operation: Operation | string,
): Promise<Result<Data>> {
  const { token, ...params }: Operation = typeof operation === 'string' ? { query: operation } : operation;
  const response = await server.fetch(`http://localhost${path ?? '/graphql'}`, {
    method: 'POST',
    headers: {
      'content-type': 'application/json',
      ...(token !== undefined && { authorization: `Bearer ${token}` }),
    },
    body: JSON.stringify(params),
  });
  return JSON.parse(await response.text()) as Result<Data>;
}
