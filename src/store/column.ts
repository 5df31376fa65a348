/** A typed array that grows. Its spare end is never touched, so it takes no memory. */
export class Column<Data extends Uint32Array | Float64Array> {
  data: Data;
  length = 0;
  readonly #Type: new (
    length: number,
  ) => Data;

  constructor(Type: new (length: number) => Data) {
    this.#Type = Type;
    this.data = new Type(16);
  }

  /** Answers with the number's place. */
  push(number: number): number {
    if (this.length === this.data.length) {
      const larger = new this.#Type(2 * this.length);
      larger.set(this.data);
      this.data = larger;
    }
    this.data[this.length] = number;
    return this.length++;
  }
}

/** Numbers things that many posts share, such as keys and terms. Things with the same JSON are one. */
export class Dictionary<Item extends string | object> {
  readonly items: Item[] = [];
  readonly #ids = new Map<string, number>();
  /** Spares writing the JSON of an object that comes again. */
  readonly #seen = new WeakMap<object, number>();

  idOf(item: Item): number {
    if (typeof item === 'string') return this.#intern(item, item);
    let id = this.#seen.get(item);
    if (id === undefined) {
      id = this.#intern(JSON.stringify(item), item);
      this.#seen.set(item, id);
    }
    return id;
  }

  find(text: Item & string): number | undefined {
    return this.#ids.get(text);
  }

  #intern(label: string, item: Item): number {
    let id = this.#ids.get(label);
    if (id === undefined) {
      id = this.items.push(item) - 1;
      this.#ids.set(label, id);
    }
    return id;
  }
}
