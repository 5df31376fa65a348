import type { Command } from 'commander';
import { findProblems } from '../inspect.ts';
import { formatProblem, summarizeProblems } from '../model/problem.ts';
import { oneLine, SILENT_LOGGER } from '../server/text-logger.ts';
import { PostList } from '../site/posts/post-list.ts';
import { ANY } from '../site/posts/where/where.ts';
import { RequestContext } from '../site/request-context.ts';
import { plural } from '../util/text.ts';
import { commandWithOptions, configOf } from './flags.ts';
import { withSources } from './open.ts';

export function checkCommand(): Command {
  return commandWithOptions(
    'check',
    'list every problem in the content; exit 1 if a file cannot be served or a field does not fit',
  )
    .argument('[dir]', 'the folder of Markdown files (default: ./content)')
    .option('--strict', 'exit 1 on a warning too')
    .option('--json', 'print JSON')
    .action(
      async (folder: string | undefined, flags: { strict?: boolean; json?: boolean }, command: Command) =>
        withSources(await configOf(command, folder), SILENT_LOGGER, async (sources, { warnings }) => {
          // Not problems, since an ACF export cannot always be rid of them, and --strict would never pass.
          for (const warning of warnings) console.error(oneLine(warning));
          const problems = await findProblems(sources);
          const posts = await new PostList(
            new RequestContext(sources.site, 'reader'),
            { postType: [ANY], status: ANY },
            {},
          ).count();
          if (flags.json) {
            console.log(JSON.stringify({ posts, problems }, null, 2));
          } else {
            for (const problem of problems) console.log(oneLine(formatProblem(problem)));
            console.log(`${plural(posts, 'post')}, ${summarizeProblems(problems)}.`);
          }
          if (problems.some((problem) => flags.strict || problem.severity === 'error')) process.exitCode = 1;
        }),
    );
}
