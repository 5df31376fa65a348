import type { Frontmatter } from '../frontmatter/parse-block.ts';
import { isBlank, isFalse, type RawEntry, type RawValue } from '../frontmatter/raw-value.ts';
import { MAX_WARNINGS, quote } from '../reading.ts';
import { isStructuralKey } from '../structural-keys.ts';

export interface Field {
  /** As written. */
  readonly key: string;
  /** What `Fields` finds it by. */
  readonly name: string;
  readonly value: RawValue;
  /** False for a key that is meta, and only stands in for a structural one: it may hold anything. */
  readonly isStructural: boolean;
}

/** A site's files repeat a few keys, so each key's name is worked out once. */
const knownKeys = new Map<string, Omit<Field, 'value'>>();
const MAX_KNOWN_KEYS = 500;
const MAX_KNOWN_LENGTH = 100;

/**
 * A file's top-level keys, found by name. A structural key's name is the key in lower case. Any other
 * key's name also has no `_` or `-` inside it, so `pubdate` finds `pubDate` and `pub_date`.
 */
export class Fields {
  readonly list: readonly Field[];
  private readonly byName = new Map<string, Field>();
  private readonly superseded: Field[];
  private readonly onWarning: (key: string, message: string) => void;
  private warningCount = 0;

  constructor({ entries, overridden }: Frontmatter, onWarning: (key: string, message: string) => void) {
    this.onWarning = onWarning;
    this.superseded = overridden.map(toField);
    this.list = entries.map(toField);
    for (const field of this.list) this.add(field);
  }

  get(name: string): Field | undefined {
    return this.byName.get(name);
  }

  /** The first result that is not undefined, from the named keys that are present and not blank. */
  find<Result>(names: readonly string[], read: (field: Field) => Result | undefined): Result | undefined {
    for (const name of names) {
      const field = this.byName.get(name);
      const result = field === undefined || isBlank(field.value) ? undefined : read(field);
      if (result !== undefined) return result;
    }
    return undefined;
  }

  /** Every value that was given under a name and is not blank, those that a later one replaced included. */
  every(name: string): Field[] {
    const last = this.byName.get(name);
    if (last === undefined) return [];
    const earlier = this.superseded.filter((field) => field.name === name);
    return [last, ...earlier].filter((field) => !isBlank(field.value));
  }

  warn(field: Field, message: string): void {
    // Finding a key's line is a search of the whole block.
    if (++this.warningCount <= MAX_WARNINGS) this.onWarning(field.key, message);
  }

  /** Warns that a structural key has a value of the wrong kind. Themes take `false` to mean "none". */
  ignore(field: Field, expected: string): undefined {
    if (field.isStructural && !isFalse(field.value))
      this.warn(field, `${quote(field.key)} must be ${expected}, and was ignored`);
    return undefined;
  }

  private add(field: Field): void {
    const earlier = this.byName.get(field.name);
    if (earlier !== undefined) this.superseded.push(earlier);
    if (earlier !== undefined && field.isStructural) {
      this.warn(field, `the key ${quote(field.key)} repeats ${quote(earlier.key)}; the last value was used`);
    }
    this.byName.set(field.name, field);
  }
}

function toField([key, value]: RawEntry): Field {
  let known = knownKeys.get(key);
  if (known === undefined) {
    const isStructural = isStructuralKey(key);
    known = { key, name: nameOf(key, isStructural), isStructural };
    if (knownKeys.size < MAX_KNOWN_KEYS && key.length <= MAX_KNOWN_LENGTH) knownKeys.set(key, known);
  }
  return { key: known.key, name: known.name, isStructural: known.isStructural, value };
}

function nameOf(key: string, isStructural: boolean): string {
  const lowerCase = key.toLowerCase();
  // A leading `_` stays, so that protected meta never fills a public field.
  if (isStructural || key.startsWith('_')) return lowerCase;
  // Ruby writes a symbol as `:draft`, and a stray space must not publish a draft either.
  const joined = lowerCase.replace(/^:|[_-]/g, '').trim();
  return joined !== lowerCase && isStructuralKey(joined) ? lowerCase : joined;
}
