const BUILT_IN = 'audio|caption|embed|gallery|playlist|video|wp_caption';

/** Which names plugins have registered is known only to PHP, so any name with an attribute counts. */
export const SHORTCODE_TAG: RegExp = new RegExp(
  String.raw`(\[(?:(?:${BUILT_IN})(?=[\s/\]])|[a-z][\w-]* [\w-]+=)[^[\]]*\])`,
);
const BUILT_IN_TAG = new RegExp(String.raw`\[(/?)(${BUILT_IN})(?=[\s/\]])[^[\]]*\]`, 'g');

/** Removes WordPress's own shortcodes, with whatever they enclose. */
export function withoutShortcodes(text: string): string {
  const kept: string[] = [];
  let open: { name: string | undefined; keptBefore: number } | undefined;
  let position = 0;
  for (const { 0: tag, 1: slash, 2: name, index } of text.matchAll(BUILT_IN_TAG)) {
    kept.push(text.slice(position, index));
    position = index + tag.length;
    if (slash && open && open.name === name) kept.length = open.keptBefore;
    open = slash ? undefined : { name, keptBefore: kept.length };
  }
  return kept.join('') + text.slice(position);
}
