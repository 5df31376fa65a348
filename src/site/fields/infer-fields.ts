import { camelCase, type Field, type FieldType } from '../../model/fields/field.ts';
import { fieldAt } from '../../model/fields/registry.ts';
import { readValue } from '../../model/fields/values.ts';
import { isJsonList, isJsonObject, type JsonValue } from '../../util/json.ts';
import { orNull } from '../../util/or-null.ts';
import { plural } from '../../util/text.ts';

export interface InferredField extends Field {
  /** Says that the values were of several kinds. */
  readonly conflict?: string | undefined;
}

/** Deeper objects are left as JSON. */
const MOST_LEVELS = 3;
/** An object with more keys than this is a lookup table, not a group. */
const MOST_GROUP_KEYS = 40;

/** Each kind is a kind of the next, so their mixture is no conflict. */
const WIDER: Partial<Record<FieldType, FieldType>> = { integer: 'number', date: 'datetime', url: 'string' };

/** What one key's values have been, kept as counts so that any number of posts fits in memory. */
export class Samples {
  readonly #kinds = new Map<FieldType, { count: number; example: string }>();
  readonly #inner = new Map<string, Samples>();
  readonly #level: number;
  #isList = false;

  constructor(level = 0) {
    this.#level = level;
  }

  /** `isText`: the source stores numbers as text. */
  addRows(key: string, rows: readonly JsonValue[], where: string, isText: boolean): void {
    const samples = this.#inner.get(key) ?? new Samples(this.#level + 1);
    this.#inner.set(key, samples);
    if (rows.length > 1 || rows.some(isJsonList)) samples.#isList = true;
    for (const value of rows.flatMap((row) => (isJsonList(row) ? row : [row])))
      samples.#add(value, where, isText);
  }

  /** Their names may clash. */
  fields(): InferredField[] {
    const fields = [...this.#inner]
      .filter(([key]) => key !== '')
      .map(([key, samples]) => samples.#field(key));
    return fields.map((field) => (field.fields ? apartFrom(fields, field) : field));
  }

  #add(value: JsonValue, where: string, isText: boolean): void {
    if (value === null || value === '') return;
    const kind = kindOf(value, isText);
    const seen = this.#kinds.get(kind) ?? { count: 0, example: where };
    this.#kinds.set(kind, { ...seen, count: seen.count + 1 });
    if (kind !== 'group' || this.#level >= MOST_LEVELS || this.#inner.size > MOST_GROUP_KEYS) return;
    for (const [key, inner] of Object.entries(value)) this.addRows(key, [inner as JsonValue], where, isText);
  }

  #field(key: string): InferredField {
    const all = [...this.#kinds.keys()];
    const kinds = all.filter((kind) => !all.some((other) => other === WIDER[kind]));
    const fields = this.#inner.size <= MOST_GROUP_KEYS ? this.fields() : [];
    const isScalar = !kinds.includes('group') && !kinds.includes('json');
    let type = kinds.length === 1 ? (kinds[0] as FieldType) : isScalar ? 'string' : 'json';
    if (type === 'group' && fields.length === 0) type = 'json';
    const conflict = [...this.#kinds]
      .map(([kind, { count, example }]) => `${plural(count, `${kind} value`)} (${example})`)
      .join(', ');
    return {
      key,
      graphqlName: camelCase(key) || 'field',
      origin: '',
      type,
      list: (this.#isList && type !== 'json') || undefined,
      fields: type === 'group' ? fields : undefined,
      conflict: kinds.length > 1 ? conflict : undefined,
    };
  }
}

/** A group `size` reads the key `size_width` as its `width`, so it stays a group only if the two agree. */
function apartFrom(siblings: readonly InferredField[], group: InferredField): InferredField {
  const rival = siblings.find((sibling) => {
    const inner = sibling === group ? undefined : fieldAt(group, sibling.key);
    return inner && (inner.type !== sibling.type || inner.list !== sibling.list || inner.type === 'group');
  });
  if (!rival) return group;
  const conflict = `as a group it would read ${JSON.stringify(rival.key)}, which holds values of another kind`;
  return { ...group, type: 'json', list: undefined, fields: undefined, conflict };
}

function kindOf(value: JsonValue, isText: boolean): FieldType {
  if (typeof value === 'boolean') return 'boolean';
  if (typeof value === 'object')
    return isJsonObject(value) && !Object.keys(value).some((key) => /^\d+$/.test(key)) ? 'group' : 'json';
  if (typeof value === 'number' || (isText && /^-?(?:0|[1-9]\d{0,14})(?:\.\d+)?$/.test(value)))
    return fits('integer', value) ? 'integer' : 'number';
  if (/^\d{4}-\d\d-\d\d$/.test(value) && fits('date', value) && fits('datetime', value)) return 'date';
  if (/^\d{4}-\d\d-\d\d[T ]\d/.test(value) && fits('datetime', value)) return 'datetime';
  return /^https?:\/\/\S+$/.test(value) && fits('url', value) ? 'url' : 'string';
}

function fits(type: FieldType, value: JsonValue): boolean {
  return orNull(() => readValue({ key: '', graphqlName: '', origin: '', type }, value, '', 'UTC')) !== null;
}
