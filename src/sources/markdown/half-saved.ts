import { mayOpenBlock } from './document/later-blocks.ts';
import { splitFile } from './document/split-file.ts';
import { isOnlyAnOpening, isUnfinished } from './document/unfinished.ts';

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
