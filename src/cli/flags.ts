import { Command, Option as Flag } from 'commander';
import type { Config } from '../config/config.ts';
import { loadConfigFile } from '../config/config-file.ts';
import { flagOf, OPTIONS, type Option, type OptionName } from '../config/options.ts';
import { resolveConfig } from '../config/resolve.ts';

const SERVER_ONLY: ReadonlySet<string> = new Set<OptionName>([
  'host',
  'port',
  'path',
  'graphiql',
  'watch',
  'poll',
  'mirror',
  'mirrorSize',
  'corsOrigin',
  'httpMaxAge',
  'metrics',
  'logFormat',
  'logRequests',
  'shutdownTimeout',
  'maxBodySize',
  'maxTokens',
  'maxDepth',
  'maxAliases',
  'maxCost',
  'maxEntities',
  'maxSubscriptions',
]);

class GatewayFlag extends Flag {}

function toFlags(name: string, { kind, fallback, description }: Option): Flag[] {
  if (kind.placeholder === undefined) {
    const on = new GatewayFlag(`--${flagOf(name)}`, description);
    const off = new GatewayFlag(`--no-${flagOf(name)}`, `do not ${description}`);
    // The form that only restates the default is there to beat a variable or the config file.
    if (name !== 'responseCache' && name !== 'mirror') (fallback ? on : off).hideHelp();
    return [on, off];
  }
  const isShown = typeof fallback === 'string' || typeof fallback === 'number';
  const usual = isShown ? ` (default: ${kind.show?.(fallback) ?? fallback})` : '';
  return [new GatewayFlag(`--${flagOf(name)} <${kind.placeholder}>`, description + usual)];
}

/** A command that takes the gateway's options. Those that it has no use for stay out of its help. */
export function commandWithOptions(name: string, description: string, except?: OptionName): Command {
  const command = new Command(name).description(description).optionsGroup('Gateway options:');
  command.option(
    '--config <file>',
    'the config file (default: ./postmeta.config.js, .mjs or .ts, if it exists)',
  );
  for (const [optionName, option] of Object.entries<Option>(OPTIONS)) {
    if (optionName === except) continue;
    const isUnused = name !== 'serve' && SERVER_ONLY.has(optionName);
    for (const flag of toFlags(optionName, option)) command.addOption(flag.hideHelp(flag.hidden || isUnused));
  }
  return command
    .optionsGroup('Options:')
    .addHelpText('after', '\nEach gateway option is also a variable: --read-token is POSTMETA_READ_TOKEN.');
}

export async function configOf(command: Command, folder?: string): Promise<Config> {
  const typed = command.options
    .flatMap((flag) => (flag instanceof GatewayFlag ? flag.attributeName() : []))
    .filter((name) => command.getOptionValueSource(name) === 'cli');
  const given = Object.fromEntries(typed.map((name) => [name, command.getOptionValue(name)]));
  const file = await loadConfigFile(command.getOptionValue('config') || process.env.POSTMETA_CONFIG);
  return resolveConfig(folder === undefined ? given : { ...given, content: folder }, 'command line', file);
}
