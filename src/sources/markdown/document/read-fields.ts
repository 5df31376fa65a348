import { warnOfCharset } from './decode.ts';
import { Fields } from './fields/fields.ts';
import { lineOfKey } from './frontmatter/line-of-key.ts';
import { parseBlock } from './frontmatter/parse-block.ts';
import { checkForStrayFrontmatter } from './frontmatter/stray-frontmatter.ts';
import type { Warn } from './reading.ts';
import { type SplitFile, splitFile } from './split-file.ts';

/** The steps that posts and profiles share: from bytes to top-level keys. */
export function readFields(bytes: Uint8Array, warn: Warn): { fields: Fields; file: SplitFile } {
  const file = splitFile(bytes);
  const { charset, head, block } = file;
  warnOfCharset(bytes, charset, warn);
  if (block === null) {
    checkForStrayFrontmatter(head, warn);
    return { fields: new Fields({ entries: [], overridden: [] }, (_, message) => warn(1, message)), file };
  }
  const frontmatter = parseBlock(head, block, warn);
  const fields = new Fields(frontmatter, (key, message) => warn(lineOfKey(head, block, key), message));
  return { fields, file };
}
