import type { Command } from 'commander';
import { subgraphSdl } from '../graphql/schema.ts';
import { commandWithOptions } from './flags.ts';

export function schemaCommand(): Command {
  return commandWithOptions('schema', "print the subgraph's SDL").action(() => {
    process.stdout.write(subgraphSdl());
  });
}
