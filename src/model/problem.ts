import { plural } from '../util/text.ts';

/** Something wrong with a file. After an `error` the file is not served; after a `warning` it is. */
export interface Problem {
  readonly severity: 'error' | 'warning';
  /** Counted from 1, in the whole file. */
  readonly line: number;
  readonly message: string;
}

export interface FileProblem extends Problem {
  /** The path under the content folder. */
  readonly file: string;
}

export function formatProblem(problem: FileProblem): string {
  return `${problem.file}:${problem.line}: ${problem.severity}: ${problem.message}`;
}

export function summarizeProblems(problems: readonly Problem[]): string {
  const errors = problems.filter((problem) => problem.severity === 'error').length;
  return `${plural(errors, 'error')} and ${plural(problems.length - errors, 'warning')}`;
}
