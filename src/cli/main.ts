#!/usr/bin/env node
import { createRequire } from 'node:module';
import { Command } from 'commander';
import { codeOf, messageOf } from '../model/errors.ts';
import { oneLine } from '../server/text-logger.ts';

const COMMANDS: Readonly<Record<string, () => Promise<Command>>> = {
  serve: async () => (await import('./serve.ts')).serveCommand(),
  query: async () => (await import('./query.ts')).queryCommand(),
  check: async () => (await import('./check.ts')).checkCommand(),
  index: async () => (await import('./index-command.ts')).indexCommand(),
  schema: async () => (await import('./schema.ts')).schemaCommand(),
  infer: async () => (await import('./infer.ts')).inferCommand(),
  post: async () => (await import('./meta.ts')).metaCommand('post'),
  user: async () => (await import('./meta.ts')).metaCommand('user'),
};

const { version, description }: Record<'version' | 'description', string> = createRequire(import.meta.url)(
  '../../package.json',
);

// A reader such as `head` may stop listening before we stop talking.
process.stdout.on('error', (error) => process.exit(codeOf(error) === 'EPIPE' ? undefined : 1));

const errorLine = (message: string): string => `postmeta: ${oneLine(message)}\n`;
const usageProblem = (text: string): string =>
  text
    .replace(/^error: /, '')
    .trim()
    .replaceAll('\n', ' ');

const program = new Command('postmeta')
  .description(description)
  .version(version)
  .configureOutput({ outputError: (text, write) => write(errorLine(usageProblem(text))) });
// Only help and a misspelled command need them all, and one alone starts sooner.
const named = Object.entries(COMMANDS).filter(([name]) => name === process.argv[2]);
for (const [, load] of named.length > 0 ? named : Object.entries(COMMANDS))
  program.addCommand(withSettings(await load()));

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
