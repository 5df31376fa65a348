import { describe, expect, it } from 'vitest';
import { sanitizeHtml } from '../../src/render/sanitize.ts';

describe('sanitizeHtml', () => {
  it.each([
    ['a<script>go()</script>b', 'ab'],
    ['<style>p { color: red }</style>', ''],
    ['<img src="a.png" onerror="go()">', '<img src="a.png" />'],
    ['<a href="javascript:go()">a</a>', '<a>a</a>'],
    ['<a href=" Java&#x09;Script&colon;go()">a</a>', '<a>a</a>'],
    ['<a href="data:text/html,a">a</a>', '<a>a</a>'],
    ['<video poster="javascript:go()"></video>', '<video></video>'],
    ['<p style="background:url(javascript:go())">a</p>', '<p>a</p>'],
    ['<svg onload="go()"><script>go()</script><set attributeName="href" /></svg>', '<svg></svg>'],
    ['<iframe src="https://example.com" srcdoc="a"></iframe>', '<iframe src="https://example.com"></iframe>'],
    ['<iframe src="javascript:go()"></iframe>', ''],
    ['<iframe src="http://example.com"></iframe>', ''],
    ['<iframe src="/admin"></iframe>', ''],
    ['<object data="a.swf"></object><embed src="a.swf">', ''],
    ['<base href="/a"><meta http-equiv="refresh" content="0">', ''],
    ['<form action="/a"><input type="password"></form>', ''],
  ])('removes what is unsafe from %s', (html, safe) => {
    expect(sanitizeHtml(html)).toBe(safe);
  });

  it.each([
    '<p id="a" class="b c" style="color: red" lang="fr" data-step="1" aria-label="d">a</p>',
    '<a href="../a?b=1&amp;c=2#d" target="_blank" rel="noopener">a</a>',
    '<figure><img src="data:image/png;base64,AAAA" alt="" width="2" /><figcaption>a</figcaption></figure>',
    '<details open><summary>a</summary><kbd>b</kbd></details>',
    '<picture><source srcset="a.webp 2x" type="image/webp" /><img src="a.png" /></picture>',
    '<video controls poster="a.png"><source src="a.mp4" /><track src="a.vtt" /></video>',
    '<audio src="https://example.com/a.mp3" controls></audio>',
    '<iframe src="https://example.com/embed" sandbox="" allowfullscreen></iframe>',
    '<table><tr><td align="right" colspan="2">a</td></tr></table>',
    '<ol start="3"><li>a</li></ol>',
    '<svg viewbox="0 0 1 1"><path d="M0 0" stroke-width="2"></path></svg>',
  ])('keeps %s', (html) => {
    expect(sanitizeHtml(html)).toBe(html);
  });

  it('loads an embed that names no scheme over https', () => {
    expect(sanitizeHtml('<iframe src="//example.com"></iframe>')).toBe(
      '<iframe src="https://example.com"></iframe>',
    );
  });
});
