// A hash table from fingerprints to the numbers of entries, for searches in which nearly every look-up misses.
// A Bloom filter, a quarter of the table's size, rejects those with one read from memory.

/** The two bits that stand for a fingerprint in its word of the filter. Shift counts are taken modulo 32. */
const filterBitsOf = (fingerprint: number): number => (1 << fingerprint) | (1 << (fingerprint >>> 5));

export class FingerprintIndex {
  /** The number of entries so far. They are numbered from 0 in the order of adding. */
  size = 0;
  /** A fingerprint's top bits select its bucket. */
  readonly #shift: number;
  readonly #filter: Int32Array;
  /** Each bucket is a chain. A link is the number of an entry plus 1, and 0 ends the chain. */
  readonly #heads: Int32Array;
  readonly #links: Int32Array;
  readonly #fingerprints: Int32Array;

  constructor(capacity: number) {
    const bits = Math.max(10, Math.round(Math.log2(capacity)) - 1);
    this.#shift = 32 - bits;
    this.#filter = new Int32Array(2 ** bits);
    this.#heads = new Int32Array(2 ** bits);
    this.#links = new Int32Array(capacity);
    this.#fingerprints = new Int32Array(capacity);
  }

  add(fingerprint: number): void {
    const bucket = fingerprint >>> this.#shift;
    this.#filter[bucket] |= filterBitsOf(fingerprint);
    this.#fingerprints[this.size] = fingerprint;
    this.#links[this.size] = this.#heads[bucket];
    this.#heads[bucket] = ++this.size;
  }

  /** The latest entry with this fingerprint, or -1. */
  find(fingerprint: number): number {
    return this.#follow(this.#heads[fingerprint >>> this.#shift], fingerprint);
  }

  /** The entry before this one that has the same fingerprint, or -1. */
  next(entry: number): number {
    return this.#follow(this.#links[entry], this.#fingerprints[entry]);
  }

  /** The first i from `start` for which `fingerprints[i] ^ offset` has an entry, or else `end`. */
  scan(fingerprints: Int32Array, offset: number, start: number, end: number): number {
    const filter = this.#filter;
    const shift = this.#shift;
    for (let i = start; i < end; i++) {
      const fingerprint = fingerprints[i] ^ offset;
      if ((filterBitsOf(fingerprint) & ~filter[fingerprint >>> shift]) === 0 && this.find(fingerprint) >= 0) return i;
    }
    return end;
  }

  #follow(link: number, fingerprint: number): number {
    while (link !== 0 && this.#fingerprints[link - 1] !== fingerprint) link = this.#links[link - 1];
    return link - 1;
  }
}
