import {
  choice,
  databaseUrl,
  flag,
  integer,
  type Kind,
  list,
  size,
  text,
  timeZone,
  token,
  url,
} from './kinds.ts';

export interface Option<Value = unknown> {
  readonly kind: Kind<NonNullable<Value>>;
  readonly fallback: Value;
  readonly description: string;
  /** Its value never appears in a message. */
  readonly secret?: boolean;
}

function option<Value>(
  kind: Kind<NonNullable<Value>>,
  fallback: NoInfer<Value>,
  description: string,
): Option<Value> {
  return { kind, fallback, description };
}

function optional<Value>(kind: Kind<NonNullable<Value>>, description: string): Option<Value | undefined> {
  return { kind, fallback: undefined, description };
}

function secret(kind: Kind<string>, description: string): Option<string | undefined> {
  return { ...optional(kind, description), secret: true };
}

/** Each of these is a flag, a `POSTMETA_*` variable, a key of the config file and an option of `createGateway`. */
export const OPTIONS = {
  content: optional(
    text('dir'),
    'the folder of Markdown files (default: ./content, or none with --wordpress)',
  ),
  wordpress: secret(databaseUrl, 'a WordPress database: mysql://user:password@host/name'),
  tablePrefix: option(
    text('prefix', 'letters, digits and underscores', (value) => /^\w+$/.test(value)),
    'wp_',
    "the prefix of WordPress's tables",
  ),
  postTypes: option(list('types'), [], 'database post types to serve besides post and page'),
  maxAge: option(
    integer(0),
    5,
    "seconds by which visitors' database answers may be out of date; 0 always asks the database",
  ),
  mirror: optional(
    flag,
    'keep what visitors may see of the database in memory, and follow its changes (default: only in "serve")',
  ),
  mirrorSize: option(size, 2 ** 30, 'a database that needs more memory is not mirrored'),
  databaseTimeout: option(integer(1, 3600), 5, 'seconds after which a database statement fails'),
  timeZone: optional(
    timeZone,
    "the zone of files' dates that have no offset (default: WordPress's, else UTC)",
  ),
  fields: optional(
    list('files'),
    'declarations of typed fields: files, folders, ACF exports, woocommerce or yoast (default: schema/fields.yaml, if it exists)',
  ),
  publicStatuses: option(list('statuses'), [], 'statuses of your own that mean "publish"'),
  maxFileSize: option(size, 16 * 2 ** 20, 'larger files are not served'),
  unsafeHtml: option(flag, false, 'keep scripts, event handlers and javascript: links in HTML'),
  watch: option(flag, true, 'follow changes to the files'),
  poll: option(flag, false, 'look for changes every two seconds, on network drives that raise no events'),
  siteTitle: optional(text('text'), 'the title in generalSettings'),
  siteDescription: optional(text('text'), 'the description in generalSettings'),
  siteUrl: optional(text('url'), 'the URL in generalSettings'),

  readToken: secret(token, 'the bearer token that sees drafts, protected meta and emails'),
  writeToken: secret(token, 'the bearer token that sees the same and may change meta'),
  expose: option(list('keys'), [], 'post meta keys that visitors may see; * is a wildcard'),
  exposeUser: option(list('keys'), [], 'user meta keys that visitors may see'),

  host: option(text('host'), '127.0.0.1', 'the address that "serve" listens on'),
  port: option(integer(0, 65535), 4000, 'the port that "serve" listens on; 0 picks a free one'),
  path: optional(
    text('path', 'a path that starts with /', (value) => /^\/[\w./~-]*$/.test(value)),
    'where GraphQL is served (default: /graphql, and any path for createGateway)',
  ),
  graphiql: option(flag, true, 'serve GraphiQL to browsers'),
  typePrefix: optional(
    text('name', 'letters and digits, starting with a letter', (value) =>
      /^[A-Za-z][A-Za-z\d]*$/.test(value),
    ),
    'put this before every type and root field, so that a larger graph composes',
  ),
  webhook: secret(url('http', 'https'), 'where to POST the cache tags of what changed'),
  webhookSecret: secret(text('text'), "the key of the webhook's signature"),
  redis: secret(
    url('redis', 'rediss'),
    'a Redis server through which replicas share cached rows and changes',
  ),
  redisPrefix: option(text('text'), 'postmeta', 'tells apart sites that share a Redis server'),
  corsOrigin: option(list('origins'), [], 'the only origins whose pages may read answers (default: any)'),
  httpMaxAge: option(integer(0), 0, "seconds for which browsers and CDNs may reuse a visitor's GET"),
  responseCache: option(flag, true, "repeat visitors' answers until the content changes"),
  metrics: option(flag, true, 'serve Prometheus metrics at /metrics'),
  logFormat: optional(
    choice('text', 'json'),
    'how to log (default: json when "serve" is not in a terminal, else text)',
  ),
  logRequests: option(flag, false, 'log every request'),
  shutdownTimeout: option(integer(0, 3600), 25, 'seconds that requests in flight get after SIGTERM'),
  maxBodySize: option(size, 2 * 2 ** 20, 'the largest request'),
  maxTokens: option(integer(1), 15_000, 'the most tokens in a query'),
  maxDepth: option(integer(1), 20, 'the deepest nesting in a query'),
  maxAliases: option(integer(0), 500, 'the most aliases in a query'),
  maxCost: option(integer(1), 500_000, 'the highest cost of a query: about its fields times its page sizes'),
  maxEntities: option(integer(1), 2000, 'the largest _entities batch'),
  maxSubscriptions: option(integer(0), 1000, 'the most open subscriptions'),
};

export type OptionName = keyof typeof OPTIONS;

export type Options = { readonly [Name in OptionName]: (typeof OPTIONS)[Name]['fallback'] };

export function flagOf(name: string): string {
  return name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);
}

export function variableOf(name: string): string {
  return `POSTMETA_${name.replace(/[A-Z]/g, '_$&').toUpperCase()}`;
}
