import { prepareFiles, removeStrays } from '../content/files.js';
import { LARGE, siteOf } from '../content/posts.js';
import { baselineScript } from '../servers/baselines.js';
import { indexFolder, startPostmeta } from '../servers/postmeta.js';
import { figure, median, ratios } from '../support/figures.js';
import { run, tempFolder } from '../support/processes.js';
import { interleave } from '../support/rounds.js';
import { expectAnswer } from '../workload/answers.js';
import { checkFilter } from '../workload/checks.js';

/** @typedef {import('../content/posts.js').Site} Site */

export const START_MEASURES = ['start', 'start-indexed'];

/**
 * @param {import('../options.js').Settings} settings
 * @returns {Promise<import('../report.js').Result>}
 */
export async function measureStartUp({ only, dir, rounds }) {
  const site = siteOf(LARGE);
  const folder = await prepareFiles(dir, site);
  const starts = [];
  if (only.includes('start')) {
    const time = () => {
      removeStrays(folder, site);
      return timeServer(site, folder);
    };
    starts.push({ title: 'Start at 100,000 files, no manifest', time });
  }
  if (only.includes('start-indexed')) {
    // A copy of its own, so that nothing that `postmeta index` writes can reach the other runs.
    const indexed = await prepareFiles(dir, site, 'indexed');
    const home = tempFolder('home');
    await indexFolder(indexed, home);
    starts.push({
      title: 'Start after `postmeta index`',
      time: () => timeServer(site, indexed, home),
    });
  }

  console.error('Measuring start-up');
  const subjects = [{ title: 'The gray-matter loop', time: () => timeLoop(site, folder) }, ...starts];
  const samples = await interleave(rounds, subjects, ({ time }) => time());
  return {
    heading: 'Start-up',
    figures: starts.map(({ title }, index) => ({
      title: `${title} ÷ the gray-matter loop`,
      values: ratios(samples[index + 1], samples[0]),
      unit: '×',
    })),
    table: [
      ['Process', 'Median, ms'],
      ...subjects.map(({ title }, index) => [title, figure(median(samples[index]))]),
    ],
    notes: [
      "Timed from spawn to postmeta's first right answer to the list, and to the loop's exit. The files are in the page cache.",
    ],
  };
}

/**
 * @param {Site} site
 * @param {string} folder
 * @param {string} [home]
 */
async function timeServer(site, folder, home) {
  const { url, stop, startUpMs } = await startPostmeta(site, [folder], { home });
  await checkFilter(url, site);
  await stop();
  return startUpMs;
}

/**
 * @param {Site} site
 * @param {string} folder
 */
async function timeLoop(site, folder) {
  const started = performance.now();
  const output = await run(process.execPath, [baselineScript('gray-matter-loop'), folder]);
  const ms = performance.now() - started;
  const views = site.posts.reduce((sum, { meta }) => sum + meta.views, 0);
  expectAnswer("The gray-matter loop's total", JSON.parse(output), { files: site.size, views });
  return ms;
}
