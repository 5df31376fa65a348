import { type Meta, NO_META } from '../model/meta.ts';
import type { Media, Post, PostDate } from '../model/post.ts';
import type { Term } from '../model/term.ts';
import type { User } from '../model/user.ts';
import { isJsonList, type JsonValue } from '../util/json.ts';
import type { Collation } from './collation.ts';
import { Column, Dictionary } from './column.ts';
import { packMoment, SlugField, unpackMoment, withSlug } from './packing.ts';
import { Pool, type Value, Values } from './values.ts';

/** All that a list needs of a post, and no body. A post with a password is stored without its meta. */
export interface StoredPost extends Post {
  readonly meta: Meta;
  readonly author: User | null;
  readonly terms: readonly Term[];
  readonly image: Media | null;
}

/** What every list is narrowed by. A site has few of these. */
export type Scope = Pick<Post, 'type' | 'status' | 'hasPassword'>;

const FIELDS = [
  'title',
  'excerpt',
  'kind',
  'source',
  'key',
  'uri',
  'sourcePath',
  'parentId',
  'image',
] as const;
/** A row's cells are its slug, its fields, and then pairs: a meta key and its value, or this and a term. */
const TERM = 0xffffffff;
const ROW_BYTES = 150;

/** Posts as columns of numbers. A row never changes, and no object is made of it until it is read. */
export class Rows<Own extends StoredPost> {
  readonly collation: Collation;
  readonly ids = new Column(Float64Array);
  readonly date = new Column(Float64Array);
  readonly modified = new Column(Float64Array);
  readonly scopeIds = new Column(Uint32Array);
  /** Roughly what each row takes. */
  readonly bytes = new Column(Uint32Array);
  readonly scopes = new Dictionary<Scope>();
  readonly metaKeys = new Dictionary<string>();
  /** The keys that some post has given several values. */
  readonly repeatedKeys = new Set<string>();
  /** Each row's date, and then its modification, in GMT. */
  readonly #gmt = new Column(Float64Array);
  /** 0 for none. */
  readonly #authorIds = new Column(Uint32Array);
  readonly #starts = new Column(Uint32Array);
  readonly #cells = new Column(Uint32Array);
  readonly #authors = new Dictionary<User>();
  readonly #terms = new Dictionary<Term>();
  readonly #values = new Values();
  readonly #fields: readonly SlugField[];
  readonly #slugPool = new Pool();
  readonly #metaPools: Pool[] = [];
  /** The last row that had each key. */
  readonly #lastRows: number[] = [];
  /** Copying it gives every post one layout, which keeps reading them quick. */
  readonly #blank: object;
  #lastScope: Scope | undefined;

  constructor(ownFields: readonly string[], collation: Collation) {
    this.collation = collation;
    this.#fields = [...FIELDS, ...ownFields].map((name) => new SlugField(name));
    const others = 'slug databaseId type status hasPassword date modified author terms meta'.split(' ');
    this.#blank = Object.fromEntries([...FIELDS, ...ownFields, ...others].map((name) => [name, null]));
    this.#starts.push(0);
  }

  get length(): number {
    return this.ids.length;
  }

  add(post: Own): number {
    const { slug, type, status, hasPassword } = post;
    const cells = this.#cells;
    const values = this.#values;
    const before = values.bytes + 8 * cells.length;
    const row = this.ids.push(post.databaseId);
    const last = this.#lastScope;
    const isRepeat = last?.type === type && last.status === status && last.hasPassword === hasPassword;
    this.#lastScope = isRepeat ? last : { type, status, hasPassword };
    this.scopeIds.push(this.scopes.idOf(this.#lastScope));
    this.date.push(packMoment(post.date?.local));
    this.modified.push(packMoment(post.modified?.local));
    this.#gmt.push(
      post.date?.gmt === post.date?.local ? (this.date.data[row] as number) : packMoment(post.date?.gmt),
    );
    this.#gmt.push(packMoment(post.modified?.gmt));
    this.#authorIds.push(post.author ? this.#authors.idOf(post.author) + 1 : 0);

    cells.push(values.add(slug, this.#slugPool));
    for (const field of this.#fields)
      cells.push(field.pack(values, post[field.name as keyof Own] as Value, slug));
    const meta = hasPassword ? NO_META : post.meta;
    meta.keys.forEach((key, index) => {
      const id = this.metaKeys.idOf(key);
      const value = meta.values[index];
      if (this.#lastRows[id] === row || isJsonList(value)) this.repeatedKeys.add(key);
      this.#lastRows[id] = row;
      this.#metaPools[id] ??= new Pool();
      cells.push(id);
      cells.push(values.add(value, this.#metaPools[id]));
    });
    for (const term of post.terms) {
      cells.push(TERM);
      cells.push(this.#terms.idOf(term));
    }
    this.#starts.push(cells.length);
    this.bytes.push(ROW_BYTES + values.bytes + 8 * cells.length - before);
    return row;
  }

  read(row: number): Own {
    const post: Record<string, unknown> = { ...this.#blank };
    const start = this.#starts.data[row] as number;
    const slug = this.slugOf(row);
    this.#fields.forEach(({ name }, index) => {
      post[name] = withSlug(this.#valueAt(start + 1 + index), slug);
    });
    const meta = { keys: [] as string[], values: [] as Value[] };
    this.someKey(row, (id, place) => {
      meta.keys.push(this.metaKeys.items[id] as string);
      meta.values.push(this.#valueAt(place));
    });
    const dateOf = (local: Column<Float64Array>, gmtPlace: number): PostDate | null => {
      const text = unpackMoment(local.data[row] as number);
      const gmt = this.#gmt.data[gmtPlace] as number;
      return text === null ? null : { local: text, gmt: gmt === local.data[row] ? text : unpackMoment(gmt) };
    };
    return Object.assign(post, this.scopeOf(row), {
      slug,
      databaseId: this.ids.data[row],
      date: dateOf(this.date, 2 * row),
      modified: dateOf(this.modified, 2 * row + 1),
      author: this.authorOf(row),
      terms: this.termsOf(row),
      meta,
    }) as unknown as Own;
  }

  scopeOf(row: number): Scope {
    return this.scopes.items[this.scopeIds.data[row] as number] as Scope;
  }

  slugOf(row: number): string {
    return this.#valueAt(this.#starts.data[row] as number) as string;
  }

  titleOf(row: number): string | null {
    return withSlug(this.#valueAt((this.#starts.data[row] as number) + 1), this.slugOf(row)) as string | null;
  }

  authorOf(row: number): User | null {
    const id = this.#authorIds.data[row];
    return id ? (this.#authors.items[id - 1] as User) : null;
  }

  termsOf(row: number): Term[] {
    const terms: Term[] = [];
    const cells = this.#cells.data;
    for (let place = this.#pairsOf(row), end = this.#endOf(row); place < end; place += 2)
      if (cells[place] === TERM) terms.push(this.#terms.items[cells[place + 1] as number] as Term);
    return terms;
  }

  /** Visits the ID of each meta row's key, until `visit` answers true. */
  someKey(row: number, visit: (id: number, valuePlace: number) => unknown): boolean {
    const cells = this.#cells.data;
    for (
      let place = this.#pairsOf(row), end = this.#endOf(row);
      place < end && cells[place] !== TERM;
      place += 2
    )
      if (visit(cells[place] as number, place + 1) === true) return true;
    return false;
  }

  /** Makes a test of whether any of a row's values under the key passes. */
  someValue(key: string, passes: (value: JsonValue) => unknown): (row: number) => boolean {
    let id: number | undefined;
    return (row) => {
      // An index keeps this test, and the key may come later.
      id ??= this.metaKeys.find(key);
      const cells = this.#cells.data;
      for (let place = this.#pairsOf(row), end = this.#endOf(row); place < end; place += 2)
        if (cells[place] === id && passes(this.#valueAt(place + 1) as JsonValue) === true) return true;
      return false;
    };
  }

  valuesOf(key: string): (row: number) => JsonValue[] {
    let found: JsonValue[];
    const gather = this.someValue(key, (value) => found.push(value));
    return (row) => {
      found = [];
      gather(row);
      return found;
    };
  }

  #pairsOf(row: number): number {
    return (this.#starts.data[row] as number) + 1 + this.#fields.length;
  }

  #endOf(row: number): number {
    return this.#starts.data[row + 1] as number;
  }

  #valueAt(place: number): Value {
    return this.#values.get(this.#cells.data[place] as number);
  }
}
