// Apollo Gateway plans and runs each query. Yoga gives it HTTP, and a GraphiQL that works offline.
import { createHash } from 'node:crypto';
import { renderGraphiQL } from '@graphql-yoga/render-graphiql';
import { getOperationAST, print } from 'graphql';
import { createYoga, maskError } from 'graphql-yoga';

// Without this, Apollo Gateway probes cloud metadata addresses as it loads; hence the late import.
process.env.APOLLO_TELEMETRY_DISABLED = 'true';
const { ApolloGateway, IntrospectAndCompose, RemoteGraphQLDataSource } = await import('@apollo/gateway');

const FIRST_QUERY = `{
  post(slug: "chocolate-cake") {
    title # from postmeta
    averageStars # from the reviews
  }
  reviews(minStars: 5) {
    text # from the reviews
    post {
      title # from postmeta
    }
  }
}
`;

/** Composes subgraphs, given as `{ name: url }`, into one request handler. */
export async function createRouter(urls) {
  const subgraphs = Object.entries(urls).map(([name, url]) => ({ name, url }));
  const gateway = new ApolloGateway({
    supergraphSdl: new IntrospectAndCompose({ subgraphs }),
    buildService: ({ name, url }) =>
      new RemoteGraphQLDataSource({ url, ...(name === 'postmeta' && { willSendRequest: forwardToken }) }),
  });
  const { schema, executor } = await gateway.load();

  function execute({ document, operationName, variableValues, contextValue }) {
    const source = print(document);
    return executor({
      schema,
      document,
      source,
      operationName,
      operation: getOperationAST(document, operationName),
      // Query plans are cached under this.
      queryHash: createHash('sha256').update(source).digest('hex'),
      request: { query: source, operationName, variables: variableValues },
      context: { authorization: contextValue.request.headers.get('authorization') },
      metrics: {},
      logger: console,
    });
  }

  return createYoga({
    schema,
    plugins: [{ onExecute: ({ setExecuteFn }) => setExecuteFn(execute) }],
    maskedErrors: { maskError: maskUnlessFromSubgraph },
    graphiql: { title: 'Router', defaultQuery: FIRST_QUERY },
    renderGraphiQL,
    cors: false,
    landingPage: false,
  });
}

/** postmeta decides what the caller may see. No other subgraph gets the token. */
function forwardToken({ request, context }) {
  if (context.authorization) request.http.headers.set('authorization', context.authorization);
}

/** A subgraph has masked its own errors. Yoga would take them for unexpected ones, and drop their codes. */
function maskUnlessFromSubgraph(error, ...rest) {
  return error.extensions?.serviceName ? error : maskError(error, ...rest);
}
