import { type DocumentNode, GraphQLError, parse } from 'graphql';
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

/** Queries that are parsed, within the limits. Yoga's own cache is bounded by count, not by size. */
export class Documents {
  readonly counts: CacheCounts;
  readonly valid = new WeakSet<DocumentNode>();
  readonly #parsed: LRUCache<string, DocumentNode>;

  constructor(limits: Limits, counts: CacheCounts) {
    this.counts = counts;
    this.#parsed = new LRUCache({
      maxSize: CACHE_BYTES,
      sizeCalculation: (document, text) =>
        2000 +
        4 * text.length +
        BYTES_PER_TOKEN * (document.tokenCount ?? 0) +
        BYTES_PER_LINE * linesIn(text),
      memoMethod: (text) => parseWithin(text, limits),
    });
  }

  parse(text: string): DocumentNode {
    this.counts[this.#parsed.has(text) ? 'hit' : 'miss']++;
    return this.#parsed.memo(text);
  }

  peekValid(text: string): DocumentNode | undefined {
    const document = this.#parsed.get(text);
    return document && this.valid.has(document) ? document : undefined;
  }
}

/** Parses and validates each query once. */
export function useDocuments(documents: Documents): Plugin {
  return {
    onParse({ params: { source }, setParsedDocument }) {
      setParsedDocument(documents.parse(typeof source === 'string' ? source : source.body));
    },
    onValidate({ params: { documentAST }, setResult }) {
      if (documents.valid.has(documentAST)) return setResult([]);
      return ({ valid }) => {
        if (valid) documents.valid.add(documentAST);
      };
    },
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
