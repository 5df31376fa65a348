import type { Logger } from '../util/logger.ts';

/** File names and error messages are other people's text, and must not start a line or drive the terminal. */
export function oneLine(text: string): string {
  return text.replace(
    /[\p{Cc}\u2028\u2029]/gu,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}

/** Plain lines on standard error. */
export function textLogger(): Logger {
  const log: Logger['info'] = ({ err, requestId }, text) => {
    const message = requestId ? `${text} [${requestId}]` : text;
    const frames =
      err instanceof Error ? (err.stack ?? '').split('\n').filter((line) => line.startsWith('    at ')) : [];
    process.stderr.write(`${[message, ...frames].map(oneLine).join('\n')}\n`);
  };
  return { info: log, warn: log, error: log };
}

export const SILENT_LOGGER: Logger = { info: () => {}, warn: () => {}, error: () => {} };
