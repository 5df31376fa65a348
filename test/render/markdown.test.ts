import { describe, expect, it } from 'vitest';
import { renderInline, renderMarkdown } from '../../src/render/markdown.ts';

const render = (markdown: string) => renderMarkdown(markdown, { unsafeHtml: false, mdx: false }).trim();
const inline = (markdown: string) => renderInline(markdown, { unsafeHtml: false });

describe('CommonMark', () => {
  it('renders headings, emphasis, links and images', () => {
    expect(render('# Pie\n\n*Very* [good](/a "A") ![Slice](pie.png)')).toBe(
      '<h1>Pie</h1>\n<p><em>Very</em> <a href="/a" title="A">good</a> <img src="pie.png" alt="Slice" /></p>',
    );
  });

  it('shows a script in a code block as text, and names its language', () => {
    expect(render('```html\n<script>go()</script>\n```')).toBe(
      '<pre><code class="language-html">&lt;script&gt;go()&lt;/script&gt;\n</code></pre>',
    );
  });

  it('renders a single line without a paragraph', () => {
    expect(inline('Salt & **pepper**')).toBe('Salt &amp; <strong>pepper</strong>');
  });
});

describe('GitHub Flavored Markdown', () => {
  it('aligns the columns of a table', () => {
    expect(render('| a | b |\n|---|--:|\n| 1 | 2 |')).toContain(
      '<td>1</td>\n<td style="text-align:right">2</td>',
    );
  });

  it.each([
    ['~~old~~ and ~older~', '<del>old</del> and <del>older</del>'],
    ['[~~*old*~~](/a)', '<a href="/a"><del><em>old</em></del></a>'],
    ['a ~~~b~~~', 'a ~~~b~~~'],
    ['~~uneven~', '~~uneven~'],
    ['~5 to ~10 minutes', '~5 to ~10 minutes'],
  ])('strikes through between one or two matching tildes: %s', (markdown, html) => {
    expect(inline(markdown)).toBe(html);
  });

  it.each([
    ['https://example.com/a_b.', '<a href="https://example.com/a_b">https://example.com/a_b</a>.'],
    ['(www.example.com/a)', '(<a href="http://www.example.com/a">www.example.com/a</a>)'],
    ['cook@example.com', '<a href="mailto:cook@example.com">cook@example.com</a>'],
    ['README.md, main.rs and //example.com', 'README.md, main.rs and //example.com'],
  ])('links addresses, but not file names: %s', (markdown, html) => {
    expect(inline(markdown)).toBe(html);
  });

  it('gives tasks a checkbox', () => {
    expect(render('- [x] Shop\n- [ ] Cook\n- [y] Eat\n\n[x]: /elsewhere').split('\n')).toEqual([
      '<ul>',
      '<li><input type="checkbox" disabled checked /> Shop</li>',
      '<li><input type="checkbox" disabled /> Cook</li>',
      '<li>[y] Eat</li>',
      '</ul>',
    ]);
  });
});
