import type { Command } from 'commander';
import { formatProblem, summarizeProblems } from '../model/problem.ts';
import { plural } from '../model/text.ts';
import { requireFiles } from '../open-sources.ts';
import { oneLine, SILENT_LOGGER } from '../server/text-logger.ts';
import { commandWithOptions, configOf } from './flags.ts';
import { withSources } from './open.ts';

export function checkCommand(): Command {
  return commandWithOptions('check', 'list every problem in the content; exit 1 if a file cannot be served')
    .argument('[dir]', 'the folder of Markdown files (default: ./content)')
    .option('--strict', 'exit 1 on a warning too')
    .option('--json', 'print JSON')
    .action((folder: string | undefined, flags: { strict?: boolean; json?: boolean }, command: Command) =>
      withSources(configOf(command, folder), SILENT_LOGGER, (sources) => {
        const files = requireFiles(sources);
        const problems = files.problems();
        if (flags.json) {
          console.log(JSON.stringify({ posts: files.postCount, problems }, null, 2));
        } else {
          for (const problem of problems) console.log(oneLine(formatProblem(problem)));
          console.log(`${plural(files.postCount, 'post')}, ${summarizeProblems(problems)}.`);
        }
        if (problems.some((problem) => flags.strict || problem.severity === 'error')) process.exitCode = 1;
      }),
    );
}
