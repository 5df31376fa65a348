import type { Command } from 'commander';
import { requireFiles, type Sources } from '../open-sources.ts';
import { oneLine, textLogger } from '../server/text-logger.ts';
import { plural } from '../util/text.ts';
import { commandWithOptions, configOf } from './flags.ts';
import { withSources } from './open.ts';

export function indexCommand(): Command {
  return commandWithOptions('index', "write each type's _index.json manifest, and speed up the next start")
    .argument('[dir]', 'the folder of Markdown files (default: ./content)')
    .action(async (folder: string | undefined, _, command: Command) =>
      withSources(await configOf(command, folder), textLogger(), writeManifests, { savesScan: true }),
    );
}

async function writeManifests(sources: Sources): Promise<void> {
  const reports = await requireFiles(sources).writeManifests();
  for (const { file, posts } of reports) console.log(`${oneLine(file)}: ${plural(posts, 'post')}`);
  if (reports.length === 0) console.log('There are no Markdown files to index.');
}
