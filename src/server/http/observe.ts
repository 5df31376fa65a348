import { randomBytes } from 'node:crypto';
import { messageOf } from '../../model/errors.ts';
import type { Logger } from '../../util/logger.ts';
import type { Metrics } from '../metrics.ts';
import { type HttpRequest, type HttpResponse, jsonReply, type Layer } from './exchange.ts';

export interface ObserveOptions {
  readonly logger: Logger;
  readonly logRequests: boolean;
  readonly metrics: Metrics;
}

const SAFE_ID = /^[\w.:=/+-]{1,128}$/;

/** Names each request, times it, and logs it. As the outermost layer, it also catches whatever the others throw. */
export function observe({ logger, logRequests, metrics }: ObserveOptions): Layer {
  const instance = randomBytes(6).toString('hex');
  let count = 0;

  const finish = (
    { method, path, requestInfo }: HttpRequest,
    reply: HttpResponse,
    start: number,
  ): HttpResponse => {
    const ms = performance.now() - start;
    const { status } = reply;
    reply.headers['x-request-id'] = requestInfo.requestId;
    metrics.observe(requestInfo.operation, status >= 400 || requestInfo.hasErrors, ms / 1000);
    // Never the query or its variables, which hold people's content.
    if (logRequests)
      logger.info(
        { ...requestInfo, method, path, status, ms: Math.round(ms * 10) / 10 },
        `${method} ${path} ${status}`,
      );
    return reply;
  };
  const recover = ({ requestInfo: { requestId } }: HttpRequest, error: unknown): HttpResponse => {
    logger.error({ err: error, requestId }, messageOf(error));
    return jsonReply(500, {
      errors: [{ message: 'Unexpected error.', extensions: { code: 'INTERNAL_SERVER_ERROR' } }],
    });
  };

  return (next) => (call) => {
    const start = performance.now();
    const given = call.headers['x-request-id'];
    call.requestInfo.requestId =
      given !== undefined && SAFE_ID.test(given) ? given : `${instance}-${(++count).toString(36)}`;
    try {
      const reply = next(call);
      if (!(reply instanceof Promise)) return finish(call, reply, start);
      return reply.then(
        (ready) => finish(call, ready, start),
        (error: unknown) => finish(call, recover(call, error), start),
      );
    } catch (error) {
      return finish(call, recover(call, error), start);
    }
  };
}
