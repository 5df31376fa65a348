// Checks lib/operations.graphql against the gateway at POSTMETA_URL, and writes lib/generated.ts.
// It calls GraphQL Code Generator's core, because the generator's command needs Node 22.
import { readFileSync, writeFileSync } from 'node:fs';
import { codegen } from '@graphql-codegen/core';
import * as typedDocumentNode from '@graphql-codegen/typed-document-node';
import * as typescript from '@graphql-codegen/typescript';
import * as typescriptOperations from '@graphql-codegen/typescript-operations';
import { buildClientSchema, getIntrospectionQuery, parse, printSchema } from 'graphql';

const location = 'lib/operations.graphql';
const filename = 'lib/generated.ts';
const pluginMap = { typescript, typescriptOperations, typedDocumentNode };

const response = await fetch(process.env.POSTMETA_URL, {
  method: 'POST',
  headers: { 'content-type': 'application/json' },
  body: JSON.stringify({ query: getIntrospectionQuery() }),
});
const { data } = await response.json();

const code = await codegen({
  filename,
  schema: parse(printSchema(buildClientSchema(data))),
  documents: [{ location, document: parse(readFileSync(location, 'utf8')) }],
  pluginMap,
  plugins: Object.keys(pluginMap).map((name) => ({ [name]: {} })),
  config: {
    scalars: { JSON: 'unknown', SafeInt: 'number', _Any: 'unknown' },
    enumsAsTypes: true,
    skipTypename: true,
    useTypeImports: true,
  },
});
writeFileSync(filename, code);
