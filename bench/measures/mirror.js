import { readFileSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { LARGE, siteOf } from '../content/posts.js';
import { prepareRows } from '../content/rows.js';
import { startMariaDb } from '../servers/mariadb.js';
import { startMirror } from '../servers/postmeta.js';
import { figure, median } from '../support/figures.js';
import { graphql } from '../support/http.js';
import { megabytes, stopAll } from '../support/processes.js';
import { applyLoad } from '../support/wrk.js';
import { asRow, listed } from '../workload/answers.js';
import { checkFilter } from '../workload/checks.js';
import { LIST } from '../workload/queries.js';

const IDLE_SECONDS = 30;
/** Checks go on for about a minute after an edit. */
const SETTLE_MS = 70_000;
const EDITS = 10;
const GIVE_UP_MS = 30_000;
const TICKS_PER_SECOND = 100;

/** The mirror takes no hints from a server when one of the tables has an engine that it does not know. */
const WAYS = [
  {
    title: 'By the binary log',
    flags: ['--log-bin', '--binlog-format=ROW', '--server-id=1'],
    method: 'binlog',
  },
  { title: 'With SELECT', flags: [], method: 'select' },
  { title: 'With SELECT and no hints', flags: [], method: 'select', engine: 'Aria' },
];

/**
 * @param {import('../options.js').Settings} settings
 * @returns {Promise<import('../report.js').Result>}
 */
export async function measureMirror({ dir, rounds, seconds }) {
  const site = siteOf(LARGE);
  const table = [
    ['Following', 'Load, s', 'Memory, MB', 'Median change, ms', 'Worst, ms', 'Idle server, % of a core'],
  ];
  for (const { title, flags, method, engine = 'InnoDB' } of WAYS) {
    console.error(`Measuring the mirror: ${title}`);
    const mariadb = await startMariaDb(dir, flags);
    const database = await prepareRows(mariadb, site);
    const connection = await mariadb.connect();
    await connection.query('use ??', [database.name]);
    await connection.query(`alter table wp_usermeta engine = ${engine}`);
    // As on a site in use, the tables are in the server's memory.
    await connection.query('checksum table wp_posts, wp_postmeta');

    const { url, list, pid, loadMs, following } = await startMirror(site, database, []);
    if (following !== method)
      throw new Error(`Expected the mirror to follow by ${method}, but it does by ${following}.`);
    await applyLoad(list, rounds * seconds);
    await applyLoad(await checkFilter(url, site, asRow), rounds * seconds);
    const memory = megabytes(pid);
    const times = await timeEdits(connection, url, listed(site)[0]);
    await sleep(SETTLE_MS);
    const before = processorSeconds(mariadb.pid);
    await sleep(1000 * IDLE_SECONDS);
    const idle = (100 * (processorSeconds(mariadb.pid) - before)) / IDLE_SECONDS;
    table.push([title, ...[loadMs / 1000, memory, median(times), Math.max(...times), idle].map(figure)]);
    connection.destroy();
    await stopAll();
  }
  return {
    heading: 'The mirror at 100,000 posts and a million meta rows',
    figures: [],
    table,
    notes: [
      'The load is timed from spawn until the mirror answers. Memory is VmRSS after the list and the filter.',
      `Each of ${EDITS} changes is timed from its statement to the changed list, with the default --max-age.`,
      `The database server's processor time is taken over ${IDLE_SECONDS} s, from ${SETTLE_MS / 1000} s after the last change.`,
    ],
  };
}

/**
 * The last edit puts the price back.
 * @param {import('mysql2/promise').Connection} connection
 * @param {string} url
 * @param {import('../content/posts.js').Post} post
 */
async function timeEdits(connection, url, post) {
  const times = [];
  for (let left = EDITS - 1; left >= 0; left--) {
    // Uneven, so that edits fall at different points between two checks.
    await sleep(100 + 137 * left);
    const price = String(left === 0 ? post.meta.price : 1000 + left);
    const started = performance.now();
    await connection.query("update wp_postmeta set meta_value = ? where post_id = ? and meta_key = 'price'", [
      price,
      post.number,
    ]);
    while ((await graphql(url, LIST)).posts.nodes[0].price !== price) {
      if (performance.now() - started > GIVE_UP_MS) throw new Error('The list did not show an edit.');
      await sleep(2);
    }
    times.push(performance.now() - started);
  }
  return times;
}

/** @param {number} pid */
function processorSeconds(pid) {
  const [user, system] = readFileSync(`/proc/${pid}/stat`, 'utf8').split(') ')[1].split(' ').slice(11, 13);
  return (Number(user) + Number(system)) / TICKS_PER_SECOND;
}
