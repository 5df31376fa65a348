import { setTimeout as sleep } from 'node:timers/promises';
import { prepareFiles } from '../content/files.js';
import { LARGE, siteOf } from '../content/posts.js';
import { startPostmeta } from '../servers/postmeta.js';
import { figure, median } from '../support/figures.js';
import { megabytes } from '../support/processes.js';
import { applyLoad } from '../support/wrk.js';
import { checkFilter } from '../workload/checks.js';
import { applyMixedLoad } from '../workload/mixed-load.js';

const SAMPLE_EVERY_MS = 250;

/**
 * @param {import('../options.js').Settings} settings
 * @param {number} size
 * @returns {Promise<import('../report.js').Result>}
 */
export async function measureMemory({ dir, rounds, seconds, soakSeconds }, size = LARGE) {
  const site = siteOf(size);
  const folder = await prepareFiles(dir, site);
  console.error('Measuring memory');
  const { url, list, pid, stop, startUpMs } = await startPostmeta(site, [folder]);
  const atStart = megabytes(pid);
  const listed = await applyLoad(list, rounds * seconds);
  const filtered = await applyLoad(await checkFilter(url, site), rounds * seconds);
  const afterLoad = megabytes(pid);

  /** @type {import('../report.js').Result} */
  const result = {
    heading: `Memory at ${figure(size)} files`,
    figures: [
      {
        title: `Resident memory at ${figure(size)} files, after list and filter`,
        values: [afterLoad],
        unit: ' MB',
      },
    ],
    table: [
      ['When', 'Resident, MB'],
      ['At the first answer', figure(atStart)],
      [`After ${rounds * seconds} s each of list and filter`, figure(afterLoad)],
    ],
    notes: [
      'VmRSS of a server with its default settings and two tokens. A MB is 1,000,000 bytes.',
      `It started in ${figure(startUpMs / 1000)} s, and gave ${figure(listed.rate)} lists and ${figure(filtered.rate)} filters a second.`,
    ],
  };
  if (soakSeconds > 0) {
    console.error(`  mixed load for ${soakSeconds} s`);
    const { samples, value: counts } = await sampleDuring(
      pid,
      applyMixedLoad({ url, folder, site }, soakSeconds),
    );
    const [first, middle, last] = [0, 1, 2].map((third) =>
      median(samples.slice((third * samples.length) / 3, ((third + 1) * samples.length) / 3)),
    );
    const title = `Memory through ${soakSeconds} s of mixed load, last third ÷ middle third`;
    result.figures.push({ title, values: [last / middle], unit: '×' });
    result.table.push(
      ['Mixed load, median of each third', [first, middle, last].map(figure).join(', ')],
      ['Mixed load, highest sample', figure(Math.max(...samples))],
    );
    const actions = Object.entries(counts).map(([name, count]) => `${figure(count)} ${name}`);
    result.notes.push(
      'The medians of the last two thirds are compared. The first is left for caches to fill.',
      `The mixed load was ${actions.join(', ')}. Every answer was checked.`,
    );
  }
  result.table.push(['Peak of the process (VmHWM)', figure(megabytes(pid, 'VmHWM'))]);
  await stop();
  return result;
}

/**
 * @template Value
 * @param {number} pid
 * @param {Promise<Value>} work
 */
async function sampleDuring(pid, work) {
  const samples = [];
  const ended = work.then(() => true);
  do samples.push(megabytes(pid));
  while (!(await Promise.race([ended, sleep(SAMPLE_EVERY_MS, false)])));
  return { samples, value: await work };
}
