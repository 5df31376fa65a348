import { lineAt } from '../lines.ts';
import type { Block } from './locate.ts';

/** The line of the file on which a top-level key is last set; the block's first line if it is not found. */
export function lineOfKey(text: string, block: Block, key: string): number {
  const source = text.slice(block.start, block.end);
  const name = key.replace(
    /[^\w]/g,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
  const pattern = new RegExp(String.raw`^([ \t]*)[[{]{0,2}["']?${name}["']?[ \t]*[:=\].]`, 'gm');
  let best = { index: 0, indent: Number.POSITIVE_INFINITY };
  for (const { 1: indent = '', index } of source.matchAll(pattern)) {
    // TOML cannot repeat a key, and lists its top-level keys first.
    const isBetter = block.dialect === 'toml' ? indent.length < best.indent : indent.length <= best.indent;
    if (isBetter) best = { index, indent: indent.length };
  }
  return block.firstLine + lineAt(source, best.index) - 1;
}
