import { editsFor } from '../../../../src/model/meta-change.ts';
import { readDocument } from '../../../../src/sources/markdown/document/read-document.ts';
import { editMeta } from '../../../../src/sources/markdown/edit/edit-meta.ts';

export const read = (bytes) => readDocument(bytes, { timeZone: 'UTC', publicStatuses: [] });

export const change = (bytes, step) =>
  editMeta(bytes, step.key, (rows) => editsFor(step, rows), read) ?? bytes;

export const update = (bytes, key, value) => change(bytes, { kind: 'update', key, value });
