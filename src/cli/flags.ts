import { Command, Option as Flag } from 'commander';
import { type Config, flagOf, OPTIONS, type Option, type OptionName } from '../options/options.ts';
import { resolveConfig } from '../options/resolve.ts';

const SERVER_ONLY: ReadonlySet<string> = new Set<OptionName>([
  'host',
  'port',
  'path',
  'graphiql',
  'watch',
  'poll',
]);

function toFlag(name: string, { kind, fallback, description }: Option): Flag {
  if (kind.placeholder === undefined) {
    return fallback
      ? new Flag(`--no-${flagOf(name)}`, `do not ${description}`)
      : new Flag(`--${flagOf(name)}`, description);
  }
  const isShown = typeof fallback === 'string' || typeof fallback === 'number';
  const usual = isShown ? ` (default: ${kind.show?.(fallback) ?? fallback})` : '';
  return new Flag(`--${flagOf(name)} <${kind.placeholder}>`, description + usual);
}

/** A command that takes the gateway's options. Those that it has no use for stay out of its help. */
export function commandWithOptions(name: string, description: string): Command {
  const command = new Command(name).description(description).optionsGroup('Gateway options:');
  for (const [optionName, option] of Object.entries<Option>(OPTIONS)) {
    command.addOption(toFlag(optionName, option).hideHelp(name !== 'serve' && SERVER_ONLY.has(optionName)));
  }
  return command
    .optionsGroup('Options:')
    .addHelpText('after', '\nEach gateway option is also a variable: --read-token is POSTMETA_READ_TOKEN.');
}

export function configOf(command: Command, folder?: string): Config {
  const typed = Object.keys(OPTIONS).filter((name) => command.getOptionValueSource(name) === 'cli');
  const given = Object.fromEntries(typed.map((name) => [name, command.getOptionValue(name)]));
  return resolveConfig(folder === undefined ? given : { ...given, content: folder }, 'command line');
}
