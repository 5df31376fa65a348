import { Document, type Node, YAMLMap } from 'yaml';
import { camelCase, type FieldGroup } from '../model/fields/field.ts';
import type { InferredField } from '../site/fields/infer-fields.ts';

const HEADER =
  ' yaml-language-server: $schema=../node_modules/postmeta/schema/fields.schema.json\n A key is public only if it already was. Add "public: true" to expose one.';

export function printDeclaration(groups: readonly FieldGroup[]): string {
  const document = new Document(new YAMLMap());
  document.commentBefore = HEADER;
  for (const [index, { graphqlName, postTypes, description, fields }] of groups.entries()) {
    const key = Object.assign(document.createNode(graphqlName), { spaceBefore: index > 0 });
    const group = document.createNode({
      postTypes: document.createNode(postTypes, { flow: true }),
      description,
      fields: fieldsNode(document, fields, true),
    });
    document.add(document.createPair(key, group));
  }
  return document.toString({ lineWidth: 0 });
}

function fieldsNode(document: Document, fields: readonly InferredField[], isTop: boolean): Node {
  const map = new YAMLMap();
  for (const { key, graphqlName, conflict, fields: inner, public: isPublic, ...rest } of fields) {
    const { origin: _origin, acf: _acf, ...properties } = rest;
    const declared = {
      ...properties,
      name: graphqlName === camelCase(key) ? undefined : graphqlName,
      public: isTop && isPublic === false ? false : undefined,
      fields: inner && fieldsNode(document, inner, false),
    };
    // In quotes where another YAML reader would take it for a boolean, a number or a merge.
    const keyNode = Object.assign(
      document.createNode(key),
      /^[\p{L}_][\p{L}\p{N}_-]*$/u.test(key) ? {} : { type: 'QUOTE_DOUBLE' },
    );
    if (conflict) keyNode.commentBefore = ` Conflict: ${conflict.replace(/[\p{Cc}\u2028\u2029]/gu, ' ')}`;
    map.add(document.createPair(keyNode, document.createNode(declared, { flow: !inner })));
  }
  return map;
}
