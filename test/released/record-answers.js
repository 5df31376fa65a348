import assert from 'node:assert/strict';

const KINDS = ['categories', 'tags', 'users'];

/** Lists everything, then asks for it again by the IDs and cursors that were handed out. */
export async function recordAnswers(gateway, query, lists, readToken, site) {
  const answers = [];
  const run = async (operation) => {
    const { data, errors } = await gateway.execute(operation);
    assert.equal(errors, undefined, JSON.stringify({ site, ...operation, query: undefined, errors }));
    return data;
  };
  const ask = async (operationName, variables, token) => {
    const data = await run({ query, operationName, variables, token });
    answers.push({ operationName, variables, token, data });
    return data;
  };

  const { posts } = await ask('Posts', {}, readToken);
  const others = await ask('TermsAndUsers', {}, readToken);
  await ask('Fields', {}, readToken);
  if (site === 'manifests') return answers;
  // What a visitor sees depends on the most options here.
  if (site === 'both') for (const name of ['Visitor', 'Settings']) await ask(name);

  for (const { id, databaseId, uri, slug } of posts.nodes) {
    const keys = [{ id }, { databaseId }].map((key) => ({ __typename: 'Post', ...key }));
    await ask('Post', { id, number: databaseId, uri, slug, keys }, readToken);
  }
  for (const kind of KINDS) {
    for (const { id, databaseId } of others[kind].nodes)
      await ask(kind, { id, number: databaseId }, readToken);
  }
  const firsts = await run({
    query: `{ ${KINDS.map((kind) => `${kind}(first: 1) { pageInfo { endCursor } }`)} }`,
    token: readToken,
  });
  await ask(
    'TermsAndUsers',
    Object.fromEntries(KINDS.map((kind) => [kind, firsts[kind].pageInfo.endCursor])),
    readToken,
  );

  for (const where of lists) {
    const list =
      'query ($where: PostWhere) { posts(first: 100, where: $where) { edges { cursor node { source } } } }';
    const { edges } = (await run({ query: list, variables: { where } })).posts;
    // One near each end, where posts have and lack the value, and one from each source.
    const bySource = ['FILE', 'DATABASE'].flatMap(
      (source) => edges.slice(1).find(({ node }) => node.source === source) ?? [],
    );
    for (const { cursor } of new Set([...bySource, edges.at(-2)])) await ask('Around', { where, cursor });
  }
  return answers;
}
