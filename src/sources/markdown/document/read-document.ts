import type { JsonObject } from '../../../util/json.ts';
import { warnOfCharset } from './decode.ts';
import { Fields } from './fields/fields.ts';
import { interpretDocument } from './fields/interpret-document.ts';
import { overlap } from './fields/schedule.ts';
import { firstHeading } from './first-heading.ts';
import { checkLimits } from './frontmatter/limits.ts';
import { lineOfKey } from './frontmatter/locate.ts';
import { parseBlock } from './frontmatter/parse-block.ts';
import { checkForStrayFrontmatter } from './frontmatter/stray-frontmatter.ts';
import { checkLaterBlocks } from './later-blocks.ts';
import { collectReading, detach, type Warn } from './reading.ts';
import { type SplitFile, splitFile } from './split-file.ts';
import type { Document, Reading, ReadOptions } from './types.ts';
import { isUnfinished } from './unfinished.ts';

/** Reads a post's file. Never throws: a file that cannot be read gives no value and an error. */
export function readDocument(bytes: Uint8Array, options: ReadOptions): Reading<Document> {
  return detach(parseDocument(bytes, options));
}

/** Like `readDocument`, but the result keeps the file's text in memory until the caller copies it. */
export function parseDocument(bytes: Uint8Array, options: ReadOptions): Reading<Document> {
  return collectReading((warn) => {
    const { fields, file } = readFields(bytes, warn);
    const document = interpretDocument(fields, options);
    if (isUnfinished(file)) {
      warn(1, 'the file is empty, or ends where its frontmatter begins, so the post is a draft');
      return { ...document, status: 'draft' };
    }
    const schedule = overlap(document.schedule, checkLaterBlocks(file, options, warn));
    return { ...document, schedule, title: document.title ?? firstHeading(file.body()) };
  });
}

/** Reads a manifest's entry by the rules for frontmatter. Its `file` says where it lies, and is not meta. */
export function documentFromEntry(entry: JsonObject, options: ReadOptions): Reading<Document> {
  const reading = collectReading((warn) => {
    const { file: _file, ...data } = entry;
    checkLimits(data, Number.POSITIVE_INFINITY);
    const fields = new Fields({ entries: Object.entries(data), overridden: [] }, (_, message) =>
      warn(1, message),
    );
    return interpretDocument(fields, options);
  });
  return detach(reading);
}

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
