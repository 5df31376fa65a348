import { setTimeout as sleep } from 'node:timers/promises';
import { isDeepStrictEqual } from 'node:util';
import { prepareFiles, savePost } from '../content/files.js';
import { LARGE, SMALL, siteOf, withMeta } from '../content/posts.js';
import { startPostmeta } from '../servers/postmeta.js';
import { figure, median, ratios } from '../support/figures.js';
import { graphql } from '../support/http.js';
import { stopAll } from '../support/processes.js';
import { interleave } from '../support/rounds.js';
import { asFile, expectAnswer, listed } from '../workload/answers.js';
import { checkFilter } from '../workload/checks.js';
import { LIST } from '../workload/queries.js';

const EDITS_A_ROUND = 10;
const PAUSE_MS = 100;
const GIVE_UP_MS = 30_000;

/**
 * @param {import('../options.js').Settings} settings
 * @returns {Promise<import('../report.js').Result>}
 */
export async function measureSave({ dir, rounds }) {
  const editors = [await openEditor(dir, SMALL), await openEditor(dir, LARGE)];
  console.error('Measuring save to answer');
  for (const editRound of editors) await editRound();
  const [small, large] = await interleave(rounds, editors, (editRound) => editRound());
  await stopAll();

  const title = 'Save to answer at 100,000';
  /** @type {(name: string, times: number[]) => string[]} */
  const row = (name, times) => [
    name,
    String(times.length),
    figure(median(times)),
    figure(Math.max(...times)),
  ];
  return {
    heading: 'From saving a file to the changed answer',
    figures: [
      {
        title: `${title}, median edit`,
        values: [median(large.flat())],
        unit: ' ms',
      },
      {
        title: `${title}, worst edit`,
        values: [Math.max(...large.flat())],
        unit: ' ms',
      },
      {
        title: `${title} ÷ at 10,000`,
        values: ratios(large.map(median), small.map(median)),
        unit: '×',
      },
    ],
    table: [
      ['Files', 'Edits', 'Median, ms', 'Worst, ms'],
      row('10,000', small.flat()),
      row('100,000', large.flat()),
    ],
    notes: [
      "Each edit changes a listed post's price, in place or by rename in turn, after a round of warm-up.",
      'The server has its default settings, and the list is asked for again 1 ms after each old answer.',
    ],
  };
}

/**
 * Starts a server, and gives a function that times a round of edits on it.
 * @param {string} dir
 * @param {number} size
 */
async function openEditor(dir, size) {
  const site = siteOf(size);
  const folder = await prepareFiles(dir, site);
  const { url } = await startPostmeta(site, [folder]);
  // It also builds the filter's indexes, which an edit must then keep up.
  await checkFilter(url, site);
  const posts = listed(site);
  let edits = 0;

  const timeEdit = async () => {
    const index = edits++ % posts.length;
    posts[index] = withMeta(posts[index], { price: 1000 + edits });
    const expected = posts.map(asFile);
    const started = performance.now();
    savePost(folder, posts[index], edits % 2 === 0);
    for (;;) {
      const { nodes } = (await graphql(url, LIST)).posts;
      const ms = performance.now() - started;
      if (isDeepStrictEqual(nodes, expected)) return ms;
      if (ms > GIVE_UP_MS) expectAnswer('The list, long after an edit,', nodes, expected);
      await sleep(1);
    }
  };
  return async () => {
    const times = [];
    while (times.length < EDITS_A_ROUND) {
      await sleep(PAUSE_MS);
      times.push(await timeEdit());
    }
    return times;
  };
}
