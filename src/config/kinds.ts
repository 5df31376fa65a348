import { isTimeZone } from '../util/dates/time-zone.ts';

/** A kind of option value. Each is given as text by a flag or a variable, or as itself by a program. */
export interface Kind<Value> {
  /** Stands for the value in `--help`. Absent for a switch. */
  readonly placeholder?: string;
  readonly expected: string;
  /** Undefined when the value is not of this kind. */
  readonly parse: (value: unknown) => Value | undefined;
  /** A default as `--help` writes it, when its plain text would read badly. */
  readonly show?: (value: unknown) => string;
}

const UNITS: Readonly<Record<string, number>> = { '': 1, b: 1, kb: 2 ** 10, mb: 2 ** 20, gb: 2 ** 30 };

export function text(
  placeholder: string,
  expected = 'text',
  accepts = (value: string): boolean => value !== '',
): Kind<string> {
  return {
    placeholder,
    expected,
    parse: (value) => (typeof value === 'string' && accepts(value) ? value : undefined),
  };
}

export function list(placeholder: string): Kind<readonly string[]> {
  return {
    placeholder,
    expected: 'a comma-separated list',
    parse: (value) => {
      if (typeof value === 'string') return value.split(',').flatMap((item) => item.trim() || []);
      return Array.isArray(value) && value.every((item) => typeof item === 'string') ? value : undefined;
    },
  };
}

export function integer(least: number, most: number = Number.MAX_SAFE_INTEGER): Kind<number> {
  return {
    placeholder: 'number',
    expected:
      most === Number.MAX_SAFE_INTEGER
        ? `a whole number, ${least} or more`
        : `a whole number from ${least} to ${most}`,
    parse: (value) =>
      /^\d+$/.test(String(value)) && Number(value) >= least && Number(value) <= most
        ? Number(value)
        : undefined,
  };
}

export const size: Kind<number> = {
  placeholder: 'size',
  expected: 'a size such as 500000, 512kb or 16mb',
  show: (bytes) => `${Number(bytes) / 2 ** 20}mb`,
  parse: (value) => {
    const [, amount, unit = ''] = /^(\d+(?:\.\d+)?) ?([kmg]?b)?$/.exec(String(value).toLowerCase()) ?? [];
    return Math.floor(Number(amount) * (UNITS[unit] ?? 1)) || undefined;
  },
};

export const flag: Kind<boolean> = {
  expected: 'true or false',
  parse: (value) => {
    if (/^(?:true|1|yes|on)$/i.test(String(value))) return true;
    return /^(?:false|0|no|off)$/i.test(String(value)) ? false : undefined;
  },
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

export function choice<Choice extends string>(...choices: Choice[]): Kind<Choice> {
  return {
    placeholder: choices.join('|'),
    expected: choices.join(' or '),
    parse: (value) => choices.find((one) => one === value),
  };
}
