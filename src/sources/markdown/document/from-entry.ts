import type { JsonObject } from '../../../util/json.ts';
import { Fields } from './fields/fields.ts';
import { interpretDocument } from './fields/interpret-document.ts';
import { checkLimits } from './frontmatter/limits.ts';
import { collectReading, detach } from './reading.ts';
import type { Document, Reading, ReadOptions } from './types.ts';

/** Reads a manifest's entry by the rules for frontmatter. Its `file` says where it lies, and is not meta. */
export function documentFromEntry(entry: JsonObject, options: ReadOptions): Reading<Document> {
  const reading = collectReading((warn) => {
    const { file: _file, ...data } = entry;
    checkLimits(data, Number.POSITIVE_INFINITY, 1);
    const fields = new Fields({ entries: Object.entries(data), overridden: [] }, (_, message) =>
      warn(1, message),
    );
    return interpretDocument(fields, options);
  });
  return detach(reading);
}
