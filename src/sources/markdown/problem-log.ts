import { type FileProblem, formatProblem, summarizeProblems } from '../../model/problem.ts';
import type { Logger } from '../../util/logger.ts';

const MOST_LINES = 5;

/** The first few problems, the worst first, and a count of the rest. */
export function logProblems(logger: Logger, problems: readonly FileProblem[]): void {
  const worstFirst = problems.toSorted(
    (a, b) => Number(b.severity === 'error') - Number(a.severity === 'error'),
  );
  for (const problem of worstFirst.slice(0, MOST_LINES)) {
    logger.warn({ file: problem.file, line: problem.line }, formatProblem(problem));
  }
  if (problems.length > MOST_LINES) {
    logger.warn(
      { problems: problems.length },
      `${summarizeProblems(problems)} in all. Run "postmeta check" to list them.`,
    );
  }
}
