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

interface WriteFlags {
  readonly format?: (typeof INPUT_FORMATS)[number];
  readonly unique?: boolean;
  readonly all?: boolean;
}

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
  const inputFormat = (): Option => format(INPUT_FORMATS, 'how the value is written (default: plaintext)');
  const writing = (name: string, description: string): Command =>
    verb(name, description)
      .argument('<key>')
      .argument('[value]', 'read from standard input if left out')
      .addOption(inputFormat());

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
      run(owner, id, command, (context, holder) => listMeta(context, holder, flags)),
    );

  writing('add', 'add a row')
    .option('--unique', 'do nothing if the key exists')
    .action(
      async (id: string, key: string, given: string | undefined, flags: WriteFlags, command: Command) => {
        const value = await readValue(given, flags);
        await run(owner, id, command, async (context, holder) => {
          if (await write(context, holder, { kind: 'add', key, value, unique: flags.unique ?? false }))
            return success('Added custom field.');
          throw new Error(`The key ${JSON.stringify(key)} exists already.`);
        });
      },
    );

  writing('update', 'set every row, or create the key')
    .alias('set')
    .action(
      async (id: string, key: string, given: string | undefined, flags: WriteFlags, command: Command) => {
        const value = await readValue(given, flags);
        await run(owner, id, command, async (context, holder) =>
          (await write(context, holder, { kind: 'update', key, value }))
            ? success(`Updated custom field '${key}'.`)
            : success(`Value passed for custom field '${key}' is unchanged.`),
        );
      },
    );

  verb('delete', 'remove every row, or those equal to a value')
    .argument('[key]')
    .argument('[value]')
    .option('--all', 'remove every key')
    .addOption(inputFormat())
    .action(
      async (
        id: string,
        key: string | undefined,
        given: string | undefined,
        flags: WriteFlags,
        command: Command,
      ) => {
        if ((key === undefined) !== (flags.all ?? false)) throw new Error('Give either a key or --all.');
        if (key === undefined) return run(owner, id, command, deleteAll);
        const only = given === undefined ? undefined : await readValue(given, flags);
        await run(owner, id, command, async (context, holder) => {
          if (await write(context, holder, { kind: 'delete', key, only }))
            return success('Deleted custom field.');
          throw new Error(`No row of ${JSON.stringify(key)} matches, so nothing was deleted.`);
        });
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

/** Answers whether anything is different. */
async function write(
  context: RequestContext,
  { kind, key }: MetaHolder,
  change: MetaChange,
): Promise<boolean> {
  return (await changeMeta(context, kind, globalId(kind, key), change)).changed;
}

function success(message: string): string {
  return printValue(`Success: ${message}`, undefined);
}

/** One write a key. As in WP-CLI, a key that cannot go does not stop the others. */
async function deleteAll(context: RequestContext, holder: MetaHolder): Promise<string> {
  const failures: string[] = [];
  for (const key of Object.keys(await getAllMeta(context, holder))) {
    await write(context, holder, { kind: 'delete', key }).catch((error: unknown) =>
      failures.push(`${JSON.stringify(key)} was not deleted. ${messageOf(error)}`),
    );
  }
  if (failures.length > 0) throw new Error(failures.join(' '));
  return success('Deleted all custom fields.');
}

async function readValue(
  argument: string | undefined,
  { format = 'plaintext' }: WriteFlags,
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
