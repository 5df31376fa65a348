import { figure, median, ratios } from '../support/figures.js';
import { send } from '../support/http.js';
import { stopAll } from '../support/processes.js';
import { interleave } from '../support/rounds.js';
import { applyLoad, CONNECTIONS } from '../support/wrk.js';
import { rateSubjects } from './rate-subjects.js';

const WARM_UP_SECONDS = 3;

/** @type {(title: string, subject: string, baseline: string) => { title: string, subject: string, baseline: string }} */
const compare = (title, subject, baseline) => ({ title, subject, baseline });

/** @type {Record<string, ReturnType<typeof compare>[]>} */
export const RATE_MEASURES = {
  list: [
    compare('List from files by POST, response cache off ÷ plain Yoga', 'list', 'yoga'),
    compare('List from files by GET, response cache off ÷ plain Yoga', 'listByGet', 'yogaByGet'),
  ],
  wordpress: [compare('List from files, response cache off ÷ WordPress REST', 'list', 'wordpress')],
  cached: [compare('List from files, default settings ÷ bare `node:http`', 'cached', 'bare')],
  filter: [compare('Filter from files ÷ list, response cache off', 'filter', 'list')],
  scale: [
    compare('List at 100,000 ÷ at 10,000', 'largeList', 'list'),
    compare('Filter at 100,000 ÷ at 10,000', 'largeFilter', 'filter'),
  ],
  mirror: [
    compare('List from the mirror ÷ from files', 'mirrorList', 'list'),
    compare('Filter from the mirror ÷ from files', 'mirrorFilter', 'filter'),
    compare('One post by slug from the mirror ÷ from files', 'mirrorSlug', 'slug'),
    compare('Search from the mirror ÷ from files', 'mirrorSearch', 'search'),
  ],
  database: [compare('List from the database, caching off ÷ WordPress REST', 'database', 'wordpress')],
  'database-large': [
    compare('List from the database at 100,000 ÷ WordPress REST', 'databaseLarge', 'wordpressLarge'),
  ],
};

/**
 * @param {import('../options.js').Settings} settings
 * @returns {Promise<import('../report.js').Result>}
 */
export async function measureRates({ only, dir, rounds, seconds }) {
  const comparisons = only.flatMap((name) => RATE_MEASURES[name]);
  const wanted = comparisons.flatMap(({ subject, baseline }) => [subject, baseline]);
  const notes = new Set([
    `wrk held ${CONNECTIONS} connections for ${seconds} s a round, after ${WARM_UP_SECONDS} s of warm-up. Figures are medians of the rounds.`,
    "Under load, every list had the bytes that were checked against the generator's data, and every filter had posts and no errors.",
  ]);
  const subjects = [];
  for (const [name, { title, open }] of Object.entries(rateSubjects(dir, notes)))
    if (wanted.includes(name)) subjects.push({ name, title, load: await open() });

  console.error('Measuring rates');
  for (const { load } of subjects) await loadAndDrain(load, WARM_UP_SECONDS);
  const samples = await interleave(rounds, subjects, ({ load }) => loadAndDrain(load, seconds));
  await stopAll();

  const rates = Object.fromEntries(
    subjects.map(({ name }, index) => [name, samples[index].map(({ rate }) => rate)]),
  );
  return {
    heading: 'Rates',
    figures: comparisons.map(({ title, subject, baseline }) => ({
      title,
      values: ratios(rates[subject], rates[baseline]),
      unit: '×',
    })),
    table: [
      ['Server and request', 'Requests a second', 'p99, ms'],
      ...subjects.map(({ name, title }, index) => [
        title,
        figure(median(rates[name])),
        figure(median(samples[index].map(({ p99 }) => p99))),
      ]),
    ],
    notes: [...notes],
  };
}

/**
 * wrk leaves requests in the server's queue. One more waits behind them, so that the next server has the machine.
 * @param {import('../support/wrk.js').Load} load
 * @param {number} seconds
 */
async function loadAndDrain(load, seconds) {
  const sample = await applyLoad(load, seconds);
  const { url, body, bound } = load;
  await send(url, bound ? body?.replace(bound.mark, bound.format.replace(/%[.\d]*f/, '0')) : body);
  return sample;
}
