import { badInput } from '../../../model/errors.ts';

/** In GraphQL, a field that is not given is either absent or null. */
export type Optional<Fields> = { readonly [Name in keyof Fields]?: Fields[Name] | null | undefined };

/** Stands for every post type, or every status. */
export const ANY = 'any';
export const MAX_LIST_LENGTH = 1000;

export function limited<Item>(
  argument: string,
  items: readonly Item[],
  most: number = MAX_LIST_LENGTH,
): readonly Item[] {
  if (items.length > most) throw badInput(argument, `takes at most ${most} items, but has ${items.length}`);
  return items;
}
