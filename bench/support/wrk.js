import { join } from 'node:path';
import { run } from './processes.js';
import { program } from './programs.js';

export const CONNECTIONS = 16;

/**
 * @typedef {object} Load
 * @property {string} url
 * @property {string} [body] Makes it a POST.
 * @property {string} [answer] The bytes that every answer must have.
 * @property {{ mark: string, format: string, highest: number, step: number }} [bound] `mark` in the body becomes a new number in each request.
 * @property {boolean} [mayBeEmpty] Whether an answer with no posts is right.
 */

// A run takes up the sequence of bounds where the last one left it, so that no server meets a bound twice.
let boundsUsed = 0;

/**
 * @param {Load} load
 * @param {number} seconds
 * @returns {Promise<{ rate: number, p99: number }>} Requests a second, and milliseconds.
 */
export async function applyLoad({ url, body = '', answer = '', bound, mayBeEmpty }, seconds) {
  const flags = [
    '-t1',
    `-c${CONNECTIONS}`,
    `-d${seconds}s`,
    '--timeout',
    '30s',
    '-s',
    join(import.meta.dirname, 'wrk.lua'),
  ];
  const bounds = bound
    ? [bound.mark, bound.highest, bound.step, boundsUsed, bound.format, mayBeEmpty].map(String)
    : [];
  const output = await run(program('wrk'), [...flags, url, '--', body, answer, ...bounds]);
  const [, summary, example] = /^SUMMARY (.*)\n([\s\S]*)/m.exec(output) ?? [];
  if (!summary) throw new Error(`wrk printed no summary:\n${output}`);
  const { requests, microseconds, p99, wrong, broken, sent } = JSON.parse(summary);
  boundsUsed += sent;
  if (wrong > 0 || broken > 0 || requests === 0)
    throw new Error(
      `${url} gave ${requests} answers under load, with ${wrong} wrong and ${broken} socket errors. ${example}`.trim(),
    );
  return { rate: requests / (microseconds / 1e6), p99: p99 / 1000 };
}
