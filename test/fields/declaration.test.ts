import { readFileSync } from 'node:fs';
import { Ajv } from 'ajv';
import { describe, expect, it } from 'vitest';
import { parse } from 'yaml';
import jsonSchema from '../../schema/fields.schema.json' with { type: 'json' };
import { PRESETS } from '../../src/config/fields/presets.ts';
import { FIELD_PROPERTIES, GROUP_PROPERTIES } from '../../src/config/fields/schema.ts';
import { createGateway } from '../../src/index.ts';
import { FIELD_TYPES } from '../../src/model/fields/field.ts';
import { declare, RECIPE_FIELDS } from './support.ts';

const withField = (line) => `g:\n  postTypes: [a]\n  fields:\n    a_b: { type: string }\n    ${line}\n`;
const isValid = new Ajv({ strict: false }).compile(jsonSchema);

const MALFORMED = [
  [withField('k: { type: text }'), 5, 'must be one of string, integer'],
  [withField('k:\n      type: string\n      requried: true'), 7, 'unknown property "requried"'],
  [withField('k: { type: enum }'), 5, 'needs "choices"'],
  [withField('k: { type: string, min: 1 }'), 5, 'goes only with the type integer or number'],
  [withField('k: { type: string, name: my-name }'), 5, 'not a GraphQL name'],
  [withField('').replace('g:', 'my-group:'), 1, 'not a GraphQL name'],
  ['g:\n  fields: { k: { type: json } }', 1, 'needs "postTypes"'],
];

describe('a bad declaration', () => {
  it.each([
    ...MALFORMED,
    [withField('aB: { type: string }'), 5, /"aB" clashes with that from .*fields.yaml:4/],
    [withField('a_b: { type: json }'), 5, 'declared twice'],
    [withField('k:\n      type: integer\n      min: 1\n      default: 0'), 8, 'the default does not fit'],
    [withField('日本: { type: string }'), 5, 'not a GraphQL name'],
    [withField('k: [unclosed'), 6, 'Flow sequence'],
    [withField('').replace('g:', 'title:'), 1, '"title" clashes'],
    [withField('').replace('g:', 'user:'), 1, '"User" clashes'],
  ])('%j stops start-up at line %i', (yaml, line, cause) => {
    const fields = declare(yaml);
    expect(() => createGateway({ fields })).toThrow(`${fields}:${line}: `);
    expect(() => createGateway({ fields })).toThrow(cause);
  });

  it('that does not exist names the presets', () => {
    expect(() => createGateway({ fields: 'yaost' })).toThrow(
      'yaost: there is no such file or folder of fields, and the presets are woocommerce and yoast.',
    );
  });
});

describe('the JSON Schema', () => {
  it('has every property and type that the loader has', () => {
    const { field, group } = jsonSchema.definitions;
    expect([
      Object.keys(field.properties),
      Object.keys(group.properties),
      field.properties.type.enum,
    ]).toEqual([Object.keys(FIELD_PROPERTIES), Object.keys(GROUP_PROPERTIES), FIELD_TYPES]);
  });

  it('takes good declarations and not malformed ones', () => {
    const good = [
      parse(RECIPE_FIELDS),
      parse(readFileSync('schema/fields.yaml', 'utf8')),
      ...Object.values(PRESETS),
    ];
    expect(good.filter((declaration) => !isValid(declaration))).toEqual([]);
    expect(MALFORMED.filter(([yaml]) => isValid(parse(yaml)))).toEqual([]);
  });
});
