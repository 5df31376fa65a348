import { type FetchAPI, isPromise, type Plugin } from 'graphql-yoga';
import { messageOf } from '../model/errors.ts';
import type { Logger } from '../util/logger.ts';
import type { InFlight } from './http/in-flight.ts';
import { jsonResponse } from './http/responses.ts';
import type { ServerContext } from './request-info.ts';

type HttpPlugin = Plugin<object, ServerContext>;
type Hook = (event: unknown) => never;

/** Yoga waits for none of these, so nothing would hear of a rejection. */
const SYNCHRONOUS_HOOKS = ['onEnveloped', 'onParse', 'onValidate'] as const;
const START_HOOKS = ['onPluginInit', 'onYogaInit', 'onSchemaChange'] as const;

/**
 * Makes a fault in an earlier plugin fail only its request. Yoga masks what is thrown inside an operation,
 * but answers what is thrown around it with a stack trace. Closing waits for the requests that pass here.
 */
export function useContainment(logger: Logger, inFlight: InFlight): HttpPlugin {
  const fail = (error: unknown, { requestInfo }: ServerContext, fetchAPI: FetchAPI): Response => {
    logger.error({ err: error, requestId: requestInfo.requestId }, messageOf(error));
    return jsonResponse(fetchAPI, 500, {
      errors: [{ message: 'Unexpected error.', extensions: { code: 'INTERNAL_SERVER_ERROR' } }],
    });
  };
  const log = (error: unknown): void => logger.error({ err: error }, messageOf(error));

  /** The function that such a hook may answer with is not waited for either. */
  const synchronous =
    (hook: Hook, name: string): Hook =>
    (event) => {
      const result: unknown = hook(event);
      if (!isPromise(result))
        return (typeof result === 'function' ? synchronous(result as Hook, name) : result) as never;
      result.then(undefined, log);
      throw new TypeError(`A plugin's ${name} must not be async.`);
    };

  const contain = (plugin: HttpPlugin): HttpPlugin => {
    const { onRequest, onResponse, instrumentation } = plugin;
    const contained: HttpPlugin = {};
    if (onRequest)
      contained.onRequest = (event) =>
        attempt(
          () => onRequest(event),
          (error) => event.endResponse(fail(error, event.serverContext, event.fetchAPI)),
        );
    // A cached response has been through these hooks already.
    if (onResponse)
      contained.onResponse = (event) =>
        attempt(
          () => (event.serverContext.requestInfo.cache?.hit ? undefined : onResponse(event)),
          (error) => event.setResponse(fail(error, event.serverContext, event.fetchAPI)),
        );
    const around = instrumentation?.request;
    if (around)
      contained.instrumentation = {
        ...instrumentation,
        request: (event, wrapped) =>
          attempt(
            () => around(event, wrapped),
            (error) => {
              log(error);
              // This hook cannot give a response, and Yoga sends the stack of what it throws.
              throw Object.assign(new Error('Unexpected error.'), { stack: '' });
            },
          ),
      };
    for (const name of SYNCHRONOUS_HOOKS)
      if (plugin[name]) contained[name] = synchronous(plugin[name] as Hook, name);
    return overriding(plugin, contained);
  };

  const self: HttpPlugin = {
    // By now the list also holds the plugins that others added.
    onPluginInit({ plugins }) {
      const list = plugins as HttpPlugin[];
      for (let index = 0; list[index] !== self; index++) list[index] &&= contain(list[index] as HttpPlugin);
    },
    onRequest({ requestHandler, setRequestHandler, fetchAPI }) {
      setRequestHandler(async (request, context) => {
        context.requestInfo.isGraphQL = true;
        inFlight.enter();
        try {
          return await requestHandler(request, context);
        } catch (error) {
          return fail(error, context, fetchAPI);
        } finally {
          inFlight.leave();
        }
      });
    },
  };
  return self;
}

/** A plugin may start work of its own as it starts. If that fails, it is logged. */
export function containStart(plugin: Plugin, logger: Logger): Plugin {
  const contained: Plugin = {};
  for (const name of START_HOOKS) {
    if (!plugin[name]) continue;
    contained[name] = (event: unknown) => {
      const result: unknown = (plugin[name] as Hook)(event);
      if (isPromise(result))
        result.then(undefined, (error) => logger.error({ err: error }, messageOf(error)));
    };
  }
  return overriding(plugin, contained);
}

/** The plugin may be frozen, or have hooks on its prototype. */
function overriding<Own extends object>(plugin: Own, hooks: Own): Own {
  return Object.create(plugin, Object.getOwnPropertyDescriptors(hooks));
}

function attempt(work: () => unknown, recover: (error: unknown) => void): Promise<void> | undefined {
  try {
    const result = work();
    return isPromise(result) ? Promise.resolve(result).then(() => {}, recover) : undefined;
  } catch (error) {
    return void recover(error);
  }
}
