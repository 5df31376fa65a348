import { messageOf } from '../../../model/errors.ts';
import type { Problem } from '../../../model/problem.ts';
import type { Reading } from './types.ts';

export type Warn = (line: number, message: string) => void;

/** Thrown where a file turns out to be unreadable. */
export class ReadError extends Error {
  readonly line: number;

  constructor(line: number, message: string) {
    super(message);
    this.line = line;
  }
}

/** A generated file can repeat one mistake a million times. */
export const MAX_WARNINGS = 20;

const MAX_QUOTED_LENGTH = 60;

/** Runs a reader, and turns what it warns of or throws into problems. */
export function collectReading<Value>(read: (warn: Warn) => Value): Reading<Value> {
  const problems: Problem[] = [];
  const warn: Warn = (line, message) => {
    if (problems.length < MAX_WARNINGS) problems.push({ severity: 'warning', line, message });
  };
  try {
    const value = read(warn);
    return { value, problems: problems.sort((first, second) => first.line - second.line) };
  } catch (error) {
    if (error instanceof ReadError) return unreadable(error.message, error.line);
    return unreadable(`the file cannot be read: ${messageOf(error)}`);
  }
}

export function unreadable(message: string, line = 1): Reading<never> {
  return { value: null, problems: [{ severity: 'error', line, message }] };
}

/** A file's text as it appears in a message: short, and on one line. */
export function quote(text: string): string {
  return JSON.stringify(text.length > MAX_QUOTED_LENGTH ? `${text.slice(0, MAX_QUOTED_LENGTH)}…` : text);
}

/** V8 keeps a substring as a view of its parent, so without a copy a title would keep its file in memory. */
export function detach<Value>(reading: Reading<Value>): Reading<Value> {
  return JSON.parse(JSON.stringify(reading));
}
