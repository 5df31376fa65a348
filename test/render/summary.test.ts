import { describe, expect, it } from 'vitest';
import { plainText, summarize } from '../../src/render/summary.ts';

const words = (count: number) => Array.from({ length: count }, (_, index) => `w${index}`).join(' ');

describe('plainText', () => {
  it('separates blocks, but not the parts of a word', () => {
    expect(plainText('<h1>One</h1><p>t<b>w</b>o<br>three</p>\n')).toBe('One two three');
  });

  it('decodes entities once', () => {
    expect(plainText('&quot;a&quot; &lt; caf&eacute; &amp;lt;')).toBe('"a" < café &lt;');
  });

  it('leaves out scripts, comments and ruby readings', () => {
    expect(plainText('<script>a</script><!-- b --><ruby>茶<rt>ちゃ</rt></ruby>')).toBe('茶');
  });
});

describe('summarize', () => {
  it('keeps 55 words whole', () => {
    expect(summarize(`<p>${words(55)}</p>`)).toBe(words(55));
  });

  it('cuts a longer text after 55 words', () => {
    expect(summarize(`<p>${words(56)}</p>`)).toBe(`${words(55)}…`);
  });

  it.each(['ケーキを焼く時間だ。', '今天我们来做蛋糕𠮷。'])(
    'cuts text without spaces after 110 characters: %s',
    (ten) => {
      expect(summarize(ten.repeat(30))).toBe(`${ten.repeat(11)}…`);
    },
  );

  it('is empty when there is no text', () => {
    expect(summarize('<p><img src="a.png"></p>')).toBe('');
  });
});
