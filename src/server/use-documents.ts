import {
  type DocumentNode,
  GraphQLError,
  type GraphQLSchema,
  parse,
  specifiedRules,
  validate,
} from 'graphql';
import type { Plugin } from 'graphql-yoga';
import { LRUCache } from 'lru-cache';
import type { CacheCounts } from '../model/row-cache.ts';
import { checkShape } from './limits/check-shape.ts';
import { type Limits, refusal } from './limits/limits.ts';

const CACHE_BYTES = 16 * 2 ** 20;
/** A token, the nodes made of it and a step of its plan, roughly. */
const BYTES_PER_TOKEN = 700;
/** A comment is kept as a token, but not counted as one. */
const BYTES_PER_LINE = 100;
/** Every error reads the text up to its place to find its line, so those of a longer query name no place. */
const MOST_LOCATED = { length: 20_000, lines: 500 };

/**
 * Parses and validates each query once, within the limits. Yoga's own cache is bounded by count, not by size.
 * It sets functions and not results, so that later plugins can wrap them and add rules.
 */
export function useDocuments(limits: Limits, counts: CacheCounts): Plugin {
  const parsed = new LRUCache<string, DocumentNode>({
    maxSize: CACHE_BYTES,
    sizeCalculation: (document, text) =>
      2000 + 4 * text.length + BYTES_PER_TOKEN * (document.tokenCount ?? 0) + BYTES_PER_LINE * linesIn(text),
    memoMethod: (text) => parseWithin(text, limits),
  });
  const validFor = new WeakMap<DocumentNode, GraphQLSchema>();

  const parseOnce: typeof parse = (source) => {
    const text = typeof source === 'string' ? source : source.body;
    const known = parsed.get(text);
    counts[known ? 'hit' : 'miss']++;
    return known ?? parsed.memo(text);
  };
  const validateOnce: typeof validate = (schema, document, rules = specifiedRules, ...rest) => {
    // A plugin's rule may depend on the caller, so it runs every time.
    const isKnown = validFor.get(document) === schema;
    const due = isKnown ? rules.filter((rule, index) => rule !== specifiedRules[index]) : rules;
    const errors = due.length === 0 ? [] : validate(schema, document, due, ...rest);
    if (!isKnown && errors.length === 0 && specifiedRules.every((rule) => rules.includes(rule)))
      validFor.set(document, schema);
    return errors;
  };
  return {
    onParse: ({ setParseFn }) => setParseFn(parseOnce),
    onValidate: ({ setValidationFn }) => setValidationFn(validateOnce),
  };
}

/** Stops counting once they are too many to locate. */
function linesIn(text: string): number {
  return text.split(/\r\n?|\n/, MOST_LOCATED.lines + 1).length;
}

function parseWithin(text: string, limits: Limits): DocumentNode {
  try {
    const noLocation = text.length > MOST_LOCATED.length || linesIn(text) > MOST_LOCATED.lines;
    const document = parse(text, { maxTokens: limits.maxTokens, noLocation });
    checkShape(document, limits);
    return document;
  } catch (error) {
    if (error instanceof RangeError)
      throw refusal('max-depth', limits.maxDepth, 'The query is nested too deeply');
    if (!(error instanceof GraphQLError) || error.extensions.code) throw error;
    if (/more tha[nt] \d+ tokens/.test(error.message))
      throw refusal('max-tokens', limits.maxTokens, 'The query has too many tokens');
    throw new GraphQLError(error.message, {
      source: error.source,
      positions: error.positions,
      extensions: { code: 'GRAPHQL_PARSE_FAILED', http: { spec: true, status: 400 } },
    });
  }
}
