import { expect, it } from 'vitest';
import { describeWithDatabases } from '../../support/database.ts';
import { openDatabase } from '../../support/seed-database.ts';
import { READ_TOKEN } from '../../support/site.ts';

const page = (ID, slug, parent = 0) => ({ slug, type: 'page', columns: { ID, post_parent: parent } });
const POSTS = [
  { slug: 'tea', date: '2021-03-04 05:06:07', author: 'ann', categories: ['green'], columns: { ID: 101 } },
  { slug: 'чай', categories: ['drinks'], tags: ['горячий'], columns: { ID: 102 } },
  { slug: 'soon', status: 'draft', author: 'bob', columns: { ID: 103 } },
  page(201, 'about'),
  page(202, 'team', 201),
];
const BY_URI = 'query ($id: ID!) { post(id: $id, idType: URI) { databaseId } }';

describeWithDatabases("WordPress's own rules", (server) => {
  async function open(options = {}, posts = POSTS) {
    const site = await openDatabase(server(), posts);
    for (const option of Object.entries(options))
      await site.database.query('replace into wp_options values (?)', [option]);
    await site.database.query(`update wp_term_taxonomy join wp_terms child using (term_id)
      join wp_terms mother on mother.slug = 'drinks' set parent = mother.term_id where child.slug = 'green'`);
    return {
      ...site,
      uriOf: async (id) => (await site.data(`{ post(id: ${id}) { uri } }`)).post.uri,
      idAt: async (id) => (await site.data(BY_URI, { id })).post?.databaseId ?? null,
      slugs: async (where) =>
        (await site.data(`{ posts(where: ${where}) { nodes { slug } } }`)).posts.nodes.map(
          ({ slug }) => slug,
        ),
    };
  }

  it.each([
    ['', '/?p=101', '/?page_id=202'],
    ['/%year%/%monthnum%/%day%/%postname%/', '/2021/03/04/tea/', '/about/team/'],
    ['/%category%/%postname%/', '/drinks/green/tea/', '/about/team/'],
    ['/%author%/%postname%', '/ann/tea', '/about/team'],
    ['/archives/%post_id%', '/archives/101', '/about/team'],
    ['/%postname%.html', '/tea.html', '/about/team'],
    ['/%post_id%-%postname%.html', '/101-tea.html', '/about/team'],
    ['/%year%-%monthnum%-%day%-%postname%/', '/2021-03-04-tea/', '/about/team/'],
    ['/post-%postname%/', '/post-tea/', '/about/team/'],
    ['/index.php/%postname%/', '/index.php/tea/', '/index.php/about/team/'],
  ])('makes and finds URIs under the structure %j', async (structure, postUri, pageUri) => {
    const site = await open({ permalink_structure: structure });
    expect([await site.uriOf(101), await site.uriOf(202)]).toEqual([postUri, pageUri]);
    expect([await site.idAt(postUri), await site.idAt(pageUri)]).toEqual([101, 202]);
  });

  it.each([
    ['/2021/tea', 101],
    ['2021/tea/', 101],
    ['https://example.com/2021/tea/', 101],
    ['/2021/tea/?utm_source=mail#top', 101],
    ['/?p=101', 101],
    ['/?p=103', null],
    ['/team/', null],
  ])('answers the URI %s with %s', async (uri, id) => {
    expect(await (await open({ permalink_structure: '/%year%/%postname%/' })).idAt(uri)).toBe(id);
  });

  it('puts the front page at the root, and its children under its slug', async () => {
    const site = await open({ show_on_front: 'page', page_on_front: '201' });
    expect([await site.uriOf(201), await site.uriOf(202)]).toEqual(['/', '/about/team/']);
    expect([await site.idAt('/'), await site.idAt('/about/')]).toEqual([201, 201]);
  });

  it('stops at a cycle of page parents', async () => {
    const site = await open({}, [page(1, 'hen', 2), page(2, 'egg', 1), page(3, 'self', 3)]);
    expect([await site.uriOf(1), await site.uriOf(3)]).toEqual(['/egg/hen/', '/self/']);
    expect(await site.idAt('/egg/hen/')).toBe(1);
  });

  it('takes child categories into a filter, but not into a count', async () => {
    const site = await open();
    expect(await site.slugs('{ categoryName: "drinks" }')).toEqual(['tea', 'чай']);
    expect(await site.slugs('{ categoryName: "green" }')).toEqual(['tea']);
    expect(await site.data('{ category(id: "drinks", idType: SLUG) { count } }')).toEqual({
      category: { count: 1 },
    });
  });

  it.each(['чай', '%d1%87%d0%b0%d0%b9', '%D1%87%D0%B0%D0%B9'])('finds a slug spelled %s', async (slug) => {
    const site = await open();
    expect(await site.data(`{ post(id: "${slug}", idType: SLUG) { slug uri } }`)).toEqual({
      post: { slug: 'чай', uri: '/чай/' },
    });
    expect(await site.idAt(`/${slug}/`)).toBe(102);
    expect(await site.slugs(`{ name: "${slug}" }`)).toEqual(['чай']);
  });

  it('hides a user who has published nothing from visitors', async () => {
    const site = await open();
    const query = '{ users { nodes { slug } } user(id: "bob", idType: SLUG) { slug } }';
    expect(await site.data(query)).toEqual({ users: { nodes: [{ slug: 'ann' }] }, user: null });
    expect(await site.data(query, {}, READ_TOKEN)).toEqual({
      users: { nodes: [{ slug: 'ann' }, { slug: 'bob' }] },
      user: { slug: 'bob' },
    });
  });
});
