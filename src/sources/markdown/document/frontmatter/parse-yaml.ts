import { YAMLException } from 'js-yaml';
import { lineAt } from '../lines.ts';
import { MAX_WARNINGS, quote, ReadError, type Warn } from '../reading.ts';
import { HIDING_LINE } from './hiding-line.ts';
import { checkLimits, tooDeep } from './limits.ts';
import { isRawObject, type ParsedBlock, type RawObject } from './raw-value.ts';
import { explainYamlError } from './yaml-errors.ts';
import { type LoadedYaml, loadYaml } from './yaml-load.ts';
import { warnOfLostText } from './yaml-lost-text.ts';
import { repairYaml } from './yaml-repair.ts';

/** `{{date}}` is a mapping inside a mapping's key to YAML, which nobody means. */
const PLACEHOLDER = /(?::|^ *-) +\{\{/m;
/** Text that is pasted from a web page has no-break spaces, which YAML takes for letters. */
const NO_BREAK_SPACING = /^(?:\u00a0[ \u00a0]*|[\w-]+:\u00a0)/gm;

export function parseYaml(typed: string, warn: Warn): ParsedBlock {
  const source = withPlainSpacing(typed, warn);
  const { data, repeats } = loadWithRepairs(source, warn);
  checkLimits(data, source.length);
  if (isRawObject(data)) refuseSwallowedKeys(source, data);
  warnOfLostText(source, warn);
  for (const { line, earlier } of repeats.slice(0, MAX_WARNINGS)) {
    warn(line, `the key ${quote(earlier[0])} is repeated; the last value was used`);
  }
  return {
    data,
    overridden: repeats.filter(({ mapping }) => mapping === data).map(({ earlier }) => earlier),
  };
}

function withPlainSpacing(source: string, warn: Warn): string {
  const first = source.includes('\u00a0') ? source.search(NO_BREAK_SPACING) : -1;
  if (first === -1) return source;
  warn(lineAt(source, first), 'YAML is spaced with plain spaces; each no-break space was read as one');
  return source.replace(NO_BREAK_SPACING, (spacing) => spacing.replaceAll('\u00a0', ' '));
}

/** Placeholders aside, valid YAML is never rewritten, so a repair cannot change what it means. */
function loadWithRepairs(source: string, warn: Warn): LoadedYaml {
  try {
    const loaded = loadYaml(source);
    if (!hasPlaceholderKey(source, loaded)) return loaded;
  } catch (error) {
    if (!(error instanceof YAMLException)) throw error;
    if (error.reason.startsWith('nesting exceeded')) throw tooDeep(error.mark.line + 1);
  }
  const repaired = repairYaml(source, warn);
  try {
    return loadYaml(repaired);
  } catch (error) {
    throw error instanceof YAMLException ? explainYamlError(error, repaired) : error;
  }
}

function hasPlaceholderKey(source: string, { data }: LoadedYaml): boolean {
  if (!source.includes('{{') || !PLACEHOLDER.test(source)) return false;
  checkLimits(data, source.length);
  return JSON.stringify(data).includes('"[object Object]":');
}

/** A quote that is left open runs on to the next one, and can take `draft: true` with it. */
function refuseSwallowedKeys(source: string, data: RawObject): void {
  for (const { 0: text, index } of source.matchAll(HIDING_LINE)) {
    if (!Object.hasOwn(data, /^\w+/.exec(text)?.[0] ?? '')) {
      throw new ReadError(
        lineAt(source, index),
        'this line would hide the post, but it is part of a value; close the quote or bracket above it',
      );
    }
  }
}
