import type { Command } from 'commander';
import { namesTakenBy } from '../api/graphql/field-groups.ts';
import { buildSchema } from '../api/graphql/schema.ts';
import { settleNames } from '../api/graphql/settle-names.ts';
import { readAcf } from '../config/fields/acf.ts';
import { textLogger } from '../server/text-logger.ts';
import { inferGroups } from '../site/fields/infer-groups.ts';
import { commandWithOptions, configOf } from './flags.ts';
import { withSources } from './open.ts';
import { printDeclaration } from './print-declaration.ts';

export function inferCommand(): Command {
  return commandWithOptions('infer', 'print a fields.yaml for the content')
    .argument('[dir]', 'the folder of Markdown files (default: ./content)')
    .action(async (folder: string | undefined, _, command: Command) => {
      const logger = textLogger();
      return withSources(await configOf(command, folder), logger, async ({ site, database }) => {
        const acf = readAcf(
          (await database?.acfGroups()) ?? [],
          () => 'ACF',
          (message) => logger.warn({}, message),
        );
        const groups = settleNames(await inferGroups(site, acf), namesTakenBy(buildSchema([])));
        process.stdout.write(printDeclaration(groups));
      });
    });
}
