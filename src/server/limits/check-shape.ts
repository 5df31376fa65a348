import {
  type DocumentNode,
  type FieldNode,
  type FragmentDefinitionNode,
  Kind,
  type SelectionSetNode,
} from 'graphql';
import { type Limits, refusal } from './limits.ts';

/** Validation's work is at most this many steps for each token allowed. */
const STEPS_PER_TOKEN = 10;
/** A longer alias counts as several, since the path of every error under it repeats it. */
const ALIAS_LENGTH = 256;

export function fragmentsOf(document: DocumentNode): Map<string, FragmentDefinitionNode> {
  return new Map(
    document.definitions.flatMap((definition) =>
      definition.kind === Kind.FRAGMENT_DEFINITION ? [[definition.name.value, definition]] : [],
    ),
  );
}

/**
 * Checks depth and aliases with fragments spelled out. It comes before validation, which compares every
 * two fields of one name and every two fragments in one place, so those pairs are counted too.
 */
export function checkShape(document: DocumentNode, { maxDepth, maxAliases, maxTokens }: Limits): void {
  const fragments = fragmentsOf(document);
  let steps = 0;
  let aliases = 0;
  const spend = (count: number): void => {
    steps += count;
    if (steps > maxTokens * STEPS_PER_TOKEN)
      throw refusal(
        'max-tokens',
        maxTokens,
        'The query repeats its fields and fragments too often for its number of tokens',
      );
  };

  const visit = (selectionSets: SelectionSetNode[], depth: number): void => {
    if (depth > maxDepth) throw refusal('max-depth', maxDepth, 'The query is nested too deeply');
    const fields = new Map<string, FieldNode[]>();
    const spread = new Set<string>();
    // The list grows as fragments are met.
    for (const { selections } of selectionSets) {
      for (const selection of selections) {
        if (selection.kind === Kind.FIELD) {
          const name = (selection.alias ?? selection.name).value;
          const same = fields.get(name) ?? [];
          fields.set(name, same);
          spend(same.push(selection));
          aliases += Math.ceil((selection.alias?.value.length ?? 0) / ALIAS_LENGTH);
          if (aliases > maxAliases)
            throw refusal('max-aliases', maxAliases, 'The query has too many aliases');
        } else if (selection.kind === Kind.INLINE_FRAGMENT) {
          spend(selectionSets.push(selection.selectionSet));
        } else if (!spread.has(selection.name.value)) {
          spend(spread.add(selection.name.value).size);
          const fragment = fragments.get(selection.name.value);
          if (fragment) selectionSets.push(fragment.selectionSet);
        }
      }
    }
    for (const same of fields.values()) {
      const inner = same.flatMap((field) => field.selectionSet ?? []);
      if (inner.length > 0) visit(inner, depth + 1);
    }
  };

  for (const definition of document.definitions) {
    aliases = 0;
    if ('selectionSet' in definition) visit([definition.selectionSet], 1);
  }
}
