import type { Logger } from '../util/logger.ts';

/** One JSON object a line on standard error, with pino's field names. */
export function jsonLogger(): Logger {
  const at =
    (level: string): Logger['info'] =>
    ({ err, ...fields }, msg) => {
      // Only these: a driver's error also carries its SQL and values.
      const error =
        err instanceof Error ? { type: err.name, message: err.message, stack: err.stack } : undefined;
      process.stderr.write(
        `${JSON.stringify({ level, time: new Date().toISOString(), ...fields, err: error, msg })}\n`,
      );
    };
  return { info: at('info'), warn: at('warn'), error: at('error') };
}
