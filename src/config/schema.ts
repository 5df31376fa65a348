import { isGraphqlName } from '../model/fields/field.ts';
import type { Config, Extensions } from './config.ts';
import { badConfig, formatPath, formatValue, kindOf, nearestName, valueAt } from './issues.ts';
import { OPTIONS, type Option } from './options.ts';
import { z } from './zod.ts';

// Each message here follows "must be".

const storedName = z
  .string()
  .regex(/^(?!__|any$)[\p{L}\p{N}_-]+$/u, 'a name of letters, digits, "-" and "_", other than "any"');
const apiName = z.string().refine(isGraphqlName, 'a GraphQL name, of letters, digits and underscores');
const hook = z.custom((value) => typeof value === 'function', 'a function');
// A copy, which an object schema makes, would lose a plugin's prototype and its identity.
const plugin = z.custom((value) => kindOf(value) === 'an object', 'a plugin, such as useSomething()');

const COMMON = {
  singular: apiName,
  plural: apiName,
  label: z.string(),
  slug: z
    .string()
    .regex(/^(?!.*(?:^|\/)\.+(?:\/|$))[^\s/?#\\]+(?:\/[^\s/?#\\]+)*$/, 'a path such as "food/recipes"'),
  hierarchical: z.boolean(),
};
const DECLARATIONS = {
  types: z.strictObject({ ...COMMON, archive: z.boolean() }).partial(),
  taxonomies: z
    .strictObject({ ...COMMON, postTypes: z.array(storedName).min(1, 'one or more post types') })
    .partial(),
};

const EXTENSIONS: Record<keyof Extensions, z.ZodTypeAny> = {
  types: z.record(storedName, DECLARATIONS.types),
  taxonomies: z.record(storedName, DECLARATIONS.taxonomies),
  menuLocations: z.array(z.string().regex(/^[\w-]+$/, 'a name of letters, digits, "-" and "_"')),
  plugins: z.array(plugin),
  extendSchema: hook,
  markdown: hook,
  authenticate: hook,
};

const options: Readonly<Record<string, Option | undefined>> = OPTIONS;
const CONFIG = z
  .strictObject({
    ...Object.fromEntries(Object.entries<Option>(OPTIONS).map(([name, { kind }]) => [name, kind.schema])),
    ...EXTENSIONS,
  })
  .partial();

const TYPE_NAMES: Readonly<Record<string, string>> = {
  string: 'text',
  boolean: 'true or false',
  array: 'a list',
  object: 'an object',
};

interface Origin {
  readonly file?: string;
  /** How an option is written there. */
  readonly spell?: (name: string) => string;
}

/** Checks what one place gives, and leaves out what it gives as empty. */
export function parseConfig(given: object, { file, spell = String }: Origin = {}): Partial<Config> {
  const set = Object.fromEntries(
    Object.entries(given).filter(([name, value]) => isSet(value) || !Object.hasOwn(CONFIG.shape, name)),
  );
  const { data, error } = CONFIG.safeParse(set);
  const issue = error?.issues.find(({ code }) => code === 'unrecognized_keys') ?? error?.issues[0];
  if (issue) throw badConfig(file, explain(issue, set, spell));
  return data as Partial<Config>;
}

function isSet(value: unknown): boolean {
  return value !== undefined && value !== null && value !== '';
}

function explain(issue: z.ZodIssue, given: Record<string, unknown>, spell: (name: string) => string): string {
  const name = String(issue.path[0]);
  if (issue.code === 'unrecognized_keys') {
    const [key = ''] = issue.keys;
    const isNested = issue.path.length > 0;
    const names = Object.keys((isNested ? DECLARATIONS[name as keyof typeof DECLARATIONS] : CONFIG).shape);
    const meant = nearestName(key, names);
    const hint = meant ? ` Did you mean "${meant}"?` : isNested ? ` The keys are ${names.join(', ')}.` : '';
    return `There is no option ${JSON.stringify(isNested ? formatPath([...issue.path, key]) : key)}.${hint}`;
  }

  const option = options[name];
  if (option) {
    const received = option.secret ? '' : `, but is ${formatValue(given[name])}`;
    return `${spell(name)} must be ${option.kind.expected}${received}.`;
  }
  const path = formatPath(issue.path);
  const expected = issue.code === 'invalid_type' ? TYPE_NAMES[issue.expected] : issue.message;
  const isDeclaration = Object.hasOwn(DECLARATIONS, name);
  if (isDeclaration && issue.path.length === 2 && issue.code === 'invalid_string')
    return `The key of ${path} must be ${expected}.`;
  const value = valueAt(given, issue.path);
  const isCode = !isDeclaration && name !== 'menuLocations';
  return `${path} must be ${expected}, but is ${isCode ? kindOf(value) : formatValue(value)}.`;
}
