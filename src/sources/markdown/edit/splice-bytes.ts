import { type Charset, WINDOWS_1252_EXTRAS } from '../document/decode.ts';
import { cannotEdit } from './editor.ts';

/** The file with the text that it starts with replaced. The bytes of the rest are never decoded. */
export function replaceStart(bytes: Buffer, charset: Charset, before: string, after: string): Buffer {
  const old = encode(before, charset);
  const end = charset.bomLength + old.length;
  if (!old.equals(bytes.subarray(charset.bomLength, end)))
    throw cannotEdit(`its frontmatter is not valid ${charset.encoding.toUpperCase()}`);
  return Buffer.concat([bytes.subarray(0, charset.bomLength), encode(after, charset), bytes.subarray(end)]);
}

function encode(text: string, { encoding }: Charset): Buffer {
  switch (encoding) {
    case 'utf-8':
      return Buffer.from(text);
    case 'utf-16le':
      return Buffer.from(text, 'utf16le');
    case 'utf-16be':
      return Buffer.from(text, 'utf16le').swap16();
    case 'windows-1252':
      return Buffer.from(
        text.replace(/[\u0100-\uffff]/g, (character) =>
          String.fromCharCode(0x80 + WINDOWS_1252_EXTRAS.indexOf(character)),
        ),
        'latin1',
      );
  }
}
