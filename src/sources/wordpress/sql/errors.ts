import { codeOf, PostmetaError } from '../../../model/errors.ts';
import { certificateProblem } from '../../tls.ts';

/** Too many connections, a lock that was not granted, a shutdown, and statements that were cut off. */
const OUTAGE_NUMBERS: ReadonlySet<unknown> = new Set([
  1040, 1053, 1203, 1205, 1213, 1226, 1317, 1927, 1969, 3024, 4031,
]);
const DENIED_NUMBERS: ReadonlySet<unknown> = new Set([1036, 1044, 1142, 1143, 1290, 1792, 1836]);
const FULL_NUMBERS: ReadonlySet<unknown> = new Set([1021, 1114]);
const MISFIT_NUMBERS: ReadonlySet<unknown> = new Set([1153, 1267, 1366, 1406, 3988]);

function numberOf(error: unknown): unknown {
  return error instanceof Error && 'errno' in error ? error.errno : undefined;
}

export function isOutage(error: unknown): boolean {
  if (!(error instanceof Error) || error instanceof PostmetaError) return false;
  const isNetwork = /^(?:E(?!R_|RR_)|PROTOCOL_)/.test(codeOf(error) ?? '');
  return (
    isNetwork ||
    ('fatal' in error && error.fatal === true) ||
    OUTAGE_NUMBERS.has(numberOf(error)) ||
    // The driver's own complaints have no number. The server's may quote a caller's text.
    (numberOf(error) === undefined && /closed/i.test(error.message))
  );
}

export function unavailable(error: unknown): PostmetaError {
  return new PostmetaError(
    'SOURCE_UNAVAILABLE',
    `The WordPress database does not answer (${codeOf(error) ?? numberOf(error) ?? 'connection lost'}).`,
  );
}

export function writeError(error: unknown): unknown {
  const number = numberOf(error);
  if (DENIED_NUMBERS.has(number))
    return new PostmetaError('READ_ONLY', 'The database, or its account, is read-only.');
  if (FULL_NUMBERS.has(number)) return new PostmetaError('STORAGE_FULL', 'The database has no room.');
  return MISFIT_NUMBERS.has(number)
    ? new PostmetaError(
        'WRITE_REFUSED',
        "The key or the value does not fit the table's columns or character set.",
      )
    : error;
}

const SECURITY_PROBLEMS: Readonly<Record<string, string>> = {
  HANDSHAKE_NO_SSL_SUPPORT: 'offers no TLS, which the URL asks for',
  HANDSHAKE_SSL_ERROR:
    'offers TLS, but the handshake failed: it needs TLS 1.2 or later, or else ssl-mode=DISABLED',
  ER_SECURE_TRANSPORT_REQUIRED: 'takes only encrypted connections: set ssl-mode=REQUIRED',
  PUBLIC_KEY_RETRIEVAL_NOT_ALLOWED:
    'takes a password only over TLS or with its public key: set ssl-mode=REQUIRED or server-public-key-path',
};

/** What to tell the operator of a server, if TLS is why it cannot be used. */
export function securityProblem(error: unknown): string | undefined {
  return certificateProblem(error) ?? SECURITY_PROBLEMS[codeOf(error) ?? ''];
}

/** One line, made only of parts of the URL that are no secret. */
export function startError(error: unknown, uri: string, prefix: string): PostmetaError {
  const { host, username, pathname } = new URL(uri);
  const [user, database] = [username, pathname.slice(1)].map((name) => JSON.stringify(name));
  const causes: Readonly<Record<string, string>> = {
    ER_ACCESS_DENIED_ERROR: `refused the user ${user}: check the name and the password, and whether the account requires TLS or a client certificate`,
    ER_ACCESS_DENIED_NO_PASSWORD_ERROR: `refused the user ${user}: check the name and the password`,
    // MySQL 8.4 also says this of a user that it does not know.
    ER_PLUGIN_IS_NOT_LOADED: `refused the user ${user}: check the name and the password, and that the account's authentication plugin is loaded`,
    ER_BAD_DB_ERROR: `has no database ${database}`,
    ER_DBACCESS_DENIED_ERROR: `has no database ${database} that the user ${user} may read`,
    ER_NO_SUCH_TABLE: `has no WordPress tables with the prefix ${JSON.stringify(prefix)} in ${database}: check --table-prefix`,
    ER_TABLEACCESS_DENIED_ERROR: `does not let the user ${user} read tables with the prefix ${JSON.stringify(prefix)}: check --table-prefix`,
  };
  const code = codeOf(error) ?? 'connection lost';
  return new PostmetaError(
    'BAD_CONFIGURATION',
    `The database server at ${host} ${causes[code] ?? securityProblem(error) ?? `cannot be reached (${code})`}.`,
  );
}
