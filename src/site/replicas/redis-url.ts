import { isIP } from 'node:net';
import type { ConnectionOptions } from 'node:tls';
import {
  badUrl,
  checkKeys,
  DISABLED,
  REQUIRED,
  settleMode,
  takeTlsParameters,
  VERIFY_CA,
  VERIFY_IDENTITY,
} from '../../sources/tls.ts';

const SUBJECT = 'Redis';

/** The driver's options that text can set. It ignores other names in silence. */
const DRIVER_PARAMETERS = `
  autoResendUnfulfilledCommands autoResubscribe blockingTimeout blockingTimeoutGrace clientInfoTag commandTimeout
  connectionName connectTimeout db disableClientInfo disconnectTimeout enableAutoPipelining enableOfflineQueue
  enableReadyCheck family host keepAlive keyPrefix lazyConnect maintEndpointType maintNotifications
  maintRelaxedCommandTimeout maintRelaxedSocketTimeout maxLoadingRetryTime maxRetriesPerRequest noDelay password path
  port protocol readOnly replyMapping showFriendlyErrorStack socketTimeout stringNumbers username`
  .trim()
  .split(/\s+/);

export interface RedisTarget {
  readonly url: string;
  readonly tls?: ConnectionOptions;
}

/** With TLS, the certificate and its host name are checked unless the URL says otherwise. Throws `BAD_CONFIGURATION`. */
export function redisTarget(text: string): RedisTarget {
  const url = new URL(text);
  if (!/^\/?\d*$/.test(url.pathname) || /%(?![\da-f]{2})/i.test(url.username + url.password))
    throw badUrl(
      SUBJECT,
      'must be like redis://user:password@host/0, with special characters percent-encoded',
    );
  // The driver has the authorities of these by name.
  const profile = url.searchParams
    .getAll('tls')
    .find((value) => /^RedisCloud(?:Fixed|Flexible)$/.test(value));
  if (profile) url.searchParams.set('tls', 'required');
  const { demands, files } = takeTlsParameters(url, SUBJECT, DRIVER_PARAMETERS);
  if (url.protocol === 'rediss:') demands.push({ name: 'rediss://', modes: [REQUIRED, VERIFY_IDENTITY] });
  if (settleMode(SUBJECT, demands, DISABLED) === DISABLED) return { url: url.href };

  const mode = settleMode(SUBJECT, demands, VERIFY_IDENTITY);
  checkKeys(SUBJECT, files);
  const host = url.hostname.replace(/^\[|\]$/g, '');
  const tls: ConnectionOptions = {
    ...files,
    ...(profile && { profile }),
    // A proxy in front of many servers tells them apart by this.
    ...(!isIP(host) && { servername: host }),
    rejectUnauthorized: mode >= VERIFY_CA,
    ...(mode === VERIFY_CA && { checkServerIdentity: () => undefined }),
  };
  return { url: url.href, tls };
}
