import { type DirectiveNode, type DocumentNode, GraphQLError, Kind, type SelectionSetNode } from 'graphql';
import type { Plugin } from 'graphql-yoga';
import { fragmentsOf } from './limits/check-shape.ts';

const CONDITIONS = ['skip', 'include'];

/**
 * A subscription needs its one root field, so the specification forbids leaving it out. graphql 16 lacks
 * that rule, and its own rule for the root throws on a variable, so this comes before the others.
 */
export function useSubscriptionRoot(): Plugin {
  return {
    onValidate({ params: { documentAST }, setResult }) {
      const directive = conditionAtRoot(documentAST);
      if (!directive) return;
      const message = `A subscription must not use "@${directive.name.value}" at its top level.`;
      setResult([new GraphQLError(message, { nodes: directive })]);
    },
  };
}

function conditionAtRoot(document: DocumentNode): DirectiveNode | undefined {
  const roots = new Set<SelectionSetNode>();
  for (const definition of document.definitions) {
    if (definition.kind === Kind.OPERATION_DEFINITION && definition.operation === 'subscription')
      roots.add(definition.selectionSet);
  }
  if (roots.size === 0) return undefined;

  const fragments = fragmentsOf(document);
  // The set grows as fragments are met, and a cycle adds nothing to it.
  for (const { selections } of roots) {
    for (const node of selections) {
      const directive = node.directives?.find(({ name }) => CONDITIONS.includes(name.value));
      if (directive) return directive;
      if (node.kind === Kind.FIELD) continue;
      const fragment = node.kind === Kind.INLINE_FRAGMENT ? node : fragments.get(node.name.value);
      if (fragment) roots.add(fragment.selectionSet);
    }
  }
  return undefined;
}
