import type { MarkdownIt } from 'markdown-it';

/** Links `www.example.com` as GFM does. Guessing at any bare domain would also link `README.md`. */
export function wwwAutolinks(parser: MarkdownIt): void {
  parser.linkify.add('//', null).add('www.', {
    validate(text: string, position: number): number {
      const scheme = 'http://';
      const link = parser.linkify.matchAtStart(scheme + text.slice(position));
      return link ? link.lastIndex - scheme.length : 0;
    },
    normalize(link: { url: string }): void {
      link.url = `http://${link.url}`;
    },
  });
}
