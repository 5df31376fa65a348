import type { SplitFile } from './split-file.ts';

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

export function isOnlyAnOpening(text: string): boolean {
  const visible = text.replace(INVISIBLE, '').replace(DIRECTIVE, '').trimEnd();
  return OPENINGS.some((opening) => opening.test(visible));
}
