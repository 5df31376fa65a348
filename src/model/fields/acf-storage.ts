import { isJsonList, isJsonObject, type JsonObject, type JsonValue, textOf } from '../../util/json.ts';
import { readBoolean } from '../query/casts.ts';
import type { AcfField } from './acf-field.ts';

const STORAGE: ReadonlyMap<JsonValue | undefined, AcfField['storage']> = new Map([
  ['group', 'group'],
  ['repeater', 'repeater'],
  ['flexible_content', 'flexible'],
  ['clone', 'clone'],
  ...['relationship', 'post_object', 'page_link', 'gallery', 'user', 'checkbox', 'select'].map(
    (type) => [type, 'references'] as const,
  ),
]);

/** Older exports spell a switch as `"0"` or `"1"`. */
export function isOn(value: JsonValue | undefined): boolean {
  return isJsonList(value) ? value.length > 0 : isJsonObject(value) || readBoolean(value ?? false) === true;
}

/** An export from a site without WPGraphQL has no such switch, and hides nothing. */
export function isSwitchedOff(item: JsonObject): boolean {
  return !isOn(item.show_in_graphql ?? true);
}

/** A location is rules that must all hold, or else the next such rules. */
export function alternativesIn(value: JsonValue | undefined): JsonObject[][] {
  return isJsonList(value) ? value.map((rules) => (isJsonList(rules) ? rules.filter(isJsonObject) : [])) : [];
}

export function typesOfRule(rules: readonly JsonObject[]): string[] {
  const named = rules.find(({ param, operator }) => param === 'post_type' && operator === '==');
  if (named) return [named.value === 'all' ? 'any' : textOf(named.value ?? null)];
  if (rules.some(({ param }) => /^page(?:_template|_type|_parent)?$/.test(String(param)))) return ['page'];
  return rules.some(({ param }) => /^post(?:_category|_format)?$/.test(String(param))) ? ['post'] : [];
}

/** The named fields in a list of ACF's definitions. */
export function readAcfStorage(list: JsonValue | undefined, areHidden: boolean): AcfField[] {
  return objectsIn(list).flatMap((acf): AcfField[] => {
    if (typeof acf.name !== 'string' || acf.name === '') return [];
    const isHidden = areHidden || isSwitchedOff(acf);
    const layouts = objectsIn(acf.layouts);
    const ofLayouts = layouts.flatMap((layout) =>
      // The database keeps the fields of all layouts together, and an export keeps each layout's apart.
      readAcfStorage(
        layout.sub_fields ?? objectsIn(acf.sub_fields).filter((inner) => inner.parent_layout === layout.key),
        isHidden || isSwitchedOff(layout),
      ).map((field) => ({ ...field, layout: String(layout.name) })),
    );
    return [
      {
        name: acf.name,
        key: typeof acf.key === 'string' ? acf.key : undefined,
        storage: STORAGE.get(acf.type) ?? 'value',
        isHidden,
        layouts: layouts.map((layout) => String(layout.name)),
        fields: layouts.length > 0 ? ofLayouts : readAcfStorage(acf.sub_fields, isHidden),
      },
    ];
  });
}

/** Layouts are a list in some exports, and by key in others. */
function objectsIn(value: JsonValue | undefined): JsonObject[] {
  return Object.values(typeof value === 'object' ? (value ?? []) : []).filter(isJsonObject);
}
