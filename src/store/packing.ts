import { Pool, type Value, type Values } from './values.ts';

const MARK = '\0';

/** `2026-01-15T10:00:00` is 20260115100000, which sorts the same way. No date is NaN. */
export function packMoment(moment: string | null | undefined): number {
  if (!moment) return Number.NaN;
  let number = 0;
  for (let index = 0; index < moment.length; index++) {
    const digit = moment.charCodeAt(index) - 48;
    if (digit >= 0 && digit <= 9) number = 10 * number + digit;
  }
  return number;
}

export function unpackMoment(number: number): string | null {
  if (Number.isNaN(number)) return null;
  const digits = String(number).padStart(14, '0');
  const [day, time] = [`${digits.slice(0, 4)}-${digits.slice(4, 6)}-${digits.slice(6, 8)}`, digits.slice(8)];
  return `${day}T${time.slice(0, 2)}:${time.slice(2, 4)}:${time.slice(4)}`;
}

/** A post's key, path and URI each hold its slug. With a mark in its place, they are the same for most posts. */
export class SlugField {
  readonly name: string;
  readonly #pool = new Pool();
  /** What was around the slug in the last value, and its cell. */
  #last: { before: string; after: string; cell: number } | undefined;

  constructor(name: string) {
    this.name = name;
  }

  pack(values: Values, value: Value, slug: string): number {
    if (typeof value !== 'string') return values.add(value, this.#pool);
    const last = this.#last;
    const isLikeLast =
      last !== undefined &&
      value.length === last.before.length + slug.length + last.after.length &&
      value.slice(last.before.length, value.length - last.after.length) === slug &&
      value.startsWith(last.before) &&
      value.endsWith(last.after);
    if (isLikeLast) return last.cell;
    if (value.includes(MARK)) return values.add(MARK + MARK + value, this.#pool);
    const start = value.indexOf(slug);
    if (start === -1) return values.add(value, this.#pool);
    const [before, after] = [value.slice(0, start), value.slice(start + slug.length)];
    this.#last = { before, after, cell: values.add([before, after].join(MARK), this.#pool) };
    return this.#last.cell;
  }
}

export function withSlug(value: Value, slug: string): Value {
  if (typeof value !== 'string') return value;
  if (value.startsWith(MARK + MARK)) return value.slice(2);
  const start = value.indexOf(MARK);
  return start === -1 ? value : [value.slice(0, start), slug, value.slice(start + 1)].join('');
}
