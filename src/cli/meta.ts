import { text } from 'node:stream/consumers';
import { Command, Option } from 'commander';
import { CORE_SCHEMA, load } from 'js-yaml';
import { messageOf } from '../model/errors.ts';
import { globalId, parseId } from '../model/ids.ts';
import type { MetaChange } from '../model/meta-change.ts';
import { textLogger } from '../server/text-logger.ts';
import { changeMeta } from '../site/change-meta.ts';
import { findNode } from '../site/find-node.ts';
import { getAllMeta, getMeta, hasMeta, type MetaHolder } from '../site/meta.ts';
import { RequestContext } from '../site/request-context.ts';
import type { JsonValue } from '../util/json.ts';
import { commandWithOptions, configOf } from './flags.ts';
import { type ListFlags, listMeta } from './list-meta.ts';
import { withSources } from './open.ts';
import { FORMATS, type Format, printValue } from './print.ts';

type Work = (context: RequestContext, holder: MetaHolder) => Promise<string>;

const INPUT_FORMATS = ['plaintext', 'json', 'yaml'] as const;

type InputFormat = (typeof INPUT_FORMATS)[number];

/** `post meta` and `user meta`, with WP-CLI's arguments. */
export function metaCommand(owner: MetaHolder['kind']): Command {
  const meta = new Command('meta').description(`read and change a ${owner}'s meta`);
  const verb = (name: string, description: string): Command => {
    // As in WP-CLI, `list --fields` names columns. Listing needs no declaration.
    const command = commandWithOptions(name, description, name === 'list' ? 'fields' : undefined).argument(
      '<id>',
      `a number, a global ID or a ${owner === 'post' ? 'slug' : 'login'}`,
    );
    meta.addCommand(command);
    return command;
  };
  const format = (choices: readonly string[], description: string): Option =>
    new Option('--format <format>', description).choices(choices);
  const writing = (name: string, description: string): Command =>
    verb(name, description)
      .argument('<key>')
      .addOption(format(INPUT_FORMATS, 'how the value is written (default: plaintext)'));
  const valueHelp = 'read from standard input if left out';

  verb('get', "print a key's first row")
    .argument('<key>')
    .option('--single', 'the first row (the default)')
    .option('--no-single', 'every row')
    .addOption(format(FORMATS, 'how to print it (default: as text)'))
    .action((id: string, key: string, flags: { format?: Format; single?: boolean }, command: Command) =>
      run(owner, id, command, async (context, holder) => {
        const value = await getMeta(context, holder, key, flags.single ?? true);
        if (value === '' && !(await hasMeta(context, holder, key)))
          throw new Error(`The ${owner} has no meta key ${JSON.stringify(key)}.`);
        return printValue(value, flags.format);
      }),
    );

  verb('list', 'print every row')
    .option('--keys <keys>', 'only these keys, comma-separated')
    .option('--fields <columns>', `only these of ${owner}_id, meta_key and meta_value`)
    .addOption(
      new Option('--orderby <column>', 'what to sort by')
        .choices(['id', 'meta_key', 'meta_value'])
        .default('id'),
    )
    .addOption(new Option('--order <order>', 'which way').choices(['asc', 'desc']).default('asc'))
    .option('--unserialize', 'changes nothing: values are never printed serialized')
    .addOption(format([...FORMATS, 'count'], 'how to print them').default('table'))
    .action((id: string, flags: ListFlags, command: Command) =>
      run(owner, id, command, (context, holder) => listMeta(owner, context, holder, flags)),
    );

  writing('add', 'add a row')
    .argument('[value]', valueHelp)
    .option('--unique', 'do nothing if the key exists')
    .action(
      async (
        id: string,
        key: string,
        value: string | undefined,
        flags: { format?: InputFormat; unique?: boolean },
        command: Command,
      ) => {
        const change: MetaChange = {
          kind: 'add',
          key,
          value: await readValue(value, flags.format),
          unique: flags.unique ?? false,
        };
        await run(
          owner,
          id,
          command,
          write(
            owner,
            change,
            'Added custom field.',
            new Error(`The key ${JSON.stringify(key)} exists already.`),
          ),
        );
      },
    );

  writing('update', 'set every row, or create the key')
    .alias('set')
    .argument('[value]', valueHelp)
    .action(
      async (
        id: string,
        key: string,
        value: string | undefined,
        flags: { format?: InputFormat },
        command: Command,
      ) => {
        const change: MetaChange = { kind: 'update', key, value: await readValue(value, flags.format) };
        await run(
          owner,
          id,
          command,
          write(
            owner,
            change,
            `Updated custom field '${key}'.`,
            `Value passed for custom field '${key}' is unchanged.`,
          ),
        );
      },
    );

  verb('delete', 'remove every row, or those equal to a value')
    .argument('[key]')
    .argument('[value]')
    .option('--all', 'remove every key')
    .addOption(format(INPUT_FORMATS, 'how the value is written (default: plaintext)'))
    .action(
      async (
        id: string,
        key: string | undefined,
        value: string | undefined,
        flags: { format?: InputFormat; all?: boolean },
        command: Command,
      ) => {
        if ((key === undefined) !== (flags.all ?? false)) throw new Error('Give either a key or --all.');
        if (key === undefined) return run(owner, id, command, deleteAll(owner));
        const only = value === undefined ? undefined : await readValue(value, flags.format);
        const unmatched = new Error(`No row of ${JSON.stringify(key)} matches, so nothing was deleted.`);
        await run(
          owner,
          id,
          command,
          write(owner, { kind: 'delete', key, only }, 'Deleted custom field.', unmatched),
        );
      },
    );

  return new Command(owner).description(`read and change a ${owner}'s meta`).addCommand(meta);
}

async function run(owner: MetaHolder['kind'], id: string, command: Command, work: Work): Promise<void> {
  return withSources(await configOf(command), { ...textLogger(), warn: () => {} }, async ({ site }) => {
    const context = new RequestContext(site, 'writer');
    const holder =
      (await findNode(context, owner, parseId(owner, id))) ??
      (await findNode(context, owner, { by: 'slug', value: id }));
    if (!holder) throw new Error(`There is no ${owner} ${JSON.stringify(id)}.`);
    console.log(await work(context, holder));
  });
}

function write(owner: MetaHolder['kind'], change: MetaChange, done: string, unchanged: string | Error): Work {
  return async (context, holder) => {
    const { changed } = await changeMeta(context, owner, globalId(owner, holder.key), change);
    if (changed || typeof unchanged === 'string')
      return printValue(`Success: ${changed ? done : unchanged}`, undefined);
    throw unchanged;
  };
}

/** One write a key. As in WP-CLI, a key that cannot go does not stop the others. */
function deleteAll(owner: MetaHolder['kind']): Work {
  return async (context, holder) => {
    const failures: string[] = [];
    for (const key of Object.keys(await getAllMeta(context, holder))) {
      await write(
        owner,
        { kind: 'delete', key },
        '',
        '',
      )(context, holder).catch((error: unknown) =>
        failures.push(`${JSON.stringify(key)} was not deleted. ${messageOf(error)}`),
      );
    }
    if (failures.length > 0) throw new Error(failures.join(' '));
    return 'Success: Deleted all custom fields.';
  };
}

async function readValue(
  argument: string | undefined,
  format: InputFormat = 'plaintext',
): Promise<JsonValue> {
  const given = argument ?? (await text(process.stdin));
  try {
    if (format === 'plaintext') return given;
    return (
      format === 'json' ? JSON.parse(given) : (load(given, { schema: CORE_SCHEMA }) ?? null)
    ) as JsonValue;
  } catch (error) {
    throw new Error(`The value is not ${format.toUpperCase()}: ${messageOf(error).split('\n')[0]}`);
  }
}
