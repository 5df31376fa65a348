type Log = (fields: Record<string, unknown>, message: string) => void;

/** The part of pino's interface that postmeta uses. */
export interface Logger {
  readonly info: Log;
  readonly warn: Log;
  readonly error: Log;
}
