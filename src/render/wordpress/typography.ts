import { SHORTCODE_TAG } from './shortcodes.ts';
import { tokenize } from './tokens.ts';

const LITERAL_ELEMENTS = new Set<string | undefined>(['code', 'kbd', 'tt']);

const SIGNS: Readonly<Record<string, string>> = { '...': '…', '``': '“', "''": '”', '---': '—', '(tm)': '™' };
const SIGN = /\.\.\.|``|''|---|(?<= )\(tm\)/g;
const SPACE_BEFORE = /(?:^|\s|&nbsp;)$/;
const SPACE_AFTER = /^(?:$|\s|&nbsp;)/;
const OPENS_QUOTE = /(?:^|[\s([{"“-]|&nbsp;|&lt;)$/;
const FOLLOWS_QUOTE = /^(?:$|[\s.,:;!?)}\]-]|&nbsp;|&gt;)/;
const ELISION = /^(?:tain't|twere|twas|tis|twill|til|bout|nuff|round|cause|em)\b/;
const SHORT_YEAR = /^\d\d(?![\d%]|[.,]\d)/;
const DIMENSIONS = /(?<![\w.,])(?!0x)(\d[\d.,]*)x(?=\d[\d.,]{0,20}\b)/g;
/** No rule looks further from its mark than this. */
const REACH = 8;

/** Curly quotes, dashes, ellipses and the like, as WordPress sets them: each text between tags on its own. */
export function texturize(html: string): string {
  let literalDepth = 0;
  return tokenize(html)
    .map(({ kind, name, source }) => {
      if (LITERAL_ELEMENTS.has(name)) literalDepth = Math.max(0, literalDepth + (kind === 'open' ? 1 : -1));
      if (kind !== 'text' || literalDepth > 0) return source;
      return source
        .split(SHORTCODE_TAG)
        .map((part, index) => (index % 2 === 0 ? texturizeText(part) : part))
        .join('');
    })
    .join('');
}

function texturizeText(text: string): string {
  return setDashes(curlQuotes(text.replace(SIGN, (sign) => SIGNS[sign] ?? sign))).replace(DIMENSIONS, '$1×');
}

function around(text: string, index: number, length: number): [before: string, after: string] {
  return [text.slice(Math.max(0, index - REACH), index), text.slice(index + length, index + length + REACH)];
}

function curlQuotes(text: string): string {
  // After a digit, a mark means feet or inches unless there is a quotation for it to close.
  const isOpen = { single: false, double: false };
  return text.replace(/['"]/g, (mark, index: number) => {
    const [before, after] = around(text, index, 1);
    const followsDigit = /\d$/.test(before);
    if (mark === '"') {
      const wasOpen = isOpen.double;
      isOpen.double = OPENS_QUOTE.test(before) && !/^(?:\s|&nbsp;)/.test(after) && !before.endsWith('"');
      if (isOpen.double) return '“';
      return followsDigit && !wasOpen ? '″' : '”';
    }
    if (ELISION.test(after) || SHORT_YEAR.test(after)) return '’';
    if (OPENS_QUOTE.test(before)) {
      isOpen.single = true;
      return '‘';
    }
    if (!FOLLOWS_QUOTE.test(after)) return '’';
    const wasOpen = isOpen.single;
    isOpen.single = false;
    return followsDigit && !wasOpen && !/'\d\d$/.test(before) ? '′' : '’';
  });
}

function setDashes(text: string): string {
  return text.replace(/--?/g, (dash, index: number) => {
    const [before, after] = around(text, index, dash.length);
    const standsAlone = SPACE_BEFORE.test(before) && SPACE_AFTER.test(after);
    if (dash === '-') return standsAlone ? '–' : dash;
    // `xn--` starts an international domain name.
    if (before.endsWith('xn')) return dash;
    return standsAlone ? '—' : '–';
  });
}
