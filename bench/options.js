import { Command, InvalidArgumentError } from 'commander';

/**
 * @typedef {{ only: string[], rounds: number, seconds: number, soakSeconds: number, dir?: string }} Options
 * @typedef {Options & { dir: string }} Settings
 */

/**
 * @param {string[]} measures
 * @returns {Options}
 */
export function readOptions(measures) {
  /** @param {string} text */
  const names = (text) => {
    if (text.split(',').every((name) => measures.includes(name))) return text.split(',');
    throw new InvalidArgumentError(`The measures are ${measures.join(', ')}.`);
  };
  return new Command('npm run bench --')
    .description('Measures the built postmeta beside its baselines, and prints Markdown.')
    .option(
      '--only <names>',
      'the measures to take, comma-separated; "million" is taken only when named',
      names,
      measures.filter((name) => name !== 'million'),
    )
    .option('--rounds <count>', 'interleaved rounds of each measure', atLeast(1), 5)
    .option('--seconds <count>', 'seconds of load on each server in a round', atLeast(1), 2)
    .option('--soak-seconds <count>', 'seconds of mixed load; 0 skips it', atLeast(0), 300)
    .option('--dir <folder>', 'keep the generated content here, and reuse it')
    .parse()
    .opts();
}

/** @param {number} least */
function atLeast(least) {
  return (/** @type {string} */ text) => {
    if (/^\d+$/.test(text) && Number(text) >= least) return Number(text);
    throw new InvalidArgumentError(`It must be a whole number, ${least} or more.`);
  };
}
