import { badInput } from '../model/errors.ts';
import type { SortValue } from '../model/query/order.ts';
import type { MaybePromise } from '../util/maybe-promise.ts';
import type { Named } from '../util/text.ts';

export const DEFAULT_PAGE_SIZE = 10;
export const MAX_PAGE_SIZE = 1000;

export interface ForwardArgs {
  readonly first?: number | null | undefined;
  readonly after?: string | null | undefined;
}

/** Its parts are functions, so that only what a query selects is worked out. */
export interface Page<Item> {
  nodes(): MaybePromise<readonly Item[]>;
  cursorAt(index: number): MaybePromise<string | null>;
  hasNextPage(): MaybePromise<boolean>;
  hasPreviousPage(): MaybePromise<boolean>;
}

/** Too large a size is cut down rather than refused, because starters ask for 10,000 to mean "all". */
export function pageSize(argument: string, size: number | null | undefined): number {
  if (size !== null && size !== undefined && size < 0)
    throw badInput(argument, `must not be negative, but is ${size}`);
  return Math.min(size ?? DEFAULT_PAGE_SIZE, MAX_PAGE_SIZE);
}

/** `ordering` names the order that the position belongs to. */
export function encodeCursor(ordering: string, position: readonly SortValue[]): string {
  return Buffer.from(JSON.stringify([ordering, ...position])).toString('base64url');
}

export function decodeCursor(
  argument: string,
  cursor: string,
  ordering: string,
  isPosition: (values: readonly unknown[]) => boolean,
): SortValue[] {
  const [madeFor, ...position] = parseList(Buffer.from(cursor, 'base64url').toString());
  if (typeof madeFor === 'string' && madeFor !== ordering)
    throw badInput(argument, 'is a cursor from another ordering');
  if (madeFor !== ordering || !isPosition(position)) throw badInput(argument, 'is not a cursor');
  return position as SortValue[];
}

function parseList(text: string): unknown[] {
  try {
    const parsed: unknown = JSON.parse(text);
    return Array.isArray(parsed) ? parsed : [];
  } catch {
    return [];
  }
}

export function decodeNamedCursor(cursor: string | null | undefined): Named | null {
  if (!cursor) return null;
  const isNamed = ([name, id]: readonly unknown[]): boolean =>
    typeof name === 'string' && Number.isSafeInteger(id);
  const [name, databaseId] = decodeCursor('after', cursor, 'name', isNamed);
  return { name: name as string, databaseId: databaseId as number };
}

/** `rest` is the list from the page's start, with at least one item beyond the page if there is one. */
export function namedPage<Item extends Named>(
  rest: readonly Item[],
  size: number,
  hasPrevious: boolean,
): Page<Item> {
  const nodes = rest.slice(0, size);
  return {
    nodes: () => nodes,
    cursorAt: (index) => {
      const node = nodes.at(index);
      return node ? encodeCursor('name', [node.name, node.databaseId]) : null;
    },
    hasNextPage: () => rest.length > size,
    hasPreviousPage: () => hasPrevious,
  };
}
