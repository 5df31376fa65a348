import { YAMLException } from 'js-yaml';
import { lineAt } from '../lines.ts';
import { MAX_WARNINGS, quote, Refusal, type Warn } from '../reading.ts';
import { HIDING_LINE } from './hiding-line.ts';
import { checkExtent, tooDeep } from './limits.ts';
import { isRawObject, type ParsedBlock, type RawObject } from './raw-value.ts';
import { explainYamlError } from './yaml-errors.ts';
import { type LoadedYaml, loadYaml } from './yaml-load.ts';
import { repairYaml } from './yaml-repair.ts';

/** `title: Issue #5` and `color: #fff`, but not `size: 5 # in metres`. */
const HASH_IN_VALUE = /^([\w-]+):(?: [^"'\n#[{|>]*)? #[^\s#]/gm;

export function parseYaml(source: string, warn: Warn): ParsedBlock {
  const { data, repeats } = loadWithRepairs(source, warn);
  checkExtent(data, source.length, 1);
  if (isRawObject(data)) refuseSwallowedKeys(source, data);
  if (source.includes(' #')) warnOfCutValues(source, warn);
  for (const { line, earlier } of repeats.slice(0, MAX_WARNINGS)) {
    warn(line, `the key ${quote(earlier[0])} is repeated; the last value was used`);
  }
  return {
    data,
    overridden: repeats.filter(({ mapping }) => mapping === data).map(({ earlier }) => earlier),
  };
}

/** Valid YAML is never rewritten, so a repair cannot change what it means. */
function loadWithRepairs(source: string, warn: Warn): LoadedYaml {
  try {
    return loadYaml(source);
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

/** A quote that is left open runs on to the next one, and can take `draft: true` with it. */
function refuseSwallowedKeys(source: string, data: RawObject): void {
  for (const { 0: text, index } of source.matchAll(HIDING_LINE)) {
    if (!Object.hasOwn(data, /^\w+/.exec(text)?.[0] ?? '')) {
      throw new Refusal(
        lineAt(source, index),
        'this line would hide the post, but it is part of a value; close the quote or bracket above it',
      );
    }
  }
}

function warnOfCutValues(source: string, warn: Warn): void {
  let count = 0;
  for (const { 1: key = '', index } of source.matchAll(HASH_IN_VALUE)) {
    if (++count > MAX_WARNINGS) return;
    warn(lineAt(source, index), `a # starts a comment, which ends ${quote(key)}; quote the value to keep it`);
  }
}
