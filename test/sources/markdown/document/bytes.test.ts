import { describe, expect, it } from 'vitest';
import { detectCharset } from '../../../../src/sources/markdown/document/decode.ts';
import { readBody } from '../../../../src/sources/markdown/document/split-file.ts';
import { read } from './read.ts';

const utf16 = (text: string) => Buffer.from(text, 'utf16le');

const WAYS_TO_SAVE: Record<string, (text: string) => Uint8Array> = {
  'a byte-order mark': (text) => Buffer.from(`\ufeff${text}`),
  'two byte-order marks': (text) => Buffer.from(`\ufeff\ufeff${text}`),
  'UTF-16 LE': (text) => utf16(`\ufeff${text}`),
  'UTF-16 BE': (text) => utf16(`\ufeff${text}`).swap16(),
  'UTF-16 LE with no mark': utf16,
  'UTF-16 BE with no mark': (text) => utf16(text).swap16(),
  CRLF: (text) => Buffer.from(text.replaceAll('\n', '\r\n')),
  CR: (text) => Buffer.from(text.replaceAll('\n', '\r')),
  'CRLF converted twice': (text) => Buffer.from(text.replaceAll('\n', '\r\r\n')),
  'blank lines above': (text) => Buffer.from(`\n \n${text}`),
  'a view into other bytes': (text) => new TextEncoder().encode(`xx${text}`).subarray(2),
};

describe.each([0, 1000, 20_000])('a file with %i characters of padding', (length) => {
  const padding = 'é'.repeat(length);
  const body = `One 🍰\n\n${padding}\n`;
  const files = [
    `---\npad: "${padding}"\ntitle: Größe\nnote: |\n  a\n  b\n---\n${body}`,
    `+++\npad = "${padding}"\ntitle = "Größe"\nnote = """\na\nb\n"""\n+++\n${body}`,
    `{\n"pad": "${padding}",\n"title": "Größe",\n"note": "a\\nb\\n"\n}\n${body}`,
  ];

  it.each(Object.entries(WAYS_TO_SAVE))('reads the same with %s', (_, save) => {
    for (const file of files) {
      expect(read(save(file))).toMatchObject({ title: 'Größe', values: { note: 'a\nb\n' }, problems: [] });
      expect(readBody(save(file))).toBe(body);
    }
  });
});

describe('bytes that are not UTF-8', () => {
  it('are read as Windows-1252, with a warning at the first of them', () => {
    const bytes = Buffer.from('---\ntitle: Plain\n---\n\x93Caf\xe9\x94 \x80', 'latin1');
    expect(read(bytes).problems).toEqual([expect.stringMatching(/^4: .*Windows-1252/)]);
    expect(readBody(bytes)).toBe('“Café” €');
    expect(detectCharset(bytes)).toMatchObject({ encoding: 'windows-1252', bomLength: 0 });
  });

  it('do not garble the rest of a file that is otherwise UTF-8', () => {
    const result = read(Buffer.concat([Buffer.from('---\ntitle: Größe\n---\n'), Buffer.from([0xe9])]));
    expect(result).toMatchObject({
      title: 'Größe',
      problems: [expect.stringMatching(/^4: .*not valid UTF-8/)],
    });
  });

  it.each([
    ['binary', [0x89, 0x50, 0x4e, 0x47, 0, 0, 0, 13]],
    ['UTF-32', [0xff, 0xfe, 0, 0, 0x2d, 0, 0, 0]],
  ])('are refused when they are %s', (cause, bytes) => {
    expect(read(Buffer.from(bytes))).toMatchObject({
      isServed: false,
      problems: [expect.stringContaining(cause)],
    });
  });
});
