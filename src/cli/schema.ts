import type { Command } from 'commander';
import { printSubgraph } from '../api/graphql/federation.ts';
import { textLogger } from '../server/text-logger.ts';
import { prepare } from '../setup.ts';
import { commandWithOptions, configOf } from './flags.ts';

export function schemaCommand(): Command {
  return commandWithOptions('schema', "print the subgraph's SDL").action(async (_, command: Command) => {
    process.stdout.write(printSubgraph(prepare(await configOf(command), textLogger()).schema));
  });
}
