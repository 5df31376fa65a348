import { type EventType, load, type State, YAMLException } from 'js-yaml';
import { matchAt } from '../lines.ts';
import { MAX_TOKENS, tooLarge } from './limits.ts';
import type { RawEntry, RawValue } from './raw-value.ts';
import { YAML_SCHEMA } from './yaml-schema.ts';

export interface LoadedYaml {
  readonly data: RawValue;
  readonly repeats: readonly Repeat[];
}

export interface Repeat {
  readonly line: number;
  /** The key, with the value that it had before it was repeated. */
  readonly earlier: RawEntry;
  mapping?: RawValue;
}

interface OpenNode {
  entries?: Map<string, RawValue>;
  pendingKey?: string | undefined;
  repeats?: Repeat[];
}

const COLON = /[ \t]*:/y;

/** Loads valid YAML, in which a key may be repeated. Throws js-yaml's own errors. */
export function loadYaml(source: string): LoadedYaml {
  if (source.length < MAX_TOKENS) {
    try {
      return { data: (load(source, { schema: YAML_SCHEMA }) ?? null) as RawValue, repeats: [] };
    } catch (error) {
      if (!(error instanceof YAMLException) || error.reason !== 'duplicated mapping key') throw error;
    }
  }
  return loadWithListener(source);
}

/** Counts the nodes and records repeated keys, which js-yaml's `json` mode allows. That makes it slower. */
function loadWithListener(source: string): LoadedYaml {
  const repeats: Repeat[] = [];
  const open: OpenNode[] = [];
  let nodeCount = 0;

  const listener = (event: EventType, state: State): void => {
    if (event === 'open') {
      if (++nodeCount > MAX_TOKENS) throw tooLarge(1);
      open.push({});
      return;
    }
    for (const repeat of open.pop()?.repeats ?? []) repeat.mapping = state.result;
    const parent = open.at(-1);
    if (parent === undefined) return;
    if (state.kind !== 'scalar' || matchAt(COLON, state.input, state.position) === '') {
      if (parent.pendingKey !== undefined) parent.entries?.set(parent.pendingKey, state.result);
      parent.pendingKey = undefined;
      return;
    }
    const key = String(state.result);
    parent.entries ??= new Map();
    const earlier = parent.entries.get(key);
    if (earlier !== undefined && key !== '<<') {
      const repeat: Repeat = { line: state.line + 1, earlier: [key, earlier] };
      repeats.push(repeat);
      parent.repeats ??= [];
      parent.repeats.push(repeat);
    }
    parent.entries.set(key, null);
    parent.pendingKey = key;
  };

  return { data: (load(source, { schema: YAML_SCHEMA, json: true, listener }) ?? null) as RawValue, repeats };
}
