import { text } from 'node:stream/consumers';
import type { Command } from 'commander';
import { assembleGateway } from '../gateway.ts';
import { textLogger } from '../server/text-logger.ts';
import { isJsonObject, type JsonObject } from '../util/json.ts';
import { orNull } from '../util/or-null.ts';
import { commandWithOptions, configOf } from './flags.ts';
import { withSources } from './open.ts';

interface Flags {
  readonly variables?: string;
  readonly operationName?: string;
  readonly token?: string;
}

export function queryCommand(): Command {
  return commandWithOptions('query', 'run one operation and print its result as JSON')
    .argument('<query>', 'the GraphQL text, or - to read it from standard input')
    .option('--variables <json>', 'its variables, as a JSON object')
    .option('--operation-name <name>', 'which operation to run, if there are several')
    .option('--token <token>', 'run it with the read or the write token, not as a visitor')
    .action(async (query: string, flags: Flags, command: Command) => {
      const config = await configOf(command);
      const operation = {
        query: query === '-' ? await text(process.stdin) : query,
        variables: flags.variables === undefined ? undefined : parseVariables(flags.variables),
        operationName: flags.operationName,
        token: flags.token,
      };
      const logger = textLogger();
      await withSources(config, logger, async (sources, setup) => {
        const result = await assembleGateway(setup, Promise.resolve(sources)).execute(operation);
        console.log(JSON.stringify(result, null, 2));
        if (result.errors) process.exitCode = 1;
      });
    });
}

function parseVariables(json: string): JsonObject {
  const variables: unknown = orNull(() => JSON.parse(json));
  if (isJsonObject(variables)) return variables;
  throw new Error('--variables must be a JSON object, such as {"slug":"hello"}.');
}
