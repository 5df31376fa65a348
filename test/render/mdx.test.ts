import { describe, expect, it } from 'vitest';
import { renderMarkdown } from '../../src/render/markdown.ts';

// Unsanitized, so that what is missing was dropped by the MDX rules.
const render = (mdx: string) => renderMarkdown(mdx, { unsafeHtml: true, mdx: true }).trim();

describe('MDX', () => {
  it.each([
    ['imports', "import A from '../site/render/a'\nimport {\n  B,\n} from '../site/render/b';"],
    ['an export with blank lines in it', "export const a = {\n  b: '}',\n\n  c: `\n\n`, // it's {\n};"],
    ['an exported component', "export function A() {\n\n  return <p>It's at https://example.com {a}</p>;\n}"],
    ['a comment of several paragraphs', '{/* one\n\ntwo */}'],
    [
      'a component with code in its props',
      '<Chart\n  rows={[1, 2].map((n) => n > 1)}\n\n  title="a > b"\n/>',
    ],
  ])('drops %s', (_name, code) => {
    expect(render(`Before\n\n${code}\n\nAfter`)).toBe('<p>Before</p>\n<p>After</p>');
    expect(render(code)).toBe('');
  });

  it('drops comments within a line and within HTML', () => {
    expect(render('a{/* no */}b\n\n<div>c{/* no */}d</div>')).toBe('<p>ab</p>\n<div>cd</div>');
  });

  it('leaves an expression unevaluated', () => {
    expect(render('{6 * 7}')).toBe('<p>{6 * 7}</p>');
  });

  it('keeps code samples as they are', () => {
    expect(render("```\nimport a from 'a'\n{/* b */}\n<C />\n```\n\n`{/* d */}`")).toBe(
      "<pre><code>import a from 'a'\n{/* b */}\n&lt;C /&gt;\n</code></pre>\n<p><code>{/* d */}</code></p>",
    );
  });

  it('keeps prose that starts with "import" or "export"', () => {
    expect(render('import duties rose\n\nexport fell')).toBe('<p>import duties rose</p>\n<p>export fell</p>');
  });

  it("renders a component's children as Markdown, however far they are indented", () => {
    const tabs =
      '<Tabs>\n  <Tab name="a">\n    Run **this**:\n\n    ```sh\n    ls\n    ```\n  </Tab>\n</Tabs>';
    expect(render(`${tabs}\n<Note>*Done*</Note>`)).toBe(
      '<p>Run <strong>this</strong>:</p>\n<pre><code class="language-sh">ls\n</code></pre>\n<p><em>Done</em></p>',
    );
  });

  it('renders Markdown straight after an HTML container', () => {
    expect(render('<details>\n<summary>a</summary>\n*b*\n</details>')).toBe(
      '<details>\n<summary>a</summary>\n<p><em>b</em></p>\n</details>',
    );
  });

  it('keeps the rest of the file when a statement never closes', () => {
    expect(render('export const a = {\n\nAfter')).toContain('<p>After</p>');
  });

  it('is not applied to plain Markdown', () => {
    expect(renderMarkdown("import a from 'a'", { unsafeHtml: false, mdx: false })).toBe(
      "<p>import a from 'a'</p>\n",
    );
  });
});
