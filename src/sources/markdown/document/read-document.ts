import { interpretDocument } from './fields/interpret-document.ts';
import { overlap } from './fields/schedule.ts';
import { firstHeading } from './first-heading.ts';
import { checkLaterBlocks } from './later-blocks.ts';
import { readFields } from './read-fields.ts';
import { collectReading, detach } from './reading.ts';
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
