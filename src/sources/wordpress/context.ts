import type { Compilable } from 'kysely';
import type { ContentModel } from '../../model/content-model.ts';
import type { Viewer } from '../../model/source.ts';
import type { Table } from './sql/tables.ts';

/** Visitors' rows are cached, so what they may not see is taken out first. */
export interface Secrecy<Row> {
  /** Runs only for visitors. It must give the same for the same statement. */
  readonly redact?: (rows: Row[]) => Row[];
  /** The rows cannot be redacted, and so must not leave this process. */
  readonly staysLocal?: boolean;
}

export type Read = <Row>(query: Compilable<Row>, secrecy?: Secrecy<NoInfer<Row>>) => Promise<Row[]>;

/** What every read needs. */
export interface Context {
  readonly run: Read;
  readonly viewer: Viewer;
  readonly table: Table;
  readonly model: ContentModel;
  /** The post types that are served. Rows of any other are never read as posts. */
  readonly types: readonly string[];
}

export function groupBy<Item, Key>(items: readonly Item[], keyOf: (item: Item) => Key): Map<Key, Item[]> {
  const groups = new Map<Key, Item[]>();
  for (const item of items) {
    const group = groups.get(keyOf(item));
    if (group) group.push(item);
    else groups.set(keyOf(item), [item]);
  }
  return groups;
}

/** The positive numbers among references. */
export function numbersIn(refs: readonly { by: string; value: string | number }[]): number[] {
  return refs.flatMap(({ by, value }) =>
    by === 'number' && typeof value === 'number' && value > 0 ? [value] : [],
  );
}

export function textsIn(refs: readonly { by: string; value: string | number }[], by: string): string[] {
  return refs.flatMap((ref) => (ref.by === by ? [String(ref.value)] : []));
}
