import { PostmetaError } from '../../model/errors.ts';
import type { Field } from '../../model/fields/field.ts';
import { FieldScope, misfitOf } from '../../model/fields/read-field.ts';
import { applyEdits, type MetaChange, type RowEdits, withValues } from '../../model/meta-change.ts';
import { plainText } from '../../render/summary.ts';
import { isJsonList, isJsonObject, type JsonValue, mapValues } from '../../util/json.ts';

const MOST_STRIPPINGS = 5;

/** What the fields that register one key ask of a write to it. */
export class WriteGuard {
  readonly #fields: readonly Field[];
  readonly #timeZone: string;

  constructor(fields: readonly Field[], timeZone: string) {
    this.#fields = fields;
    this.#timeZone = timeZone;
  }

  /** The change, sanitised. Throws if its value does not fit. */
  admit(given: MetaChange): MetaChange {
    const change = withValues(given, (value, role) =>
      role === 'value' ? this.#fields.reduce(sanitized, value) : value,
    );
    if ('value' in change) this.#require(change.key, [change.value]);
    return change.kind === 'increment' ? { ...change, start: this.#fields[0]?.default } : change;
  }

  /** For what only the rows tell: a sum that is out of range, or the deletion of a required key. */
  confirm(change: MetaChange, rows: readonly JsonValue[], edits: RowEdits | null): RowEdits | null {
    const result = edits && applyEdits(rows, edits);
    if (result && (change.kind === 'increment' || result.length === 0))
      this.#require(change.key, result.slice(0, 1));
    return edits;
  }

  #require(key: string, rows: readonly JsonValue[]): void {
    for (const field of this.#fields) {
      // An item of a repeater is removed by deleting its rows, required or not.
      if (rows.length === 0 && /_\d+_/.test(key.slice(0, -field.key.length))) continue;
      // The rows that go with a repeater's count are written one by one, so they cannot be required yet.
      const inner =
        typeof rows[0] === 'object'
          ? field.fields
          : field.fields?.map((one) => ({ ...one, required: false }));
      const misfit = misfitOf(FieldScope.only(key, rows, this.#timeZone), { ...field, key, fields: inner });
      if (misfit) throw new PostmetaError('BAD_USER_INPUT', `The field ${misfit}.`);
    }
  }
}

function sanitized(value: JsonValue, field: Field): JsonValue {
  if (isJsonList(value)) return value.map((item) => sanitized(item, field));
  if (typeof value === 'string') return field.sanitize ? withoutMarkup(value) : value;
  if (!isJsonObject(value)) return value;
  const undeclared = { ...field, sanitize: field.fields ? undefined : field.sanitize };
  return mapValues(value, (item, key) =>
    sanitized(item, field.fields?.find((inner) => inner.key === key) ?? undeclared),
  );
}

/** Entities stay as typed. Stripping repeats, since it can bring the halves of a tag together. */
function withoutMarkup(given: string): string {
  let text = given;
  for (let round = 0; round < MOST_STRIPPINGS; round++) {
    const stripped = plainText(text.replaceAll('&', '&amp;'));
    if (stripped === text) return text;
    text = stripped;
  }
  return text.replaceAll('<', '&lt;');
}
