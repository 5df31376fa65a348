import { interpretDocument } from './fields/interpret-document.ts';
import { firstHeading } from './first-heading.ts';
import { readFields } from './read-fields.ts';
import { collectReading, detach } from './reading.ts';
import type { Document, Reading, ReadOptions } from './types.ts';

/** Reads a post's file. Never throws: a file that cannot be read gives no value and an error. */
export function readDocument(bytes: Uint8Array, options: ReadOptions): Reading<Document> {
  return detach(parseDocument(bytes, options));
}

/** The same, for a caller that copies the result, which still holds on to the file's text. */
export function parseDocument(bytes: Uint8Array, options: ReadOptions): Reading<Document> {
  return collectReading((warn) => {
    const { fields, body } = readFields(bytes, warn);
    const document = interpretDocument(fields, options);
    return document.title === null ? { ...document, title: firstHeading(body()) } : document;
  });
}
