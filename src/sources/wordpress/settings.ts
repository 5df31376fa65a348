import { isTimeZone } from '../../util/dates/time-zone.ts';
import type { Context } from './context.ts';
import { isIn } from './sql/expressions.ts';
import { db } from './sql/tables.ts';

const NAMES = [
  'blogname',
  'blogdescription',
  'siteurl',
  'home',
  'permalink_structure',
  'show_on_front',
  'page_on_front',
  'default_category',
  'upload_path',
  'upload_url_path',
  'show_avatars',
  'avatar_default',
  'avatar_rating',
  'timezone_string',
  'gmt_offset',
] as const;

/** An option that is not set is empty. */
export type Options = Readonly<Record<(typeof NAMES)[number], string>>;

export function isReadOption(name: string): boolean {
  return (NAMES as readonly string[]).includes(name.toLowerCase());
}

export async function loadOptions({ run, table }: Context): Promise<Options> {
  const rows = await run(
    db.selectFrom(table('options')).select(['option_name', 'option_value']).where(isIn('option_name', NAMES)),
    // A path on the server's disk says nothing of an upload's address.
    {
      redact: (all) =>
        all.filter((row) => row.option_name !== 'upload_path' || !row.option_value.startsWith('/')),
    },
  );
  return Object.fromEntries(
    NAMES.map((name) => [name, rows.find((row) => row.option_name === name)?.option_value ?? '']),
  ) as Options;
}

export function timeZoneOf({ timezone_string: name, gmt_offset: hours }: Options): string {
  if (name !== '' && isTimeZone(name)) return name;
  const minutes = Math.round(Number(hours) * 60) || 0;
  const offset = `${minutes < 0 ? '-' : '+'}${new Date(Math.abs(minutes) * 60_000).toISOString().slice(11, 16)}`;
  return minutes !== 0 && isTimeZone(offset) ? offset : 'UTC';
}
