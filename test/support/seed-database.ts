import { readFileSync } from 'node:fs';
import { format } from 'mysql2';
import { onTestFinished } from 'vitest';
import type { DatabaseServer } from './database.ts';
import { filesOf, type Seed } from './seed.ts';
import { startSite } from './site.ts';

const TABLES = readFileSync(new URL('../fixtures/wordpress-tables.sql', import.meta.url), 'utf8');

/** `columns` sets columns of `wp_posts` by name. Meta values are the stored text. */
export type RowSeed = Seed & { columns?: Record<string, unknown> };

/** Turns seeds into SQL, giving each post, user and term a number the first time that it is named. */
function sqlWriter() {
  const numbers = new Map<string, number>();
  const numberOf = (name: string) => numbers.get(name) ?? numbers.set(name, numbers.size + 1).get(name);
  const idOf = (post: RowSeed) => post.columns?.ID ?? numberOf(`${post.type}/${post.slug}`);
  const remove = (post: RowSeed) =>
    format(
      'delete from wp_posts where ID = ?; delete from wp_postmeta where post_id = ?; delete from wp_term_relationships where object_id = ?;',
      Array(3).fill(idOf(post)),
    );

  const insert = (post: RowSeed) => {
    const { slug, date = '2020-01-01 00:00:00', modified = date, author } = post;
    const row = {
      ID: idOf(post),
      post_name: encodeURIComponent(slug).toLowerCase(),
      post_type: post.type ?? 'post',
      post_title: post.title ?? slug,
      post_status: post.status ?? 'publish',
      post_date: date,
      post_date_gmt: date,
      post_modified: modified,
      post_modified_gmt: modified,
      post_author: author ? numberOf(`user ${author}`) : 0,
      post_excerpt: post.excerpt ?? '',
      post_content: post.body ?? 'Body.',
      ...post.columns,
    };
    const terms = [
      ...(post.tags ?? []).map((name) => ['post_tag', name]),
      ...(post.categories ?? []).map((name) => ['category', name]),
    ];
    return [
      format('insert into wp_posts set ?;', [row]),
      author
        ? format('insert ignore into wp_users values (?);', [
            [row.post_author, author, `${author}@example.com`, author],
          ])
        : '',
      ...Object.entries(post.meta ?? {}).flatMap(([key, rows]) =>
        rows.map((value) => format('insert into wp_postmeta values (null, ?);', [[row.ID, key, value]])),
      ),
      ...terms.map(([taxonomy, name]) => {
        const id = numberOf(`${taxonomy} ${name}`);
        const values = [
          [id, name, name],
          [id + 500, id, taxonomy, 0],
          [row.ID, id + 500],
        ];
        return format(
          'insert ignore into wp_terms values (?); insert ignore into wp_term_taxonomy values (?); insert into wp_term_relationships values (?);',
          values,
        );
      }),
    ].join('');
  };
  return { insert, remove };
}

export async function createDatabase(server: DatabaseServer, posts: RowSeed[]) {
  const { insert, remove } = sqlWriter();
  const database = await server.create(`${TABLES} begin; ${posts.map(insert).join('')} commit;`);
  return {
    ...database,
    put: (post: RowSeed) => database.query(`begin; ${remove(post)} ${insert(post)} commit;`),
    remove: (post: RowSeed) => database.query(remove(post)),
  };
}

/** A gateway on these rows and, if given, files. All meta is exposed and nothing cached, unless `options` say otherwise. */
export async function seedDatabase(server: DatabaseServer, posts: RowSeed[], options = {}, files?: Seed[]) {
  const database = await createDatabase(server, posts);
  const site = await startSite(filesOf(files ?? []), {
    ...(!files && { content: undefined }),
    wordpress: database.url,
    expose: ['*'],
    maxAge: 0,
    ...options,
  });
  return { ...site, database, put: database.put, remove: database.remove };
}

/** Like `seedDatabase`, and closed when the test ends. */
export async function openDatabase(...args: Parameters<typeof seedDatabase>) {
  const site = await seedDatabase(...args);
  onTestFinished(() => site.close());
  return site;
}
