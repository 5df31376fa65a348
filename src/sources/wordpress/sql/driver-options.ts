import { connect, type Socket } from 'node:net';
import mysql, { type ConnectionOptions, type SslOptions } from 'mysql2';
import {
  badUrl,
  checkKeys,
  type Demand,
  DISABLED,
  PREFERRED,
  plainName,
  REQUIRED,
  readPem,
  settleMode,
  takeTlsParameters,
  VERIFY_CA,
  VERIFY_IDENTITY,
} from '../../tls.ts';

const SUBJECT = 'database';

/** The driver keeps its own list to itself, and only warns of other names. */
const DRIVER_PARAMETERS = `
  allowPublicKeyRetrieval authPlugins authSwitchHandler bigNumberStrings charset charsetNumber compress
  connectAttributes connectionLimit connectTimeout database dateStrings debug decimalNumbers disableEval
  enableCleartextPlugin enableKeepAlive flags gracefulEnd host idleTimeout insecureAuth jsonStrings
  keepAliveInitialDelay localAddress maxAllowedPacket maxIdle maxPreparedStatements multipleStatements
  namedPlaceholders nestTables noBackslashEscapes password password1 password2 password3 passwordSha1 pipelining port
  queueLimit resetOnRelease rowsAsArray serverPublicKey socketPath stringifyObjects supportBigNumbers timezone trace
  typeCast user waitForConnections`
  .trim()
  .split(/\s+/);

/** The capability in a server's greeting. */
const CLIENT_SSL = 0x800;

/** Where and how to log in, as the `mysql` client would. Throws `BAD_CONFIGURATION`. */
export function driverOptions(uri: string): ConnectionOptions {
  const url = new URL(uri);
  const own = takeDriverTls(url);
  translateKeyParameters(url);
  const { demands, files } = takeTlsParameters(url, SUBJECT, DRIVER_PARAMETERS);
  if (own) demands.push(demandOf(own));
  // A reset would undo the session's settings.
  url.searchParams.delete('resetOnRelease');

  const mode = settleMode(SUBJECT, demands, PREFERRED);
  const isPlain = mode === DISABLED || (mode === PREFERRED && url.searchParams.has('socketPath'));
  const ssl = {
    ...own,
    ...files,
    rejectUnauthorized: mode >= VERIFY_CA,
    verifyIdentity: mode === VERIFY_IDENTITY,
  };
  if (!isPlain) checkKeys(SUBJECT, ssl);
  return {
    uri: url.href,
    ...(!isPlain && { ssl }),
    stream: ({ config }: { config: ConnectionOptions }) => openSocket(config, mode === PREFERRED),
  };
}

/** `ssl={…}`, or the name of one of the driver's profiles. */
function takeDriverTls(url: URL): SslOptions | undefined {
  const value = url.searchParams.getAll('ssl').find((one) => /^(?:\s*\{|"?Amazon RDS"?$|null$|$)/.test(one));
  if (value === undefined) return undefined;
  url.searchParams.delete('ssl', value);
  if (/^"?Amazon/.test(value)) {
    const { ConnectionConfig } = mysql as unknown as {
      ConnectionConfig: { getSSLProfile(name: string): SslOptions };
    };
    return ConnectionConfig.getSSLProfile('Amazon RDS');
  }
  try {
    return JSON.parse(value || 'null') ?? undefined;
  } catch {
    throw badUrl(SUBJECT, 'has an "ssl" that is not valid JSON');
  }
}

function demandOf({ rejectUnauthorized, verifyIdentity }: SslOptions): Demand {
  if (rejectUnauthorized === false) return { name: 'ssl', modes: [REQUIRED, REQUIRED] };
  return { name: 'ssl', modes: [verifyIdentity ? VERIFY_IDENTITY : VERIFY_CA, VERIFY_IDENTITY] };
}

/**
 * Without TLS, MySQL wants the password encrypted with its key. Asking for that key trusts the network
 * no more than TLS with an unchecked certificate does, so it is allowed unless the URL says otherwise.
 */
function translateKeyParameters({ searchParams }: URL): void {
  for (const [name, value] of [...searchParams]) {
    if (plainName(name) === 'getserverpublickey')
      searchParams.set('allowPublicKeyRetrieval', String(!/^(?:false|0|no|off)$/i.test(value)));
    else if (plainName(name) === 'serverpublickeypath')
      searchParams.set('serverPublicKey', readPem(SUBJECT, name, value, 'key'));
    else continue;
    searchParams.delete(name);
  }
  if (!searchParams.has('allowPublicKeyRetrieval')) searchParams.set('allowPublicKeyRetrieval', 'true');
}

/** `config` is this connection's own, so each connection decides anew whether to go without TLS. */
function openSocket(config: ConnectionOptions, mayBePlain: boolean): Socket {
  const { socketPath, host, port = 3306, enableKeepAlive: keepAlive, keepAliveInitialDelay } = config;
  const socket = socketPath
    ? connect(socketPath)
    : connect({ host, port, noDelay: true, keepAlive, keepAliveInitialDelay });
  // The driver gives Node no name for an IP address, and Node would then check the certificate against "localhost".
  Object.assign(socket, { _host: host });
  if (!mayBePlain) return socket;

  // This listener comes before the driver's, which can only insist on TLS or never use it.
  let greeting = Buffer.alloc(0);
  return socket.on('data', function readGreeting(chunk: Buffer) {
    greeting = Buffer.concat([greeting, chunk]);
    // After the version's text come a zero, the connection's ID, eight bytes of salt and a filler.
    const versionEnd = greeting.indexOf(0, 5);
    if (versionEnd === -1 || greeting.length < versionEnd + 16) return;
    socket.off('data', readGreeting);
    if (!(greeting.readUInt16LE(versionEnd + 14) & CLIENT_SSL)) delete config.ssl;
  });
}
