import type { Plugin } from 'graphql-yoga';
import { prefixedField } from '../../api/graphql/prefix.ts';
import { EXAMPLE_QUERIES } from '../example-queries.ts';

// GraphiQL can leave a tab with the offset of an unfinished slide, which it applies on focus.
// The tab then jumps from under the pointer, and the click is lost.
const STILL_TABS = '<style>.graphiql-tab { transform: none !important; }</style>';

/** Answers a browser with GraphiQL. All that the page needs is inside it, so it works offline. */
export function useGraphiQL(typePrefix: string): Plugin {
  let page: Promise<Uint8Array<ArrayBuffer>> | undefined;
  return {
    onRequest({ request, fetchAPI, endResponse }) {
      if (request.method !== 'GET' || !request.headers.get('accept')?.includes('text/html')) return;
      page ??= renderPage(typePrefix);
      const headers = { 'content-type': 'text/html; charset=utf-8', vary: 'Accept' };
      return page.then((body) => endResponse(new fetchAPI.Response(body, { headers })));
    },
  };
}

async function renderPage(typePrefix: string): Promise<Uint8Array<ArrayBuffer>> {
  // The bundle is 9 MB, and most processes never serve it.
  const { renderGraphiQL } = await import('@graphql-yoga/render-graphiql');
  // With no `endpoint`, the page sends its queries to the path that it was loaded from.
  const html = renderGraphiQL({
    title: 'postmeta',
    defaultTabs: EXAMPLE_QUERIES.map((query) => ({
      query: query.replace(/(?<=^ {2})(?:posts|postTypes)\b/gm, (name) => prefixedField(typePrefix, name)),
    })),
  });
  return new TextEncoder().encode(html.trimStart().replace('</head>', `${STILL_TABS}</head>`));
}
