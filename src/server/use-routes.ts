import type { Plugin } from 'graphql-yoga';

export interface RouteOptions {
  /** Where GraphQL is served. Undefined for any path, since a framework that mounts us has done the routing. */
  readonly path: string | undefined;
  /** The sources that cannot answer. Null while the gateway is starting or stopping. */
  readonly unavailable: () => Promise<readonly string[] | null>;
}

/** `/health` says that the process answers, and `/ready` that its content does. */
export function useRoutes({ path, unavailable }: RouteOptions): Plugin {
  return {
    onRequest({ request, url, endResponse, fetchAPI: { Response } }) {
      const { pathname } = url;
      if (pathname === path) return undefined;
      if (pathname === '/health') return endResponse(Response.json({ status: 'ok' }));
      if (pathname === '/ready') {
        return unavailable().then((sources) =>
          endResponse(
            sources?.length === 0
              ? Response.json({ status: 'ready' })
              : Response.json({ status: 'unavailable', ...(sources && { sources }) }, { status: 503 }),
          ),
        );
      }
      if (path === undefined || pathname === `${path}/`) return undefined;
      if (pathname === '/' && request.method === 'GET') {
        return endResponse(new Response(null, { status: 302, headers: { location: path } }));
      }
      return endResponse(
        Response.json({ errors: [{ message: `Not found. GraphQL is at ${path}.` }] }, { status: 404 }),
      );
    },
  };
}
