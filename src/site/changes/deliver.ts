import { createHmac } from 'node:crypto';
import { unescape as percentDecode } from 'node:querystring';
import { setTimeout } from 'node:timers/promises';
import { codeOf } from '../../model/errors.ts';
import type { Logger } from '../../util/logger.ts';

const FIRST_RETRY_MS = 500;
/** With the wait doubling, about four minutes. */
const MOST_ATTEMPTS = 10;
const TIMEOUT_MS = 5000;

export interface Destination {
  readonly url: string;
  readonly secret: string | undefined;
  readonly logger: Logger;
}

/** Posts a signed body until it is accepted, and says whether it was. The URL may hold a secret, so it is never logged. */
export async function deliver(
  { url, secret, logger }: Destination,
  body: string,
  stop: AbortSignal,
): Promise<boolean> {
  const { address, authorization } = splitCredentials(url);
  const signature = secret && `sha256=${createHmac('sha256', secret).update(body).digest('hex')}`;
  const headers = {
    'content-type': 'application/json',
    ...(authorization && { authorization }),
    ...(signature && { 'x-postmeta-signature': signature }),
  };

  for (let attempt = 1; ; attempt++) {
    const failure = await fetch(address, {
      method: 'POST',
      headers,
      body,
      redirect: 'manual',
      signal: AbortSignal.timeout(TIMEOUT_MS),
    }).then(
      (response) => {
        response.body?.cancel().catch(() => {});
        return response.ok ? null : `status ${response.status}`;
      },
      (error: Error) => codeOf(error.cause) ?? error.name,
    );
    if (failure === null) return true;
    if (attempt === MOST_ATTEMPTS || stop.aborted) {
      logger.error({ attempt, failure }, `The webhook failed (${failure}), and is given up.`);
      return false;
    }
    logger.warn({ attempt, failure }, `The webhook failed (${failure}), and will be tried again.`);
    await setTimeout(FIRST_RETRY_MS * 2 ** (attempt - 1), undefined, { signal: stop }).catch(() => {});
  }
}

/** `fetch` refuses a URL with a user or a password, which other clients send as Basic authentication. */
function splitCredentials(url: string): { address: URL; authorization: string | undefined } {
  const address = new URL(url);
  const pair = `${percentDecode(address.username)}:${percentDecode(address.password)}`;
  address.username = '';
  address.password = '';
  return {
    address,
    authorization: pair === ':' ? undefined : `Basic ${Buffer.from(pair).toString('base64')}`,
  };
}
