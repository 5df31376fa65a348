import { resolve } from 'node:path';
import { measureMemory } from './measures/memory.js';
import { measureMirror } from './measures/mirror.js';
import { measureRates, RATE_MEASURES } from './measures/rates.js';
import { measureSave } from './measures/save.js';
import { measureStartUp, START_MEASURES } from './measures/start-up.js';
import { readOptions } from './options.js';
import { printReport } from './report.js';
import { cleanUp, cleanUpOnSignals, isEnding, tempFolder } from './support/processes.js';
import { requirePrograms } from './support/programs.js';

/** @type {{ names: string[], run: (settings: import('./options.js').Settings) => Promise<import('./report.js').Result> }[]} */
const GROUPS = [
  { names: Object.keys(RATE_MEASURES), run: measureRates },
  { names: START_MEASURES, run: measureStartUp },
  { names: ['save'], run: measureSave },
  { names: ['memory'], run: measureMemory },
  { names: ['following'], run: measureMirror },
  { names: ['million'], run: (settings) => measureMemory({ ...settings, soakSeconds: 0 }, 1_000_000) },
];

const options = readOptions(GROUPS.flatMap(({ names }) => names));
const results = [];
cleanUpOnSignals();
try {
  requirePrograms(programsFor(options.only));
  const dir = resolve(options.dir ?? tempFolder('content'));
  for (const { names, run } of GROUPS) {
    const only = names.filter((name) => options.only.includes(name));
    if (only.length > 0) results.push(await run({ ...options, dir, only }));
  }
} catch (error) {
  if (!isEnding()) console.error(`The benchmark failed: ${error instanceof Error ? error.message : error}`);
  process.exitCode = 1;
}
if (results.length > 0) printReport(results, options);
await cleanUp();

/** @param {string[]} measures */
function programsFor(measures) {
  return measures.flatMap((name) => {
    if (name === 'memory' || name === 'million') return ['wrk'];
    if (name === 'mirror' || name === 'following')
      return ['wrk', 'mariadbd', 'mariadb-install-db', 'php', 'wordpress'];
    if (!(name in RATE_MEASURES)) return [];
    const hasWordPress = RATE_MEASURES[name].some(({ baseline }) => baseline.startsWith('wordpress'));
    return hasWordPress
      ? ['wrk', 'mariadbd', 'mariadb-install-db', 'php', 'php-fpm', 'nginx', 'wordpress']
      : ['wrk'];
  });
}
