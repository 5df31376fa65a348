/** Runs work one piece at a time for each name, in the order asked. */
export class KeyedQueue {
  readonly #last = new Map<string, Promise<void>>();

  run<Result>(name: string, work: () => Promise<Result>): Promise<Result> {
    const result = (this.#last.get(name) ?? Promise.resolve()).then(work);
    const forget = (): void => {
      if (this.#last.get(name) === done) this.#last.delete(name);
    };
    const done = result.then(forget, forget);
    this.#last.set(name, done);
    return result;
  }

  get isBusy(): boolean {
    return this.#last.size > 0;
  }

  async idle(): Promise<void> {
    while (this.#last.size > 0) await Promise.all(this.#last.values());
  }
}
