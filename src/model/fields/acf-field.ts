/** How ACF keeps a field in meta rows. Beside each row `name` is a row `_name`, which holds the field's key. */
export interface AcfField {
  readonly name: string;
  /** Such as `field_5f3a`. Undefined when the definition is not ACF's own. */
  readonly key: string | undefined;
  /** `references` is a list that ACF stores as texts, so that `LIKE '"12"'` finds an element. */
  readonly storage: 'value' | 'references' | 'group' | 'repeater' | 'flexible' | 'clone';
  /** Its `show_in_graphql` is off, or that of something around it. */
  readonly isHidden: boolean;
  /** The layout that it belongs to, inside flexible content. */
  readonly layout?: string | undefined;
  /** Flexible content's. */
  readonly layouts?: readonly string[];
  readonly fields: readonly AcfField[];
}

/** The fields that a meta key is a row of: `steps_0_text` is the `text` inside `steps`. */
export function acfFieldsAt(field: AcfField, metaKey: string): AcfField[] {
  if (metaKey === field.name) return [field];
  if (field.fields.length === 0 || !metaKey.startsWith(`${field.name}_`)) return [];
  const rest = metaKey.slice(field.name.length + 1);
  const inner = field.storage === 'group' ? rest : /^\d+_(.*)$/s.exec(rest)?.[1];
  return inner === undefined ? [] : field.fields.flatMap((one) => acfFieldsAt(one, inner));
}

export function hasHiddenPart(field: AcfField): boolean {
  return field.isHidden || field.fields.some(hasHiddenPart);
}
