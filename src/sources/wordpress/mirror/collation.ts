import { sql } from 'kysely';
import { CASTS, type CastRule, type Comparable, readNumber } from '../../../model/query/casts.ts';
import type { Collation } from '../../../store/collation.ts';
import { readMoment } from '../../../util/dates/calendar.ts';
import { textOf } from '../../../util/json.ts';
import type { Read } from '../context.ts';
import { collated } from '../sql/expressions.ts';
import { db } from '../sql/tables.ts';

/** A character's weights, one to a code unit. Empty for a character that comparisons ignore. */
type WeightsOf = (codePoint: number) => string;

/** The blocks of code points that the collation has a table for. It computes the weights of all others. */
const BLOCK_SIZE = 4096;
const BLOCKS = [...Array.from({ length: 32 }, (_, block) => block), 0xe0];
/** No other character's weights contain its weight, so it can part theirs. */
const SEPARATOR = '\t';
const REPLACEMENT = 0xfffd;
const COMPUTED_BASE = 0xfbc0;
const NOT_PLAIN = /[^ -@[-~]/gu;

/** Comparisons as this server makes them. Its tables follow an older Unicode than Node's, and have quirks of their own. */
export async function loadCollation(run: Read): Promise<Collation> {
  const weights = await loadWeights(run);
  const weightsOf: WeightsOf = (point) =>
    weights.get(point >= 0xd800 && point <= 0xdfff ? REPLACEMENT : point) ??
    String.fromCharCode(COMPUTED_BASE + (point >> 15), (point & 0x7fff) | 0x8000);
  const compareText = comparator(weightsOf);
  const compare = (a: Comparable, b: Comparable): number => {
    if (typeof a === 'string') return typeof b === 'string' ? compareText(a, b) : 1;
    return typeof b === 'string' ? -1 : a - b;
  };
  // A database reads none of the dates that people write in words.
  const day: CastRule['read'] = (value) => readMoment(textOf(value))?.replace(/T.*/, 'T00:00:00') ?? null;
  const fold = folder(weights);
  return {
    casts: {
      ...CASTS,
      CHAR: { read: textOf, compare },
      AUTO: {
        read: (value) => readNumber(value) ?? (compareText(textOf(value), '') === 0 ? null : textOf(value)),
        compare,
      },
      DATE: { ...CASTS.DATE, read: day },
      DATETIME: { ...CASTS.DATETIME, read: (value) => readMoment(textOf(value)) },
    },
    fold,
    foldForSearch: fold,
  };
}

/** Only those that differ from the computed ones. */
async function loadWeights(run: Read): Promise<Map<number, string>> {
  const weigh = async (text: string): Promise<string> => {
    const [row] = await run(
      db.selectNoFrom(sql<Buffer>`weight_string(${collated(sql`${text}`)})`.as('weights')),
    );
    return Buffer.from(row?.weights ?? [])
      .swap16()
      .toString('utf16le');
  };
  const separator = await weigh(SEPARATOR);
  const weights = new Map([[SEPARATOR.charCodeAt(0), separator]]);
  for (const block of BLOCKS) {
    const points = Array.from({ length: BLOCK_SIZE }, (_, offset) => block * BLOCK_SIZE + offset).filter(
      (point) => !weights.has(point) && (point < 0xd800 || point > 0xdfff),
    );
    const parts = (await weigh(points.map((point) => String.fromCodePoint(point)).join(SEPARATOR))).split(
      separator,
    );
    if (parts.length !== points.length)
      throw new Error(`Expected the weights of ${points.length} characters, received ${parts.length}.`);
    points.forEach((point, index) => {
      const own = parts[index] as string;
      const isComputed =
        own.length === 2 &&
        own.charCodeAt(0) === COMPUTED_BASE + (point >> 15) &&
        own.charCodeAt(1) === ((point & 0x7fff) | 0x8000);
      if (!isComputed) weights.set(point, own);
    });
  }
  return weights;
}

/** The shorter text is padded with spaces, so a tab or a line break at the end sorts before nothing at all. */
function comparator(weightsOf: WeightsOf): (a: string, b: string) => number {
  const ascii = Array.from({ length: 128 }, (_, point) => weightsOf(point));
  const space = weightsOf(32).charCodeAt(0);
  return (a, b) => {
    let [left, right, i, j] = ['', '', 0, 0];
    while (true) {
      while (left === '' && i < a.length) {
        const point = a.codePointAt(i) as number;
        left = ascii[point] ?? weightsOf(point);
        i += point > 0xffff ? 2 : 1;
      }
      while (right === '' && j < b.length) {
        const point = b.codePointAt(j) as number;
        right = ascii[point] ?? weightsOf(point);
        j += point > 0xffff ? 2 : 1;
      }
      if (left === '' && right === '') return 0;
      const difference =
        (left === '' ? space : left.charCodeAt(0)) - (right === '' ? space : right.charCodeAt(0));
      if (difference !== 0) return difference;
      left = left.slice(1);
      right = right.slice(1);
    }
  };
}

/** LIKE compares character by character, so `ß` is not `ss` there. Each becomes one that has the same weights. */
function folder(weights: ReadonlyMap<number, string>): (text: string) => string {
  const byWeights = new Map<string, string>();
  const folded = new Map<string, string>();
  for (const [point, own] of weights) {
    const character = String.fromCodePoint(point);
    // A line break parts a title from a body in the store, so a control character that is folded away stands for it.
    const first =
      byWeights.get(own) ?? (point === 10 ? '\u0001' : point < 128 ? character.toLowerCase() : character);
    byWeights.set(own, first);
    if (first !== character) folded.set(character, first);
  }
  return (text) => text.replace(NOT_PLAIN, (character) => folded.get(character) ?? character);
}
