import { crc32 } from 'node:zlib';
import fc from 'fast-check';
import { buildSchema, execute, getIntrospectionQuery, getOperationAST, parse, validate } from 'graphql';
import { beforeEach, describe, expect, it } from 'vitest';
import { executeQuery } from '../../src/server/executor/use-planned-queries.ts';

const schema = buildSchema(`
  scalar JSON
  interface Named { name: String }
  union Either = Query | Leaf
  input Range { low: Int = 1, bounds: JSON }
  type Leaf implements Named { name: String, sure: Int! }
  type Query implements Named {
    name: String, sure: Int!, echo(range: Range, size: Int! = 3): JSON
    one: Query, must: Query!, loose: [Query], tight: [Query!], named: Named, either: [Either]!
  }
`);

// biome-ignore lint/suspicious/noThenProperty: it stands for another library's promise
const thenable = (value) => ({ then: (...handlers) => Promise.resolve(value).then(...handlers) });

/** What a field gives follows from where it is, so that both executors meet the same values and faults. */
function valueAt(place: string, make: (place: string) => unknown) {
  const luck = crc32(place) % 40;
  if (luck === 0) return null;
  if (luck === 1) return new Error(`returned at ${place}`);
  if (luck === 2) return Promise.reject(new Error(`lost at ${place}`));
  if (luck === 3) return thenable(make(place));
  if (luck < 7) return Promise.resolve(place).then(String).then(make);
  return luck < 15 ? Promise.resolve(make(place)) : make(place);
}

function objectAt(place: string, __typename = 'Query') {
  const field = (name, make) => (args) => {
    if (crc32(`${place}!${name}`) % 40 === 0) throw new Error(`thrown at ${place}.${name}`);
    return valueAt(`${place}.${name}`, (inner) => make(inner, args));
  };
  const object = (inner) => objectAt(inner);
  const any = (inner) => objectAt(inner, crc32(inner) % 3 ? 'Query' : 'Leaf');
  const list = (make) => (inner) => [0, 1].map((index) => valueAt(`${inner}.${index}`, make));
  return {
    __typename,
    place,
    name: field('name', String),
    sure: field('sure', (inner) => (crc32(inner) % 30 ? inner.length : 'no number')),
    echo: field('echo', (_, args) => args),
    one: field('one', object),
    must: field('must', object),
    loose: field('loose', list(object)),
    tight: field('tight', list(object)),
    named: field('named', any),
    either: field('either', list(any)),
  };
}

schema.getType('Named').resolveType = ({ __typename, place }) =>
  crc32(place) % 2 ? __typename : Promise.resolve(__typename);
schema.getType('Leaf').isTypeOf = ({ __typename, place }) =>
  crc32(place) % 2 ? __typename === 'Leaf' : Promise.resolve(__typename === 'Leaf');
for (const field of Object.values(schema.getQueryType().getFields()))
  field.resolve = (source, args, seen, info) => {
    const { path, fieldNodes, returnType, parentType, fragments, operation, variableValues, rootValue } =
      info;
    const places = [...fieldNodes, operation, ...Object.values(fragments)].map(({ loc }) => loc.start);
    seen.push(JSON.stringify([path, places, returnType, parentType, variableValues, rootValue.place, args]));
    return source[field.name](args);
  };

// graphql-js leaves rejections unhandled when it gives up on a list.
beforeEach(() => {
  const ignore = () => {};
  process.on('unhandledRejection', ignore);
  return async () => {
    await new Promise(setImmediate);
    process.off('unhandledRejection', ignore);
  };
});

const directive = fc.constantFrom(
  '',
  '',
  '',
  '@skip(if: $flag)',
  '@include(if: $flag)',
  '@skip(if: false) @include(if: true)',
);
const { selection } = fc.letrec((tie) => ({
  selection: fc.array(tie('part'), { minLength: 1, maxLength: 4 }).map((parts) => parts.join(' ')),
  part: fc.oneof(
    { maxDepth: 4, depthSize: 'large' },
    fc
      .tuple(
        fc.constantFrom(
          'name',
          'sure',
          '__proto__: name',
          'constructor: sure',
          '__typename',
          '...Common',
          'echo',
        ),
        directive,
      )
      .map((words) => words.join(' ')),
    fc
      .tuple(
        fc.constantFrom('one', 'must', 'loose', 'tight', 'other: one', '...', '... on Query'),
        directive,
        tie('selection'),
      )
      .map(([head, mark, inner]) => `${head} ${mark} { ${inner} }`),
    fc
      .tuple(fc.constantFrom('named', 'either'), tie('selection'))
      .map(
        ([head, inner]) => `${head} { ... on Named { name } ... on Leaf { sure } ... on Query { ${inner} } }`,
      ),
  ),
}));

/** Each result, and then what each executor's resolvers were given, in order. */
async function both(source: string, variableValues = {}, seed = '', isExtended = false) {
  const document = parse(source);
  expect(validate(schema, document)).toEqual([]);
  const seen = [[], []];
  const args = (contextValue) => ({
    schema,
    document,
    variableValues,
    contextValue,
    rootValue: objectAt(seed),
  });
  const ours = executeQuery(args(seen[0]), getOperationAST(document), isExtended);
  const results = [await ours, await execute(args(seen[1]))];
  await new Promise(setImmediate);
  return [...results, ...seen];
}

describe('the planned executor', () => {
  it("gives graphql-js's data and errors, and its resolvers the same info, all in the same order", async () => {
    const variables = fc.record(
      { flag: fc.boolean(), bound: fc.nat(9), low: fc.option(fc.nat(9)), size: fc.option(fc.nat(9)) },
      { requiredKeys: ['flag'] },
    );
    await fc.assert(
      fc.asyncProperty(selection, variables, fc.nat(), async (fields, values, seed) => {
        const [ours, theirs, ourInfo, theirInfo] = await both(
          `query ($flag: Boolean!, $low: Int, $bound: JSON, $size: Int) { ${fields} ...Common }
          fragment Common on Query { name @skip(if: $flag) given: echo(size: $size, range: { low: $low, bounds: [$bound, 9] }) }`,
          values,
          String(seed),
          seed % 2 === 0,
        );
        expect(JSON.stringify(ours)).toBe(JSON.stringify(theirs));
        expect(ourInfo).toEqual(theirInfo);
      }),
      { seed: 9, numRuns: 1200 },
    );
  });

  it("keeps one copy of a fragment's arguments, however many places it is spread in", async () => {
    const [{ data }] = await both(
      '{ ...F one { ...F } } fragment F on Query { echo(range: { bounds: [1, 2] }) other: echo(size: 4) }',
      {},
      'seed',
    );
    expect(data.echo).toEqual({ range: { low: 1, bounds: [1, 2] }, size: 3 });
    expect(data.other).toEqual({ size: 4 });
    expect(data.one.echo).toBe(data.echo);
  });

  it('introspects alike', async () => {
    const [ours, theirs] = await both(getIntrospectionQuery());
    expect(JSON.stringify(ours)).toBe(JSON.stringify(theirs));
  });

  it('refuses a bad variable in the same words', async () => {
    const [ours, theirs] = await both('query ($size: Int!) { echo(size: $size) }', { size: 'many' });
    expect(ours).toMatchObject({
      errors: [{ message: theirs.errors[0].message, extensions: { http: { status: 400 } } }],
    });
  });
});
