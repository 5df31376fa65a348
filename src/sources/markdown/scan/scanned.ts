import type { Problem } from '../../../model/problem.ts';
import type { Timestamp } from '../../../util/dates/timestamp.ts';
import type { JsonValue } from '../../../util/json.ts';
import type { Document, Reading } from '../document/types.ts';
import type { Stamp } from '../folder/stamp.ts';

/** What a post's file held when it was read. */
export interface Scanned extends Reading<Document> {
  readonly path: string;
  readonly stamp: Stamp | null;
  readonly checksum: number;
}

// As JSON, these rows are half the size of the objects, and parsing them is most of a quick start.

export type Row = readonly [
  path: string,
  stamp: Stamp | null,
  checksum: number,
  problems: readonly Problem[] | null,
  document: DocumentRow | null,
];

type DocumentRow = readonly [
  /** Null when they are those of the document before. */
  keys: readonly string[] | null,
  values: readonly JsonValue[],
  title: string | null,
  slug: string | null,
  status: string,
  /** False when the file gives none. */
  date: Moment | false,
  modified: Moment,
  author: Document['author'],
  excerpt: string | null,
  categories: readonly string[] | null,
  tags: readonly string[] | null,
  featuredImage: Document['featuredImage'],
  schedule: Document['schedule'],
];

/** One text stands for both clocks. */
type Moment = Timestamp | string | null;

const NONE: readonly never[] = [];

export function toRows(files: readonly Scanned[]): Row[] {
  let latest: readonly string[] = NONE;
  const documentRow = (document: Document): DocumentRow => {
    const { keys, values } = document.meta;
    const isRepeat = keys.length === latest.length && keys.every((key, index) => key === latest[index]);
    latest = keys;
    return [
      isRepeat ? null : keys,
      values,
      document.title,
      document.slug,
      document.status,
      document.date !== undefined && toMoment(document.date),
      toMoment(document.modified),
      document.author,
      document.excerpt,
      unlessEmpty(document.categories),
      unlessEmpty(document.tags),
      document.featuredImage,
      document.schedule,
    ];
  };
  return files.map(({ path, stamp, checksum, problems, value }) => [
    path,
    stamp,
    checksum,
    unlessEmpty(problems),
    value && documentRow(value),
  ]);
}

export function fromRows(rows: readonly Row[]): Scanned[] {
  let latest: readonly string[] = NONE;
  const documentOf = (row: DocumentRow): Document => {
    const [
      keys,
      values,
      title,
      slug,
      status,
      date,
      modified,
      author,
      excerpt,
      categories,
      tags,
      featuredImage,
      schedule,
    ] = row;
    latest = keys ?? latest;
    return {
      title,
      slug,
      status,
      date: date === false ? undefined : fromMoment(date),
      modified: fromMoment(modified),
      schedule,
      author,
      excerpt,
      categories: categories ?? NONE,
      tags: tags ?? NONE,
      featuredImage,
      meta: { keys: latest, values },
    };
  };
  return rows.map(([path, stamp, checksum, problems, document]) => ({
    path,
    stamp,
    checksum,
    value: document && documentOf(document),
    problems: problems ?? NONE,
  }));
}

function toMoment(timestamp: Timestamp | null): Moment {
  return timestamp && timestamp.local === timestamp.gmt ? timestamp.local : timestamp;
}

function fromMoment(moment: Moment): Timestamp | null {
  return typeof moment === 'string' ? { local: moment, gmt: moment } : moment;
}

function unlessEmpty<Item>(items: readonly Item[]): readonly Item[] | null {
  return items.length > 0 ? items : null;
}
