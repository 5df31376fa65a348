import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import {
  renderWordPressContent,
  renderWordPressExcerpt,
  renderWordPressTitle,
  summarizeWordPress,
} from '../../src/render/wordpress/fields.ts';
import { tokenize } from '../../src/render/wordpress/tokens.ts';

const SAFE = { unsafeHtml: false };
const UNSAFE = { unsafeHtml: true };
const block = (name, html) => `<!-- wp:${name} -->${html}<!-- /wp:${name.split(' ')[0]} -->`;
const words = (count) => Array.from({ length: count }, (_, index) => `w${index}`).join(' ');

describe('a classic post', () => {
  it.each([
    ['a\r\nb\r\n\r\nc', '<p>a<br />\nb</p>\n<p>c</p>\n'],
    ['a<div>b</div>c', '<p>a</p>\n<div>b</div>\n<p>c</p>\n'],
    ['<div>\na\nb\n</div>', '<div>\na<br />\nb\n</div>\n'],
    ['<blockquote>a</blockquote>', '<blockquote><p>a</p></blockquote>\n'],
    ['<ul><li>a\nb</li><li>c\n\nd</li></ul>', '<ul>\n<li>a<br />\nb</li>\n<li>c\n<p>d</li>\n</ul>\n'],
    ['<pre>"a"\n\nb</pre>c', '<pre>"a"\n\nb</pre>\n<p>c</p>\n'],
    ['a<br>\nb<br/><br/>c', '<p>a<br />\nb</p>\n<p>c</p>\n'],
    ['<h2>a</h2>\nb<hr>c', '<h2>a</h2>\n<p>b</p>\n<hr>\n<p>c</p>\n'],
    ['<p>c\n\nd</p>', '<p>c</p>\n<p>d</p>\n'],
    ['a\n\n\u00a0\n\nb', '<p>a</p>\n<p>\u00a0</p>\n<p>b</p>\n'],
    [' \n', ''],
  ])('gets the paragraphs that WordPress adds: %j', (text, html) => {
    expect(renderWordPressContent(text, UNSAFE)).toBe(html);
  });

  it('keeps shortcodes as they were typed', () => {
    expect(renderWordPressContent('[gallery ids="1,2"] [form id="3"] ["a"]', SAFE)).toBe(
      '<p>[gallery ids="1,2"] [form id="3"] [“a”]</p>\n',
    );
  });

  it('loses its scripts, unless unsafe HTML is allowed', () => {
    const text = '<b onclick="go()">a</b><script>go("a");\n\nstop()</script>';
    expect(renderWordPressContent(text, SAFE)).toBe('<p><b>a</b></p>\n');
    expect(renderWordPressContent(text, UNSAFE)).toBe(`<p>${text}</p>\n`);
  });

  it('keeps its markup however many tags follow one another', () => {
    const text = `<!-- wp:html -->${'<br><img src="a"><p>a<li>b</li><x-y>c</x-y><script></script><input></p>'.repeat(1100)}<b>z</b>`;
    expect(renderWordPressContent(text, SAFE).slice(-8)).toBe('<b>z</b>');
  });

  it('keeps only its text when tags nest thousands deep', () => {
    const html = renderWordPressContent(`${'<b>'.repeat(5000)}a &amp; b <img src="x" onerror="go()"`, SAFE);
    expect(html.trim()).toBe('a &amp; b &lt;img src="x" onerror="go()"');
  });
});

describe('a block post', () => {
  it('loses its block comments and gets no paragraphs', () => {
    const text = `${block('paragraph {"align":"left"}', '<p>"a"\nb</p>')}\n\n<!-- wp:archives /-->c<!-- note -->`;
    expect(renderWordPressContent(text, UNSAFE)).toBe('<p>“a”\nb</p>\n\nc<!-- note -->');
  });
});

describe('a title', () => {
  it.each([
    [`"Tea" isn't 'coffee'.`, '“Tea” isn’t ‘coffee’.'],
    [`'Twas the '90s, 'til '99`, '‘Twas the ’90s, ’til ’99'],
    [`9' by 6" of "Route 66"`, '9′ by 6″ of “Route 66”'],
    ['a - b -- c--d---e f-g xn--h', 'a – b — c–d—e f-g xn--h'],
    ['Wait... Brand (tm) 800x600 0x10', 'Wait… Brand ™ 800×600 0x10'],
    [' Salt &amp; pepper &#8211; R&D ', 'Salt & pepper – R&D'],
    ['<em class="a">"b"</em> <code>"c" -- d</code>', '<em class="a">“b”</em> <code>"c" -- d</code>'],
  ])('is set as WordPress sets it: %s', (text, title) => {
    expect(renderWordPressTitle(text)).toBe(title);
  });
});

describe('an excerpt', () => {
  it('keeps its markup and length when it is stored', () => {
    expect(renderWordPressExcerpt(`It's <em>${words(60)}</em>`, SAFE)).toBe(
      `<p>It’s <em>${words(60)}</em></p>\n`,
    );
  });

  it.each([
    ['is whole at 55 words', words(55), `<p>${words(55)}</p>\n`],
    ['is cut after 55 words', words(56), `<p>${words(55)} […]</p>\n`],
    ['has no markup', '<h2>A</h2><b>b</b>c &lt;i&gt;<style>p{}</style>', '<p>A bc &lt;i&gt;</p>\n'],
    ['skips shortcodes', '[caption id="a"]<img> Cat[/caption]a [gallery] b [sic]', '<p>a b [sic]</p>\n'],
    ['ends with the first page', 'a<!--nextpage-->b', '<p>a</p>\n'],
    [
      'skips blocks that are not prose',
      block('group', block('code', 'a') + block('paragraph', 'b')),
      '<p>b</p>\n',
    ],
    ['is empty when there is no text', '<img src="a.png">', ''],
  ])('%s when it is generated', (_, text, html) => {
    expect(summarizeWordPress(text, SAFE)).toBe(html);
  });
});

describe('any broken markup', () => {
  const unit = fc.constantFrom(
    ...'<|>|<!--|-->|<pre>|</pre>|<p>|</div>|<br>|<script>|\n| |a|"|[embed]'.split('|'),
  );
  const markup = fc.string({ unit, maxLength: 40, size: 'max' });

  it('is cut into pieces that add up to it, and renders with no script', () => {
    fc.assert(
      fc.property(markup, (text) => {
        expect(
          tokenize(text)
            .map((token) => token.source)
            .join(''),
        ).toBe(text);
        expect(renderWordPressContent(text, SAFE) + summarizeWordPress(text, UNSAFE)).not.toContain(
          '<script',
        );
      }),
      { seed: 1, numRuns: 500 },
    );
  });
});
