/** Remembers the last `capacity` values that were made, so that memory stays bounded whatever a program asks for. */
export class BoundedCache<T> {
  readonly #values = new Map<string, T>();
  readonly #capacity: number;

  constructor(capacity: number) {
    this.#capacity = capacity;
  }

  get(key: string, make: () => T): T {
    let value = this.#values.get(key);
    if (value === undefined) {
      value = make();
      if (this.#values.size === this.#capacity) this.#values.delete(this.#values.keys().next().value as string);
      this.#values.set(key, value);
    }
    return value;
  }
}
