import { limitExceeded } from '../../model/errors.ts';
import { jsonReply, type Layer } from './exchange.ts';

/** A browser sends any other type from a cross-site form without asking first. */
const PREFLIGHTED = /^application\/(?:json|graphql|graphql\+json)\s*(?:;|$)/i;

export function guardBody(maxBodySize: number): Layer {
  const { message, extensions } = limitExceeded(
    'max-body-size',
    maxBodySize,
    'The request has too many bytes',
  );
  return (next) => (call) => {
    if (call.body === null) return jsonReply(413, { errors: [{ message, extensions }] });
    if (call.method !== 'POST' || PREFLIGHTED.test(call.headers['content-type'] ?? '')) return next(call);
    return jsonReply(415, {
      errors: [{ message: 'Send "Content-Type: application/json".', extensions: { code: 'BAD_REQUEST' } }],
    });
  };
}
