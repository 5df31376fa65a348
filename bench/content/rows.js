import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { installWordPress } from '../servers/wordpress.js';
import { bodyOf } from './prose.js';

const BATCH = 1000;
const RECIPE = ['posts.js', 'prose.js', 'random.js', 'rows.js', '../servers/wordpress/install.php']
  .reduce((hash, file) => hash.update(readFileSync(join(import.meta.dirname, file))), createHash('sha256'))
  .digest('hex');

/**
 * A value as `add_post_meta` stores it.
 * @param {string | number | boolean | string[]} value
 */
function storedText(value) {
  if (typeof value === 'boolean') return value ? '1' : '';
  if (!Array.isArray(value)) return String(value);
  const items = value.map((item, index) => `i:${index};s:${Buffer.byteLength(item)}:"${item}";`);
  return `a:${value.length}:{${items.join('')}}`;
}

/**
 * Installs WordPress with the site's posts, unless an earlier run did so with the same generator.
 * @param {import('../servers/mariadb.js').MariaDb} mariadb
 * @param {import('./posts.js').Site} site
 * @returns {Promise<import('../servers/wordpress.js').Database>}
 */
export async function prepareRows(mariadb, site) {
  const database = { host: `127.0.0.1:${mariadb.port}`, name: `site_${site.size}` };
  const connection = await mariadb.connect();
  try {
    const [finished] = await connection.query(
      'select 1 from information_schema.schemata where schema_name = ? and schema_comment = ?',
      [database.name, RECIPE],
    );
    if (Array.isArray(finished) && finished.length > 0) return database;
    console.error(`Generating ${site.size} posts as WordPress rows`);
    await connection.query('drop database if exists ??', [database.name]);
    await connection.query('create database ?? collate utf8mb4_unicode_520_ci', [database.name]);
    await connection.query('use ??', [database.name]);
    await installWordPress(database);
    for (let from = 0; from < site.size; from += BATCH)
      await insert(connection, site.posts.slice(from, from + BATCH));
    await connection.query('analyze table wp_posts, wp_postmeta');
    // Writes the new pages out now, and not during a measure.
    await connection.query('flush tables wp_posts, wp_postmeta for export');
    await connection.query('unlock tables');
    await connection.query('alter database ?? comment ?', [database.name, RECIPE]);
    return database;
  } finally {
    connection.destroy();
  }
}

/**
 * @param {import('mysql2/promise').Connection} connection
 * @param {import('./posts.js').Post[]} posts
 */
async function insert(connection, posts) {
  const rows = posts.map((post) => ({
    ID: post.number,
    post_author: 1,
    post_title: post.title,
    post_name: post.slug,
    post_status: post.status,
    post_content: bodyOf(post).html,
    post_date: post.date,
    post_date_gmt: post.date,
    post_modified: post.date,
    post_modified_gmt: post.date,
    post_excerpt: '',
    post_content_filtered: '',
    to_ping: '',
    pinged: '',
  }));
  const meta = posts.flatMap((post) =>
    Object.entries(post.meta).map(([key, value]) => [post.number, key, storedText(value)]),
  );
  await connection.query('insert into wp_posts (??) values ?', [
    Object.keys(rows[0]),
    rows.map(Object.values),
  ]);
  await connection.query('insert into wp_postmeta (post_id, meta_key, meta_value) values ?', [meta]);
}
