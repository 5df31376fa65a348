import { crc32 } from 'node:zlib';
import fc from 'fast-check';
import { buildSchema, execute, getIntrospectionQuery, getOperationAST, parse, validate } from 'graphql';
import { describe, expect, it } from 'vitest';
import { executeQuery } from '../../src/server/executor/execute-query.ts';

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

/** What a field gives follows from where it is, so that both executors meet the same values and faults. */
function valueAt(place: string, make: (place: string) => unknown, isSync: boolean) {
  const luck = crc32(place) % 40;
  if (luck === 0) return null;
  if (luck === 1) return new Error(`returned at ${place}`);
  if (luck === 2)
    return isSync ? new Error(`lost at ${place}`) : Promise.reject(new Error(`lost at ${place}`));
  return luck < 15 && !isSync ? Promise.resolve(make(place)) : make(place);
}

function objectAt(place: string, isSync: boolean, __typename = 'Query') {
  const field = (name, make) => (args) => {
    if (crc32(`${place}!${name}`) % 40 === 0) throw new Error(`thrown at ${place}.${name}`);
    return valueAt(`${place}.${name}`, (inner) => make(inner, args), isSync);
  };
  const object = (inner) => objectAt(inner, isSync);
  const any = (inner) => objectAt(inner, isSync, crc32(inner) % 3 ? 'Query' : 'Leaf');
  const list = (make) => (inner) => [0, 1].map((index) => quiet(valueAt(`${inner}.${index}`, make, isSync)));
  return {
    __typename,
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

/** An executor may give up on a list before it reaches an item. */
function quiet(value) {
  if (value instanceof Promise) value.catch(() => {});
  return value;
}

for (const name of ['Named', 'Either']) schema.getType(name).resolveType = (value) => value.__typename;
for (const field of Object.values(schema.getQueryType().getFields()))
  field.resolve = (source, args, root) => (source ?? root)[field.name](args);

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

async function both(source: string, variableValues = {}, seed = '') {
  const document = parse(source);
  expect(validate(schema, document)).toEqual([]);
  const args = (isSync) => ({ schema, document, variableValues, contextValue: objectAt(seed, isSync) });
  // graphql-js gets no promises, because it leaves rejections unhandled when it gives up on a list.
  return Promise.all([executeQuery(args(false), getOperationAST(document)), execute(args(true))]);
}

describe('the planned executor', () => {
  it("gives graphql-js's data, in its order, with an error for each null that a fault left", async () => {
    const variables = fc.record(
      { flag: fc.boolean(), bound: fc.nat(9), low: fc.option(fc.nat(9)), size: fc.option(fc.nat(9)) },
      { requiredKeys: ['flag'] },
    );
    await fc.assert(
      fc.asyncProperty(selection, variables, fc.nat(), async (fields, values, seed) => {
        const [ours, theirs] = await both(
          `query ($flag: Boolean!, $low: Int, $bound: JSON, $size: Int) { ${fields} ...Common }
          fragment Common on Query { name @skip(if: $flag) given: echo(size: $size, range: { low: $low, bounds: [$bound, 9] }) }`,
          values,
          String(seed),
        );
        expect(JSON.stringify(ours.data)).toBe(JSON.stringify(theirs.data));
        // Of several faults under one null, the specification lets an executor report any.
        const nullAbove = ({ path }) => {
          let value = theirs.data;
          const kept = [];
          for (const key of path) {
            if (value === null) break;
            kept.push(key);
            value = value[key];
          }
          return kept.join('.');
        };
        expect(new Set(ours.errors?.map(nullAbove))).toEqual(new Set(theirs.errors?.map(nullAbove)));
        for (const error of ours.errors ?? []) {
          const counterpart = theirs.errors.find(({ path }) => path.join() === error.path.join());
          if (counterpart) expect(error.toJSON()).toEqual(counterpart.toJSON());
        }
      }),
      { seed: 9, numRuns: 600 },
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
