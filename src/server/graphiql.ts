import { type Plugin, shouldRenderGraphiQL } from 'graphql-yoga';
import { EXAMPLE_QUERIES } from './example-queries.ts';

// GraphiQL can leave a tab with the offset of an unfinished slide, which it applies on focus.
// The tab then jumps from under the pointer, and the click is lost.
const STILL_TABS = '<style>.graphiql-tab { transform: none !important; }</style>';

let page: Promise<Uint8Array<ArrayBuffer>> | undefined;

/** Answers a browser with GraphiQL. All that the page needs is inside it, so it works offline. */
export function useGraphiQL(): Plugin {
  return {
    onRequest({ request, fetchAPI, endResponse }): Promise<void> | undefined {
      // Not an async hook, which would cost every query a turn of the microtask queue.
      if (!shouldRenderGraphiQL(request)) return undefined;
      page ??= renderPage();
      return page.then((body) => {
        const headers = { 'content-type': 'text/html; charset=utf-8', vary: 'Accept' };
        endResponse(new fetchAPI.Response(body, { headers }));
      });
    },
  };
}

async function renderPage(): Promise<Uint8Array<ArrayBuffer>> {
  // The bundle is 9 MB, and most processes never serve it.
  const { renderGraphiQL } = await import('@graphql-yoga/render-graphiql');
  // With no `endpoint`, the page sends its queries to the path that it was loaded from.
  const html = renderGraphiQL({
    title: 'postmeta',
    defaultTabs: EXAMPLE_QUERIES.map((query) => ({ query })),
  });
  return new TextEncoder().encode(html.trimStart().replace('</head>', `${STILL_TABS}</head>`));
}
