import { type ExecutionArgs, type ExecutionResult, type GraphQLSchema, getOperationAST } from 'graphql';
import { LRUCache } from 'lru-cache';
import { RequestContext } from '../site/request-context.ts';
import { isJsonObject } from '../util/json.ts';
import { andThen, type MaybePromise } from '../util/maybe-promise.ts';
import { executeQuery } from './executor/execute-query.ts';
import type { Handler, HttpRequest, HttpResponse } from './http/exchange.ts';
import type { CostCheck } from './use-cost-limit.ts';
import type { Documents } from './use-documents.ts';
import type { RequestContextOptions } from './use-request-context.ts';
import { noteOperation } from './use-request-info.ts';

export interface KnownQueryOptions extends RequestContextOptions {
  readonly schema: GraphQLSchema;
  readonly documents: Documents;
  readonly refusalOfCost: CostCheck;
}

/** With an outcome, Yoga reports that one rather than run the query again. */
export type ThroughYoga = (call: HttpRequest, outcome?: ExecutionResult) => Promise<HttpResponse>;

interface Params {
  readonly query: string;
  readonly operationName?: string | null;
  readonly variables?: Record<string, unknown> | null;
}

const FORMAT_BYTES = 64 * 1024;

/**
 * Yoga's pipeline takes longer than a page of posts does. So a POST goes around it when Yoga has already
 * accepted both its query and its headers. Whatever is new, refused or fails is left to Yoga.
 */
export function knownQueries(options: KnownQueryOptions, throughYoga: ThroughYoga): Handler {
  /** The type that Yoga answered with, by the types that were sent and asked for. */
  const formats = new LRUCache<string, string>({
    maxSize: FORMAT_BYTES,
    sizeCalculation: (_, format) => 200 + 2 * format.length,
  });

  const learn = async (call: HttpRequest, format: string): Promise<HttpResponse> => {
    const reply = await throughYoga(call);
    const type = reply.headers['content-type'];
    const isAccepted =
      reply.status === 200 && call.requestInfo.operation === 'query' && !call.requestInfo.hasErrors;
    if (isAccepted && type?.startsWith('application/') && paramsOf(call)) formats.set(format, type);
    return reply;
  };

  return (call) => {
    if (call.method !== 'POST') return throughYoga(call);
    const format = `${call.headers['content-type']}\n${call.headers.accept}`;
    const type = formats.get(format);
    if (type === undefined) return learn(call, format);
    return andThen(run(call, options), (outcome) =>
      outcome && !outcome.errors
        ? { status: 200, headers: { 'content-type': type }, body: JSON.stringify(outcome) }
        : throughYoga(call, outcome),
    );
  };
}

function run(call: HttpRequest, options: KnownQueryOptions): MaybePromise<ExecutionResult | undefined> {
  const params = paramsOf(call);
  const document = params && options.documents.peekValid(params.query);
  const operation = document && getOperationAST(document, params.operationName);
  const context = operation?.operation === 'query' ? contextOf(call, options) : undefined;
  if (!params || !document || !operation || !context) return undefined;

  const args: ExecutionArgs = {
    schema: options.schema,
    document,
    variableValues: params.variables,
    contextValue: { context, call },
  };
  if (options.refusalOfCost(args, operation)) return undefined;
  options.documents.counts.hit++;
  noteOperation(call.requestInfo, operation);
  return executeQuery(args, operation);
}

function contextOf(
  { headers }: HttpRequest,
  { site, tokens, isClosed }: RequestContextOptions,
): RequestContext | undefined {
  const opened = site();
  if (opened instanceof Promise || isClosed()) return undefined;
  try {
    return new RequestContext(opened, tokens.roleOf(headers.authorization));
  } catch {
    return undefined;
  }
}

/** Undefined for a body that is in any way unusual. */
function paramsOf({ body }: HttpRequest): Params | undefined {
  let params: unknown;
  try {
    params = JSON.parse(body ?? '');
  } catch {
    return undefined;
  }
  if (!isJsonObject(params) || typeof params.query !== 'string') return undefined;
  for (const name in params) {
    const value = params[name];
    const isUsual =
      name === 'query' || name === 'operationName'
        ? typeof value === 'string'
        : (name === 'variables' || name === 'extensions') && isJsonObject(value);
    if (value !== null && !isUsual) return undefined;
  }
  return params as unknown as Params;
}
