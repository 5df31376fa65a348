import type { Config } from '../config/config.ts';
import { openSources, type ScanWishes, type Sources } from '../open-sources.ts';
import { prepare, type Setup } from '../setup.ts';
import type { Logger } from '../util/logger.ts';

const CLEAR_LINE = '\r\u001b[K';
const QUIET_MS = 250;
const REDRAW_MS = 100;

/** In a terminal, a first scan that takes a while shows how far it has come. */
export async function openWithProgress(setup: Setup, wishes: ScanWishes = {}): Promise<Sources> {
  let nextDraw = process.stderr.isTTY ? performance.now() + QUIET_MS : Number.POSITIVE_INFINITY;
  let drawn = false;
  const onProgress = (done: number, total: number): void => {
    if (done === total) {
      if (drawn) process.stderr.write(CLEAR_LINE);
      nextDraw = Number.POSITIVE_INFINITY;
      drawn = false;
    } else if (performance.now() >= nextDraw) {
      process.stderr.write(
        `${CLEAR_LINE}Reading files: ${done.toLocaleString('en')} of ${total.toLocaleString('en')}`,
      );
      nextDraw = performance.now() + REDRAW_MS;
      drawn = true;
    }
  };
  return openSources(setup, { ...wishes, onProgress });
}

/** For a command that does its work and exits. */
export async function withSources(
  config: Config,
  logger: Logger,
  work: (sources: Sources, setup: Setup) => Promise<void> | void,
  wishes: ScanWishes = {},
): Promise<void> {
  const setup = prepare({ ...config, watch: false }, logger);
  const sources = await openWithProgress(setup, wishes);
  try {
    await work(sources, setup);
  } finally {
    await sources.close();
  }
}
