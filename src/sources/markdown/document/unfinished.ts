import { mayOpenBlock } from './later-blocks.ts';
import { type SplitFile, splitFile } from './split-file.ts';

/** Matches invisible characters, and the remains of a character that was cut in two. */
const INVISIBLE = /^[\s\u200b\u2060\ufffd]*/;
const DIRECTIVE = /^%YAML 1\.\d\s+/;
const OPENINGS = [
  /^(?:-*|\+*|;*)$/,
  /^-{4,}\s+[a-z][\w-]* *:?$/,
  /^%(?:Y|YA|YAM|YAML(?: 1\.?\d?)?)?$/,
  /^\{\s*(?:"[^"\r\n]*"?|'[^'\r\n]*'?|\w+|\/)?$/,
];

/** Whether a file is empty, or ends before it is plain that it opens with frontmatter. */
export function isUnfinished({ charset, head, block }: SplitFile): boolean {
  if (block !== null) return false;
  const isPartOfMark = charset.encoding === 'windows-1252' && /^(?:ï»?|[ÿþ])$/.test(head);
  return isPartOfMark || isOnlyAnOpening(head);
}

function isOnlyAnOpening(text: string): boolean {
  const visible = text.replace(INVISIBLE, '').replace(DIRECTIVE, '').trimEnd();
  return OPENINGS.some((opening) => opening.test(visible));
}

/**
 * What bytes say of a save that may be under way. They are `cut` when they end before their frontmatter does, and
 * `open` when more bytes could still hide the post.
 */
export function completeness(bytes: Uint8Array): 'cut' | 'open' | 'decided' {
  try {
    const file = splitFile(bytes);
    if (file.block === null) return isUnfinished(file) ? 'cut' : 'open';
    const body = file.body();
    return isOnlyAnOpening(body) || mayOpenBlock(body) || !body.trimStart().includes('\n')
      ? 'open'
      : 'decided';
  } catch {
    return 'cut';
  }
}
