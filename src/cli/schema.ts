import type { Command } from 'commander';
import { subgraphSdl } from '../api/graphql/schema.ts';
import { textLogger } from '../server/text-logger.ts';
import { prepare } from '../setup.ts';
import { commandWithOptions, configOf } from './flags.ts';

export function schemaCommand(): Command {
  return commandWithOptions('schema', "print the subgraph's SDL").action((_, command: Command) => {
    const { model, config } = prepare(configOf(command), textLogger());
    process.stdout.write(subgraphSdl(model.fields.groups, config.typePrefix));
  });
}
