// How the release is called. Paths are relative to a copy of this folder and its recording.

/** A value for every option. The check puts its own servers in place of the nulls. */
export const options = {
  content: 'content',
  wordpress: null,
  tablePrefix: 'wp_',
  postTypes: ['product'],
  maxAge: 60,
  databaseTimeout: 30,
  timeZone: 'Europe/Paris',
  fields: ['fields.yaml', 'acf.json', 'woocommerce', 'yoast'],
  publicStatuses: ['live'],
  maxFileSize: 1_000_000,
  unsafeHtml: true,
  watch: false,
  poll: true,
  siteTitle: 'Kitchen',
  siteDescription: 'Notes on food',
  siteUrl: 'https://example.org',
  readToken: 'read',
  writeToken: 'write',
  expose: ['rank', 'mix*'],
  exposeUser: ['likes'],
  host: 'localhost',
  port: 0,
  path: '/api',
  graphiql: false,
  typePrefix: 'Blog',
  webhook: null,
  webhookSecret: 'secret',
  redis: null,
  redisPrefix: 'kitchen',
  corsOrigin: ['https://example.org'],
  httpMaxAge: 30,
  responseCache: false,
  metrics: false,
  logFormat: 'json',
  logRequests: true,
  shutdownTimeout: 1,
  maxBodySize: 1_000_000,
  maxTokens: 9000,
  maxDepth: 15,
  maxAliases: 50,
  maxCost: 9_000_000,
  maxEntities: 50,
  maxSubscriptions: 5,
};

/** Run in turn on one folder, with every option that the command takes. What they print is kept too. */
export const printing = [
  'query query($s:String){post(slug:$s){title}} --variables {"s":"idea"} --token read',
  'query query,A{__typename}query,B{post(slug:"cake"){title}} --operation-name B',
  'post meta get cake color --single',
  'post meta get cake mixed --no-single --format json',
  'post meta get cake steps --format yaml',
  'post meta list cake --keys color,vegan --fields meta_key,meta_value --orderby meta_key --order desc --format csv',
  'post meta add cake color Green --format plaintext',
  'post meta add cake fresh [1] --unique --format json',
  'post meta update cake servings 6 --format yaml',
  'post meta set cake prep_time <b>Long</b>',
  'post meta delete cake color "Red" --format json',
  'post meta list cake --keys color,fresh,servings,prep_time --orderby id --unserialize --format json',
  'post meta delete café --all',
  'post meta list café --format count',
  'user meta add sam jam Plum --unique --format plaintext',
  'user meta update sam city York --format plaintext',
  'user meta delete nora-ng --all --format plaintext',
  'user meta get sam likes --single --no-single --format csv',
  'user meta list sam --keys city,likes --fields meta_value --orderby meta_value --order asc --unserialize --format table',
];

/** Only their exit code is kept, since a later release may have more to say. */
export const others = [
  '--version',
  '-V',
  '-h',
  'help serve',
  'check content --json',
  'check content/_users --strict',
  'index content',
  'infer content',
  'schema',
];

export const schemas = {
  'schema.graphql': [],
  'schema-typed.graphql': ['--fields', options.fields.join()],
  'schema-prefixed.graphql': ['--fields', options.fields.join(), '--type-prefix', options.typePrefix],
};

/** Each is [path, Accept]. */
export const routes = [
  ['/', '*/*'],
  ['/health', '*/*'],
  ['/ready', '*/*'],
  ['/metrics', '*/*'],
  ['/graphql', 'text/html'],
  ['/graphql?query={__typename}', 'application/json'],
  ['/graphql/?query={__typename}', 'application/graphql-response+json'],
  ['/graphql?query=subscription{postChanged{id}}', 'text/event-stream'],
];
