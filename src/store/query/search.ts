import { Pacer } from '../../util/pacer.ts';
import type { StoredPost } from '../rows.ts';
import type { Snapshot } from '../snapshot.ts';
import type { Table } from '../table.ts';

/** The rows that have every word. */
export interface Found {
  readonly size: number;
  readonly forEach: (visit: (row: number) => void) => void;
  /** For each row, its relevance plus one, or 0. */
  readonly grades: Uint8Array;
}

/** Each post's body as text. Undefined for one that cannot be read now, but may be later. */
export type LoadTexts<Own> = (posts: readonly Own[]) => Promise<readonly (string | undefined)[]>;

interface Texts {
  /** As UTF-8 with one character for each byte, so that one curly quote does not double a text's size. */
  readonly byRow: (string | undefined)[];
  bytes: number;
  first?: Promise<unknown>;
}

/** Beyond this, bodies are read again for each search. */
export const SEARCH_CACHE_BYTES = 256 * 2 ** 20;
const ROWS_PER_BATCH = 256;

const textsByTable = new WeakMap<Table, Texts>();

/**
 * Looks for words inside words, as WordPress does, so it needs no rules for where a language's words end.
 * Nothing is read or kept until the first search.
 */
export function search<Own extends StoredPost>(
  snapshot: Snapshot<Own>,
  words: readonly string[],
  loadTexts: LoadTexts<Own>,
): Promise<Found> {
  // The promise is remembered, so that a page, its count and its facets share one scan.
  return snapshot.remember(
    `search ${JSON.stringify(words)}`,
    () => {
      const texts = textsByTable.get(snapshot.table) ?? { byRow: [], bytes: 0 };
      // Searches that come during the first wait for it, or each would read every body.
      const found = Promise.resolve(texts.first).then(() => scan(snapshot, texts, words, loadTexts));
      texts.first ??= found.catch(() => {});
      textsByTable.set(snapshot.table, texts);
      found.catch(() => snapshot.forgetResults());
      return found;
    },
    () => snapshot.mark.added,
  );
}

async function scan<Own extends StoredPost>(
  snapshot: Snapshot<Own>,
  texts: Texts,
  given: readonly string[],
  loadTexts: LoadTexts<Own>,
): Promise<Found> {
  const { rows, mark } = snapshot;
  const searchable = (text: string): string =>
    Buffer.from(rows.collation.foldForSearch(text)).toString('latin1');
  const words = given.map(searchable);
  const keep = (row: number, text: string | undefined): void => {
    while (texts.byRow.length < row) texts.byRow.push(undefined);
    texts.bytes += (text?.length ?? 0) - (texts.byRow[row]?.length ?? 0);
    texts.byRow[row] = text;
  };
  const grades = new Uint8Array(mark.added);
  let size = 0;
  const grade = (row: number, text: string): void => {
    if (!words.every((word) => text.includes(word))) return;
    grades[row] = 1 + relevance(text.slice(0, text.indexOf('\n')), words);
    size++;
  };

  const pacer = new Pacer();
  for (let start = 0; start < mark.added; start += ROWS_PER_BATCH) {
    const unread: number[] = [];
    for (let row = start; row < Math.min(start + ROWS_PER_BATCH, mark.added); row++) {
      const text = texts.byRow[row];
      if (!snapshot.has(row)) keep(row, undefined);
      else if (text !== undefined) grade(row, text);
      else if (!rows.scopeOf(row).hasPassword) unread.push(row);
    }
    const posts = unread.map((row) => rows.read(row));
    const bodies = posts.length > 0 ? await loadTexts(posts) : [];
    posts.forEach(({ title, excerpt }, index) => {
      const text = [title, excerpt, bodies[index]].map((part) => searchable(part ?? '')).join('\n');
      if (bodies[index] !== undefined && texts.bytes + text.length <= SEARCH_CACHE_BYTES)
        keep(unread[index] as number, text);
      grade(unread[index] as number, text);
    });
    if (pacer.due) await pacer.pause();
  }
  const forEach: Found['forEach'] = (visit) => {
    for (let row = 0; row < grades.length; row++) if (grades[row] !== 0) visit(row);
  };
  return { grades, size, forEach };
}

/** 3 for the whole phrase in the title, 2 for all its words there, 1 for some, else 0. */
function relevance(title: string, words: readonly string[]): number {
  if (title.includes(words.join(' '))) return 3;
  const inTitle = words.filter((word) => title.includes(word)).length;
  return inTitle === words.length ? 2 : Math.min(inTitle, 1);
}
