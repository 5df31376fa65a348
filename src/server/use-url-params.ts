import { GraphQLError } from 'graphql';
import type { Plugin } from 'graphql-yoga';

/** Yoga takes broken JSON in a URL for a fault of the server's. */
export function useUrlParams(): Plugin {
  return {
    onRequestParse({ request, requestParser, setRequestParser }) {
      if (request.method !== 'GET' || !requestParser) return;
      setRequestParser((given) => {
        try {
          return requestParser(given);
        } catch (error) {
          if (!(error instanceof SyntaxError)) throw error;
          throw new GraphQLError('The URL\'s "variables" and "extensions" must be JSON.', {
            extensions: { code: 'BAD_REQUEST', http: { status: 400 } },
          });
        }
      });
    },
  };
}
