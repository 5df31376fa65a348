import { spawn } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { constants, tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';

/**
 * @typedef {object} Child
 * @property {number} pid
 * @property {Promise<number | string>} ended Its exit code, or what ended it.
 * @property {() => string} output
 * @property {(problem: string) => Error} failure An error that quotes its last words.
 * @property {() => Promise<void>} stop
 */

const KILL_AFTER_MS = 15_000;
const READY_WITHIN_MS = 120_000;
const ENVIRONMENT = {
  // A POSTMETA_* variable would change the settings that are being measured.
  ...Object.fromEntries(Object.entries(process.env).filter(([name]) => !name.startsWith('POSTMETA_'))),
  NODE_ENV: 'production',
  APOLLO_TELEMETRY_DISABLED: 'true',
  NEXT_TELEMETRY_DISABLED: '1',
};

/** @type {Set<Child>} */
const running = new Set();
/** @type {string | undefined} */
let scratch;
/** @type {Promise<void> | undefined} */
let ending;

export const isEnding = () => ending !== undefined;

/**
 * A new folder that is removed when the run ends.
 * @param {string} name
 */
export function tempFolder(name) {
  scratch ??= mkdtempSync(join(tmpdir(), 'postmeta-bench-'));
  return mkdtempSync(join(scratch, `${name}-`));
}

/**
 * Each child leads a process group, so that its id reaches its workers too.
 * @param {string} command
 * @param {string[]} args
 * @param {{ env?: Record<string, string>, cwd?: string }} [options]
 * @returns {Child}
 */
export function start(command, args, { env, cwd } = {}) {
  if (ending) throw new Error('The run is ending.');
  const spawned = spawn(command, args, {
    cwd,
    env: { ...ENVIRONMENT, ...env },
    detached: true,
    stdio: ['ignore', 'pipe', 'pipe'],
  });
  const name = basename(command === process.execPath ? args[0] : command);
  let output = '';
  let errors = '';
  spawned.stdout.on('data', (chunk) => {
    output = (output + chunk).slice(-4000);
  });
  spawned.stderr.on('data', (chunk) => {
    errors = (errors + chunk).slice(-4000);
  });
  /** @type {Child} */
  const child = {
    pid: spawned.pid ?? Number.NaN,
    ended: new Promise((resolve) => {
      /** @param {number | string} cause */
      const end = (cause) => {
        running.delete(child);
        resolve(cause);
      };
      spawned.on('error', (error) => end(error.message));
      spawned.on('close', (code, signal) => end(code ?? String(signal)));
    }),
    output: () => output,
    failure: (problem) => new Error(`${name} ${problem}.\n${output}${errors}`.trim()),
    async stop() {
      signalGroup(child, 'SIGTERM');
      const timer = setTimeout(() => signalGroup(child, 'SIGKILL'), KILL_AFTER_MS);
      await child.ended;
      clearTimeout(timer);
    },
  };
  running.add(child);
  return child;
}

/**
 * Runs a program to its end, and gives what it printed.
 * @param {Parameters<typeof start>} args
 */
export async function run(...args) {
  const child = start(...args);
  const cause = await child.ended;
  if (cause !== 0) throw child.failure(`ended with ${cause}`);
  return child.output();
}

/**
 * Repeats `attempt` for as long as the child's port refuses connections.
 * @template Value
 * @param {Child} child
 * @param {() => Promise<Value>} attempt
 */
export async function whenListening(child, attempt) {
  const deadline = performance.now() + READY_WITHIN_MS;
  while (performance.now() < deadline) {
    try {
      return await attempt();
    } catch (error) {
      const { code, message } = /** @type {NodeJS.ErrnoException} */ (error);
      if (!running.has(child)) throw child.failure(`ended with ${await child.ended}`);
      if (code !== 'ECONNREFUSED') throw child.failure(`did not answer: ${message}`);
    }
    await sleep(5);
  }
  throw child.failure('did not start in time');
}

/** Newest first, so that a database outlives its clients. */
export async function stopAll() {
  for (const child of [...running].reverse()) await child.stop();
}

export function cleanUp() {
  ending ??= stopAll();
  return ending;
}

export function cleanUpOnSignals() {
  for (const signal of /** @type {const} */ (['SIGINT', 'SIGTERM', 'SIGHUP']))
    process.on(signal, () => void cleanUp().then(() => process.exit(128 + constants.signals[signal])));
  process.on('exit', () => {
    // Only a crash leaves any running.
    for (const child of running) signalGroup(child, 'SIGKILL');
    if (scratch) rmSync(scratch, { recursive: true, force: true, maxRetries: 3 });
  });
}

/**
 * @param {Child} child
 * @param {NodeJS.Signals} signal
 */
function signalGroup(child, signal) {
  if (!running.has(child) || Number.isNaN(child.pid)) return;
  try {
    process.kill(-child.pid, signal);
  } catch (error) {
    if (/** @type {NodeJS.ErrnoException} */ (error).code !== 'ESRCH') throw error;
  }
}

/** @param {number} pid */
export function megabytes(pid, field = 'VmRSS') {
  const found = new RegExp(`^${field}:\\s*(\\d+) kB`, 'm').exec(readFileSync(`/proc/${pid}/status`, 'utf8'));
  if (!found) throw new Error('postmeta ended while its memory was being measured.');
  return (Number(found[1]) * 1024) / 1e6;
}
