/** Ignores case and accents, like WordPress's `utf8mb4_unicode_520_ci`. The locale is fixed so that every machine agrees. */
export const compareText: (a: string, b: string) => number = new Intl.Collator('en', { sensitivity: 'base' })
  .compare;

export function compareExact<Value extends string | number>(a: Value, b: Value): number {
  return a < b ? -1 : a > b ? 1 : 0;
}

export function plural(count: number, noun: string): string {
  return `${count.toLocaleString('en')} ${noun}${count === 1 ? '' : 's'}`;
}

export interface Named {
  readonly name: string;
  readonly databaseId: number;
}

/** The order of users and of terms. */
export function compareNamed(a: Named, b: Named): number {
  return compareText(a.name, b.name) || a.databaseId - b.databaseId;
}
