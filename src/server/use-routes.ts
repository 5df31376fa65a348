import type { Plugin } from 'graphql-yoga';

export interface RouteOptions {
  /** Where GraphQL is served. Undefined for any path, since a framework that mounts us has done the routing. */
  readonly path: string | undefined;
  readonly isReady: () => boolean | Promise<boolean>;
}

/** `/health` says that the process answers, and `/ready` that its content does. */
export function useRoutes({ path, isReady }: RouteOptions): Plugin {
  return {
    onRequest({ request, url, endResponse, fetchAPI: { Response } }) {
      const { pathname } = url;
      if (pathname === path) return undefined;
      if (pathname === '/health') return endResponse(Response.json({ status: 'ok' }));
      if (pathname === '/ready') {
        return Promise.resolve(isReady()).then((ready) =>
          endResponse(
            Response.json({ status: ready ? 'ready' : 'unavailable' }, { status: ready ? 200 : 503 }),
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
