import { type AcfField, acfFieldsAt } from '../../model/fields/acf-field.ts';
import { alternativesIn, readAcfStorage, typesOfRule } from '../../model/fields/acf-storage.ts';
import { type MetaWrite, NO_EDITS, type RowEdits } from '../../model/meta-change.ts';
import type { Node } from '../../model/node.ts';
import { isJsonList, type JsonValue, textOf } from '../../util/json.ts';
import { loadAcfGroups } from './acf-groups.ts';
import { asAcfField, cannotSpread, isSpread, planAcfRows, type StoredRows } from './acf-rows.ts';
import type { Context } from './context.ts';
import type { LockedRow, LockedRows } from './meta-rows.ts';
import { fromStored, toStored } from './php/stored-value.ts';

/** Whether a write may bear on ACF's rows for its key. */
export function touchesAcf({ change, acfFields }: MetaWrite): boolean {
  return (
    change.kind !== 'delete' &&
    (acfFields.length > 0 || ('value' in change && typeof change.value === 'object'))
  );
}

/** The edits of each key: the written one and, for an ACF field, those that go with it. */
export async function planWrite(
  context: Context,
  node: Node,
  write: MetaWrite,
  locked: LockedRows,
): Promise<Map<string, RowEdits>> {
  const { change } = write;
  const { key } = change;
  const rows = (locked.get(key) ?? []).map((row) => row.value);
  const edits = write.editRows(rows, (value) => fromStored(toStored(value)));
  const planned = new Map(edits ? [[key, edits]] : []);
  const isDeclined = !edits && (change.kind === 'add' || ('only' in change && change.only !== undefined));
  if (!touchesAcf(write) || isDeclined) return planned;

  const stored: StoredRows = new Map([...locked].map(([name, own]) => [name, own[0]?.value ?? null]));
  const field = await acfFieldOf(context, node, write, stored);
  if (field && 'value' in change && isSpread(field, change.value)) {
    if (change.kind === 'add' && rows.length > 0) throw cannotSpread(key, 'already has its one row in ACF');
    planned.clear();
    for (const [name, value] of planAcfRows(field, key, change.value, stored)) {
      const own = editsTo(value, locked.get(name) ?? []);
      if (own) planned.set(name, own);
    }
  } else if (field?.key !== undefined && !stored.get(`_${key}`)) {
    planned.set(`_${key}`, editsTo(field.key, locked.get(`_${key}`) ?? []) ?? NO_EDITS);
  }
  return planned;
}

/** From the declared export, else the database's own definitions, else a declared group. */
async function acfFieldOf(
  context: Context,
  node: Node,
  write: MetaWrite,
  stored: StoredRows,
): Promise<AcfField | undefined> {
  const { key } = write.change;
  const fieldKey = textOf(stored.get(`_${key}`) ?? null);
  const isNamed = (field: AcfField): boolean => field.key === fieldKey;
  if (write.acfFields.length > 0)
    return (
      write.acfFields.find(isNamed) ??
      write.acfFields.find((field) => isInStoredLayout(field, key, stored)) ??
      write.acfFields[0]
    );

  const groups = await loadAcfGroups(context);
  const fieldsIn = (some: typeof groups): AcfField[] =>
    some.flatMap((group) => readAcfStorage(group.fields, false)).flatMap((field) => acfFieldsAt(field, key));
  if (!fieldKey.startsWith('field_')) {
    const isOwnType = (type: string): boolean =>
      node.kind === 'post' && (type === node.type || type === 'any');
    return fieldsIn(
      groups.filter((group) => alternativesIn(group.location).flatMap(typesOfRule).some(isOwnType)),
    )[0];
  }
  const found = fieldsIn(groups).find(isNamed);
  if (found) return found;
  if (write.field?.type === 'group') return asAcfField(write.field);
  const own = stored.get(key) ?? '';
  const hasPartRows = [...stored.keys()].some((name) => name.startsWith(`_${key}_`));
  if (hasPartRows && typeof own !== 'object' && !write.field)
    throw cannotSpread(key, "is an ACF field with parts, and --fields does not name ACF's export of it");
  return undefined;
}

/** Layouts may each have a field of one name. `blocks_2_text` is that of the third layout in `blocks`. */
function isInStoredLayout({ name, layout }: AcfField, key: string, stored: StoredRows): boolean {
  const [, list = '', index] = /^(.*)_(\d+)_$/s.exec(key.slice(0, -name.length)) ?? [];
  const layouts = stored.get(list);
  return isJsonList(layouts) && layouts[Number(index)] === layout;
}

/** Makes every row of a key hold the value, or removes them all. Null when that is so already. */
function editsTo(value: JsonValue | undefined, rows: readonly LockedRow[]): RowEdits | null {
  if (value === undefined) return rows.length > 0 ? { ...NO_EDITS, removed: new Set(rows.keys()) } : null;
  if (rows.length === 0) return { ...NO_EDITS, added: [value] };
  const differing = [...rows.entries()].filter(([, row]) => row.stored !== toStored(value));
  return differing.length > 0
    ? { ...NO_EDITS, replaced: new Map(differing.map(([position]) => [position, value])) }
    : null;
}
