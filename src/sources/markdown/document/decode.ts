import { isUtf8 } from 'node:buffer';
import { lineAt } from './lines.ts';
import { ReadError, type Warn } from './reading.ts';

export type Encoding = 'utf-8' | 'utf-16le' | 'utf-16be' | 'windows-1252';

export interface Charset {
  readonly encoding: Encoding;
  /** The length of the byte-order mark, which is not part of the text; 0 with none. */
  readonly bomLength: number;
  /** Some bytes are not valid in the encoding, so encoding the text again would not give the same file. */
  readonly isDamaged: boolean;
}

/** Bytes 0x80 to 0x9F. Some Node releases decode `windows-1252` as Latin-1, which has controls here. */
const WINDOWS_1252_EXTRAS = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8DŽ\x8F\x90‘’“”•–—˜™š›œ\x9DžŸ';

const REPLACEMENT = 0xfffd;
const SNIFFED_BYTES = 256;

export function detectCharset(bytes: Uint8Array): Charset {
  if (startsWith(bytes, [0xff, 0xfe, 0, 0]) || startsWith(bytes, [0, 0, 0xfe, 0xff])) {
    throw new ReadError(1, 'the file is UTF-32, which is not supported; save it as UTF-8');
  }
  const isOdd = bytes.length % 2 === 1;
  if (startsWith(bytes, [0xff, 0xfe])) return { encoding: 'utf-16le', bomLength: 2, isDamaged: isOdd };
  if (startsWith(bytes, [0xfe, 0xff])) return { encoding: 'utf-16be', bomLength: 2, isDamaged: isOdd };
  const unmarked = unmarkedUtf16(bytes);
  if (unmarked !== null) return { encoding: unmarked, bomLength: 0, isDamaged: isOdd };

  const bomLength = startsWith(bytes, [0xef, 0xbb, 0xbf]) ? 3 : 0;
  if (isUtf8(bytes)) return { encoding: 'utf-8', bomLength, isDamaged: false };
  return isMostlyUtf8(bytes.subarray(bomLength))
    ? { encoding: 'utf-8', bomLength, isDamaged: true }
    : { encoding: 'windows-1252', bomLength, isDamaged: false };
}

/** Decodes the whole file, or its first `byteCount` bytes. */
export function decodeAs(bytes: Uint8Array, charset: Charset, byteCount: number = bytes.length): string {
  const buffer = asBuffer(bytes);
  const end = Math.min(byteCount, bytes.length);
  switch (charset.encoding) {
    case 'utf-8':
      return buffer.toString('utf8', charset.bomLength, end);
    case 'utf-16le':
      return buffer.toString('utf16le', charset.bomLength, end);
    case 'utf-16be':
      return Buffer.from(buffer.subarray(charset.bomLength, end - (end % 2)))
        .swap16()
        .toString('utf16le');
    case 'windows-1252':
      return decodeWindows1252(buffer.subarray(charset.bomLength, end));
  }
}

export function warnOfCharset(bytes: Uint8Array, charset: Charset, warn: Warn): void {
  if (charset.encoding === 'windows-1252') {
    const text = decodeAs(bytes, charset);
    const line = lineAt(text, text.search(/[\x80-\uffff]/));
    warn(line, 'the file is not UTF-8, and was read as Windows-1252; save it as UTF-8');
  } else if (charset.isDamaged) {
    const text = decodeAs(bytes, charset);
    const line = lineAt(text, text.indexOf('\ufffd'));
    warn(line, `some bytes are not valid ${charset.encoding.toUpperCase()}, and their characters are lost`);
  }
}

function asBuffer(bytes: Uint8Array): Buffer {
  return Buffer.isBuffer(bytes) ? bytes : Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
}

function startsWith(bytes: Uint8Array, mark: readonly number[]): boolean {
  return mark.every((byte, position) => bytes[position] === byte);
}

/** Fences and Markdown's marks are ASCII, which in UTF-16 has a zero in every other byte. */
function unmarkedUtf16(bytes: Uint8Array): Encoding | null {
  if ((bytes[0] === 0) === (bytes[1] === 0)) return null;
  const highByte = bytes[0] === 0 ? 0 : 1;
  const length = Math.min(bytes.length, SNIFFED_BYTES);
  let score = 0;
  for (let at = 0; at < length; at++) {
    if (bytes[at] === 0) score += at % 2 === highByte ? 1 : -1;
  }
  if (score < 2) return null;
  return highByte === 0 ? 'utf-16be' : 'utf-16le';
}

/** One stray byte must not garble every other accent in a UTF-8 file. */
function isMostlyUtf8(bytes: Uint8Array): boolean {
  const text = asBuffer(bytes).toString('utf8');
  let score = 0;
  for (let at = 0; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code > 0x7f) score += code === REPLACEMENT ? -1 : 1;
  }
  return score >= 0;
}

function decodeWindows1252(bytes: Uint8Array): string {
  const wide = Buffer.allocUnsafe(bytes.length * 2);
  bytes.forEach((byte, position) => {
    const code = byte >= 0x80 && byte <= 0x9f ? WINDOWS_1252_EXTRAS.charCodeAt(byte - 0x80) : byte;
    wide.writeUInt16LE(code, position * 2);
  });
  return wide.toString('utf16le');
}

export function encodeAs(text: string, { encoding }: Charset): Buffer {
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
