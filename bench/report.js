import { availableParallelism, cpus, loadavg, release, totalmem, type } from 'node:os';
import { figure, median } from './support/figures.js';

/**
 * @typedef {object} Figure
 * @property {string} title
 * @property {number[]} values One for each round.
 * @property {string} unit
 *
 * @typedef {{ heading: string, figures: Figure[], table: string[][], notes: string[] }} Result
 */

const LOAD_AT_START = loadavg()[0];

/**
 * @param {Result[]} results
 * @param {import('./options.js').Options} options
 */
export function printReport(results, { rounds }) {
  const figures = results.flatMap((result) => result.figures).map(summaryRow);
  const blocks = [
    '## Summary',
    table([['Measure', 'Median', 'Range of rounds'], ...figures]),
    ...results.flatMap((result) => [`## ${result.heading}`, table(result.table), result.notes.join('\n')]),
    '## Run',
    table([
      ['Item', 'Value'],
      ['Command', `\`${['node bench/run.js', ...process.argv.slice(2)].join(' ')}\``],
      ['Rounds', String(rounds)],
      ['Processor', `${cpus()[0]?.model}, ${availableParallelism()} cores, shared by servers and load`],
      ['Memory', `${figure(totalmem() / 1e9)} GB`],
      ['System', `${type()} ${release()}, Node ${process.versions.node} with NODE_ENV=production`],
      ['Load average before the run', LOAD_AT_START.toFixed(2)],
      ['Duration', `${figure(process.uptime())} s`],
    ]),
  ];
  console.log(blocks.join('\n\n'));
}

/** @param {Figure} measured */
function summaryRow({ title, values, unit }) {
  const range = `${figure(Math.min(...values))}–${figure(Math.max(...values))}`;
  return [title, figure(median(values)) + unit, values.length > 1 ? range : ''];
}

/** @param {string[][]} rows The first is the header. */
function table([header, ...rows]) {
  const widths = header.map((name, column) =>
    Math.max(name.length, ...rows.map((row) => row[column].length)),
  );
  return [header, widths.map((width) => '-'.repeat(width)), ...rows]
    .map((row) => `| ${row.map((cell, column) => cell.padEnd(widths[column])).join(' | ')} |`)
    .join('\n');
}
