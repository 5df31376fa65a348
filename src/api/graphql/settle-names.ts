import { type Field, type FieldGroup, pascalCase } from '../../model/fields/field.ts';

/** The names that the schema has before any group is added. */
export interface TakenNames {
  readonly postFields: readonly string[];
  readonly types: readonly string[];
}

/** Gives each group that may be renamed, and its fields, names that clash with no other. */
export function settleNames(groups: readonly FieldGroup[], taken: TakenNames): FieldGroup[] {
  const chosen = groups.filter((group) => !group.mayRename);
  const postFields = new Set([...taken.postFields, ...chosen.map((group) => group.graphqlName)]);
  const types = new Set([...taken.types, ...chosen.flatMap((group) => typeNamesOf('', group))]);

  /** `prefix` starts the name of the type that goes with it, and is undefined when none does. */
  const reserve = (wanted: string, siblings: Set<string>, prefix: string | undefined): string => {
    const isTaken = (name: string): boolean =>
      siblings.has(name) || (prefix !== undefined && types.has(prefix + pascalCase(name)));
    let name = wanted;
    if (prefix === '' && isTaken(name) && !name.endsWith('Fields')) name += 'Fields';
    const stem = name;
    for (let number = 2; isTaken(name); number++) name = `${stem}${number}`;
    siblings.add(name);
    if (prefix !== undefined) types.add(prefix + pascalCase(name));
    return name;
  };

  const settle = (fields: readonly Field[], typeName: string): Field[] => {
    const siblings = new Set<string>();
    return fields.map((field) => {
      const graphqlName = reserve(field.graphqlName, siblings, hasOwnType(field) ? typeName : undefined);
      return {
        ...field,
        graphqlName,
        fields: field.fields && settle(field.fields, typeName + pascalCase(graphqlName)),
      };
    });
  };

  return groups.map((group) => {
    if (!group.mayRename) return group;
    const graphqlName = reserve(group.graphqlName, postFields, '');
    return { ...group, graphqlName, fields: settle(group.fields, pascalCase(graphqlName)) };
  });
}

function hasOwnType({ type }: Field): boolean {
  return type === 'group' || type === 'enum';
}

function typeNamesOf(prefix: string, { graphqlName, fields = [] }: Field | FieldGroup): string[] {
  const name = prefix + pascalCase(graphqlName);
  return [name, ...fields.filter(hasOwnType).flatMap((field) => typeNamesOf(name, field))];
}
