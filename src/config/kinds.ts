import { isTimeZone } from '../util/dates/time-zone.ts';
import { z } from './zod.ts';

/** A kind of option value. Each is given as text by a flag or a variable, or as itself by a program. */
export interface Kind<Value> {
  /** Stands for the value in `--help`. Absent for a switch. */
  readonly placeholder?: string;
  readonly expected: string;
  readonly schema: z.ZodType<Value, z.ZodTypeDef, unknown>;
  /** A default as `--help` writes it, when its plain text would read badly. */
  readonly show?: (value: unknown) => string;
}

const UNITS: Readonly<Record<string, number>> = { '': 1, b: 1, kb: 2 ** 10, mb: 2 ** 20, gb: 2 ** 30 };

const scalarText = z
  .union([z.string(), z.number(), z.boolean()])
  .transform((value) => String(value).toLowerCase());

export function text(
  placeholder: string,
  expected = 'text',
  accepts = (value: string): boolean => value !== '',
): Kind<string> {
  return {
    placeholder,
    expected,
    schema: z.string().refine(accepts),
  };
}

export function list(placeholder: string): Kind<readonly string[]> {
  return {
    placeholder,
    expected: 'a comma-separated list',
    schema: z
      .array(z.string())
      .or(z.string().transform((items) => items.split(',').flatMap((item) => item.trim() || []))),
  };
}

export function integer(least: number, most: number = Number.MAX_SAFE_INTEGER): Kind<number> {
  return {
    placeholder: 'number',
    expected:
      most === Number.MAX_SAFE_INTEGER
        ? `a whole number, ${least} or more`
        : `a whole number from ${least} to ${most}`,
    schema: scalarText.pipe(z.string().regex(/^\d+$/)).pipe(z.coerce.number().min(least).max(most)),
  };
}

export const size: Kind<number> = {
  placeholder: 'size',
  expected: 'a size such as 500000, 512kb or 16mb',
  show: (bytes) => `${Number(bytes) / 2 ** 20}mb`,
  schema: scalarText
    .transform((value) => {
      const [, amount, unit = ''] = /^(\d+(?:\.\d+)?) ?([kmg]?b)?$/.exec(value) ?? [];
      return Math.floor(Number(amount) * (UNITS[unit] ?? 1));
    })
    .pipe(z.number().positive()),
};

export const flag: Kind<boolean> = {
  expected: 'true or false',
  schema: scalarText
    .pipe(z.enum(['true', '1', 'yes', 'on', 'false', '0', 'no', 'off']))
    .transform((word) => ['true', '1', 'yes', 'on'].includes(word)),
};

export const token: Kind<string> = text('token', 'printable ASCII with no space at either end', (value) =>
  /^[!-~](?:[ -~]*[!-~])?$/.test(value),
);

export const timeZone: Kind<string> = text('zone', 'a time zone such as Europe/Paris or +05:30', isTimeZone);

export const databaseUrl: Kind<string> = text(
  'url',
  'a URL such as mysql://user:password@host/name, with special characters percent-encoded',
  (value) =>
    /^(?:mysql|mariadb):\/\/[^/?#]+\/[^/?#@]+(?:\?[^#]*)?$/.test(value) &&
    URL.canParse(value) &&
    !/%(?![\da-f]{2})/i.test(value),
);

export function url(...schemes: string[]): Kind<string> {
  return text(
    'url',
    `a URL that starts with ${schemes.map((scheme) => `${scheme}://`).join(' or ')}`,
    (value) => URL.canParse(value) && schemes.some((scheme) => value.startsWith(`${scheme}://`)),
  );
}

export function choice<Choice extends string>(...choices: [Choice, ...Choice[]]): Kind<Choice> {
  return {
    placeholder: choices.join('|'),
    expected: choices.join(' or '),
    schema: z.enum(choices),
  };
}
