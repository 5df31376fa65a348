import type { Logger } from '../../util/logger.ts';
import type { Metrics } from '../metrics.ts';
import type { AddHeaders } from './headers.ts';

/** Names a response, times it, and logs it if there is a logger. */
export function observe(metrics: Metrics, logger: Logger | undefined): AddHeaders {
  return ({ start, method, path, requestId, operation, operationName, hasErrors }, response) => {
    const ms = performance.now() - start;
    const { status } = response;
    response.headers['x-request-id'] = requestId;
    metrics.observe(operation, status >= 400 || hasErrors, ms / 1000);
    // Never the query or its variables, which hold people's content.
    logger?.info(
      { requestId, operation, operationName, hasErrors, method, path, status, ms: Math.round(ms * 10) / 10 },
      `${method} ${path} ${status}`,
    );
    return response;
  };
}
