import { type IdRef, type NodeKind, parseId, parseNumber } from '../../model/ids.ts';

type TextIdType = 'SLUG' | 'URI' | 'NAME';

/** The reference that an `id` and its `idType` make, or null when the `id` is not of that type. */
export function refOf<IdType extends TextIdType = never>(
  kind: NodeKind,
  id: string,
  idType: IdType | 'ID' | 'DATABASE_ID' | null | undefined,
): IdRef | { by: Lowercase<IdType>; value: string } | null {
  if (!idType || idType === 'ID') return parseId(kind, id);
  if (idType === 'DATABASE_ID') return parseNumber(id);
  return { by: idType.toLowerCase() as Lowercase<IdType>, value: id };
}
