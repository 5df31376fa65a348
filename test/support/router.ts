import type { GraphQLDataSource } from '@apollo/gateway';
import { type GraphQLSchema, getOperationAST, parse } from 'graphql';
import { onTestFinished } from 'vitest';

// Without this, Apollo Gateway probes cloud metadata addresses as it loads; hence the late import.
process.env.APOLLO_TELEMETRY_DISABLED = 'true';
const { ApolloGateway, IntrospectAndCompose, LocalGraphQLDataSource, RemoteGraphQLDataSource } = await import(
  '@apollo/gateway'
);

/** Apollo Gateway in front of postmeta, reached over HTTP, and a second subgraph in this process. */
export async function openRouter(postmetaUrl: string, other: GraphQLSchema) {
  const subgraphs = [
    { name: 'postmeta', url: postmetaUrl },
    { name: 'other', url: 'local:' },
  ];
  const gateway = new ApolloGateway({
    supergraphSdl: new IntrospectAndCompose({ subgraphs }),
    buildService: ({ name, url }): GraphQLDataSource =>
      name === 'other' ? new LocalGraphQLDataSource(other) : new RemoteGraphQLDataSource({ url }),
  });
  const { schema, executor } = await gateway.load();
  onTestFinished(() => gateway.stop());

  return (query: string) => {
    const document = parse(query);
    const operation = getOperationAST(document);
    // What Apollo Server would hand the gateway. Query plans are cached by queryHash.
    const request = { request: { query }, source: query, queryHash: query, document, operation, schema };
    return executor({ ...request, context: {}, metrics: {}, logger: console } as Parameters<
      typeof executor
    >[0]);
  };
}
