import type { MarkdownIt, StateCore } from 'markdown-it';

const TASK_MARKER = /^\[([ xX])\](?=\s)/;

/** GFM's task lists: `- [x] Done` gets a disabled checkbox. */
export function taskLists(parser: MarkdownIt): void {
  // Before inline parsing, or a link reference named "x" would take the marker.
  parser.core.ruler.before('inline', 'task_lists', addCheckboxes);
}

function addCheckboxes({ tokens }: StateCore): void {
  for (const [index, item] of tokens.entries()) {
    if (item.type !== 'list_item_open' || tokens[index + 1]?.type !== 'paragraph_open') continue;
    const text = tokens[index + 2];
    const marker = text && TASK_MARKER.exec(text.content);
    if (!marker) continue;
    const checked = marker[1] === ' ' ? '' : ' checked';
    text.content = `<input type="checkbox" disabled${checked} />${text.content.slice(marker[0].length)}`;
  }
}
