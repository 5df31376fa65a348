#!/usr/bin/env node
import { createRequire } from 'node:module';
import { Command } from 'commander';
import { codeOf, messageOf } from '../model/errors.ts';
import { oneLine } from '../server/text-logger.ts';
import { checkCommand } from './check.ts';
import { indexCommand } from './index-command.ts';
import { inferCommand } from './infer.ts';
import { metaCommand } from './meta.ts';
import { queryCommand } from './query.ts';
import { schemaCommand } from './schema.ts';
import { serveCommand } from './serve.ts';

const { version, description } = createRequire(import.meta.url)('../../package.json') as Record<
  string,
  string
>;

// A reader such as `head` may stop listening before we stop talking.
process.stdout.on('error', (error) => process.exit(codeOf(error) === 'EPIPE' ? undefined : 1));

const errorLine = (message: string): string => `postmeta: ${oneLine(message)}\n`;

const program = new Command('postmeta')
  .description(description ?? '')
  .version(version ?? '')
  .configureOutput({
    outputError: (text, write) =>
      write(
        errorLine(
          text
            .replace(/^error: /, '')
            .trim()
            .replaceAll('\n', ' '),
        ),
      ),
  });
const commands = [
  serveCommand(),
  queryCommand(),
  checkCommand(),
  indexCommand(),
  schemaCommand(),
  inferCommand(),
  metaCommand('post'),
  metaCommand('user'),
];
for (const command of commands) program.addCommand(withSettings(command));

function withSettings(command: Command): Command {
  for (const inner of command.commands) withSettings(inner);
  return command.copyInheritedSettings(program);
}

try {
  await program.parseAsync();
} catch (error) {
  process.stderr.write(errorLine(messageOf(error)));
  process.exitCode = 1;
}
