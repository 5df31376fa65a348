import { X509Certificate } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { createSecureContext } from 'node:tls';
import { codeOf, messageOf, PostmetaError } from '../model/errors.ts';
import { orNull } from '../util/or-null.ts';

// TLS as the parameters of a database's or Redis's URL ask for it. No message quotes a value, which may be a key.

/** The `mysql` client's modes, from the weakest to the strictest. */
export const DISABLED = 0;
export const PREFERRED = 1;
export const REQUIRED = 2;
export const VERIFY_CA = 3;
export const VERIFY_IDENTITY = 4;

/** The weakest and the strictest mode that a parameter allows. */
export type Modes = readonly [least: number, most: number];

export interface Demand {
  readonly name: string;
  readonly modes: Modes;
}

export interface TlsParameters {
  readonly demands: Demand[];
  readonly files: Partial<Record<FileRole, string>>;
}

type FileRole = 'ca' | 'cert' | 'key';
type Values = Readonly<Record<string, Modes>>;

const atLeast = (mode: number): Modes => [mode, VERIFY_IDENTITY];
const atMost = (mode: number): Modes => [DISABLED, mode];
const yesOrNo = (yes: Modes, no: Modes): Values => ({
  true: yes,
  1: yes,
  yes,
  on: yes,
  false: no,
  0: no,
  no,
  off: no,
});

const UNVERIFIED: Modes = [REQUIRED, REQUIRED];
const MODES: Values = {
  DISABLED: atMost(DISABLED),
  PREFERRED: atLeast(PREFERRED),
  REQUIRED: atLeast(REQUIRED),
  VERIFY_CA: [VERIFY_CA, VERIFY_CA],
  VERIFY_IDENTITY: atLeast(VERIFY_IDENTITY),
  disable: atMost(DISABLED),
  none: atMost(DISABLED),
  prefer: atLeast(PREFERRED),
  require: atLeast(REQUIRED),
  'verify-full': atLeast(VERIFY_IDENTITY),
  'skip-verify': UNVERIFIED,
  'no-verify': UNVERIFIED,
  trust: UNVERIFIED,
};
const SWITCH: Values = { ...yesOrNo(atLeast(REQUIRED), atMost(DISABLED)), ...MODES };

/** By plain name. Each means what it means to the client that it comes from. */
const CHOICES: Readonly<Record<string, Values>> = {
  sslmode: MODES,
  ssl: SWITCH,
  usessl: SWITCH,
  tls: { ...SWITCH, ...yesOrNo(atLeast(VERIFY_IDENTITY), atMost(DISABLED)) },
  requiressl: yesOrNo(atLeast(REQUIRED), atLeast(DISABLED)),
  sslaccept: { strict: atLeast(VERIFY_IDENTITY), accept_invalid_certs: UNVERIFIED },
  verifyservercertificate: yesOrNo(atLeast(VERIFY_CA), atMost(REQUIRED)),
  sslverifyservercert: yesOrNo(atLeast(VERIFY_IDENTITY), atMost(REQUIRED)),
  sslcertreqs: {
    required: atLeast(VERIFY_CA),
    none: UNVERIFIED,
    CERT_REQUIRED: atLeast(VERIFY_CA),
    CERT_NONE: UNVERIFIED,
  },
  sslcheckhostname: yesOrNo(atLeast(VERIFY_IDENTITY), atMost(VERIFY_CA)),
};
const FILES: Readonly<Record<FileRole, readonly string[]>> = {
  ca: ['sslca', 'sslrootcert', 'sslcacerts', 'cacert'],
  cert: ['sslcert', 'sslcertfile'],
  key: ['sslkey', 'sslkeyfile'],
};

/** `ssl-mode`, `sslMode` and `ssl_mode` are one name. */
export const plainName = (name: string): string => name.toLowerCase().replace(/[-_]/g, '');

export function badUrl(subject: string, problem: string): PostmetaError {
  return new PostmetaError('BAD_CONFIGURATION', `The ${subject} URL ${problem}.`);
}

/** Removes the TLS parameters from the URL, and refuses any other that is not `known`. */
export function takeTlsParameters(url: URL, subject: string, known: readonly string[]): TlsParameters {
  const demands: Demand[] = [];
  const files: TlsParameters['files'] = {};
  const given = new Map<string, string>();
  const hasKey = [...url.searchParams.keys()].some((name) => FILES.key.includes(plainName(name)));
  for (const [name, value] of [...url.searchParams]) {
    const plain = plainName(name);
    // Prisma names the server's authority so.
    const role = name === 'sslcert' && !hasKey ? 'ca' : roleOf(plain);
    const values = Object.hasOwn(CHOICES, plain) ? CHOICES[plain] : undefined;
    let meaning = value;
    if (values) {
      const [, modes] = Object.entries(values).find(([one]) => plainName(one) === plainName(value)) ?? [];
      if (!modes) throw badUrl(subject, `needs one of these as "${name}": ${Object.keys(values).join(', ')}`);
      demands.push({ name, modes });
      meaning = String(modes);
    } else if (role === 'ca' && value === 'system') {
      demands.push({ name, modes: atLeast(VERIFY_IDENTITY) });
    } else if (role) {
      files[role] = readPem(subject, name, value, role);
      demands.push({ name, modes: atLeast(role === 'ca' ? VERIFY_CA : REQUIRED) });
    } else if (known.includes(name)) continue;
    else throw unknownParameter(url, subject, name, known);
    if ((given.get(role ?? plain) ?? meaning) !== meaning)
      throw badUrl(subject, `contradicts itself: it gives "${name}" twice, with different values`);
    given.set(role ?? plain, meaning);
    url.searchParams.delete(name);
  }
  if (!files.cert !== !files.key) throw badUrl(subject, 'needs both "ssl-cert" and "ssl-key", or neither');
  return { demands, files };
}

function roleOf(plain: string): FileRole | undefined {
  return (['ca', 'cert', 'key'] as const).find((role) => FILES[role].includes(plain));
}

function unknownParameter(url: URL, subject: string, name: string, known: readonly string[]): PostmetaError {
  // What looks like a parameter may be the rest of a password with a "?" in it.
  if (!/^[\w.-]+$/.test(name) || (url.password === '' && url.search.includes('@')))
    return badUrl(subject, 'has an unknown parameter. Percent-encode special characters in the password');
  const meant = known.find((one) => plainName(one) === plainName(name));
  return badUrl(subject, `has the unknown parameter "${name}"${meant ? `: write "${meant}"` : ''}`);
}

export function readPem(subject: string, name: string, path: string, role: FileRole): string {
  let text: string;
  try {
    text = readFileSync(path, 'utf8');
  } catch (error) {
    throw badUrl(subject, `names a file as "${name}" that cannot be read (${codeOf(error)})`);
  }
  // Node takes any text for a list of authorities, and then trusts nobody.
  if (role !== 'key' && !orNull(() => new X509Certificate(text)))
    throw badUrl(subject, `names a file as "${name}" that holds no PEM certificate`);
  return text;
}

/** The mode nearest to `usual` that meets every demand. */
export function settleMode(subject: string, demands: readonly Demand[], usual: number): number {
  for (const strict of demands) {
    const lax = demands.find(({ modes }) => modes[1] < strict.modes[0]);
    if (lax)
      throw badUrl(
        subject,
        `contradicts itself: "${strict.name}" asks for TLS or a check that "${lax.name}" rules out`,
      );
  }
  const least = Math.max(usual, ...demands.map(({ modes }) => modes[0]));
  return Math.min(least, ...demands.map(({ modes }) => modes[1]));
}

/** The drivers would find out in the middle of a handshake. */
export function checkKeys(subject: string, options: object): void {
  try {
    createSecureContext(options);
  } catch (error) {
    throw badUrl(subject, `has a certificate, key or TLS setting that cannot be used (${codeOf(error)})`);
  }
}

/** By message, because mysql2 replaces the code. */
const PROBLEMS: readonly (readonly [RegExp, string])[] = [
  [
    /does not match certificate/,
    'has a certificate for another host name: use that name, or ssl-mode=VERIFY_CA',
  ],
  [/^certificate (?:has expired|is not yet valid)/, 'has a certificate that has expired or is not valid yet'],
  [
    /alert.*(?:certificate|unknown ca|decrypt error)/,
    'wants a client certificate that it trusts: check ssl-cert and ssl-key',
  ],
  [
    /^(?:self.signed certificate|unable to (?:verify|get) .*certificate|certificate signature failure)/,
    "has a certificate that no trusted authority signed: give its authority's file as ssl-ca",
  ],
];

/** What to say of a server, if a certificate is why it cannot be used. */
export function certificateProblem(error: unknown): string | undefined {
  // A server's own errors may quote a caller's text.
  if (error instanceof Error && 'sqlMessage' in error) return undefined;
  return PROBLEMS.find(([pattern]) => pattern.test(messageOf(error)))?.[1];
}
