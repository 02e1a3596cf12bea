// Collects `corrected` or `failed` a batch at a time, in a typed array. The array that users get is made once, at its
// full length: growing it would take longer than the decoding, and could fill the heap before the limit is met.
import { checkListLength, sortDistinct } from './positions.js';

/** In entries: the initial capacity, and the largest that is kept from one call to the next. */
const INITIAL_CAPACITY = 64;
const MAX_KEPT_CAPACITY = 2 ** 20;
/** Above this length, V8 gives a `new Array` slow dictionary storage. */
const MAX_NEW_ARRAY = 2 ** 25;

function blankArray(length: number): number[] {
  if (length <= MAX_NEW_ARRAY) return new Array(length);
  const block = new Array<number>(2 ** 20);
  return block.slice(0, length % block.length).concat(...new Array(Math.floor(length / block.length)).fill(block));
}

/** Ascending numbers, in runs. Those of a run are given as 32-bit offsets from its base. */
export class NumberList {
  #offsets = new Uint32Array(INITIAL_CAPACITY);
  #length = 0;
  /** For each run that was ended, its end and its base. Entries from `ended` on are left from earlier use. */
  #runs: number[] = [];
  #ended = 0;
  /** Of the open run: where it starts, its highest offset, and whether it is out of order. */
  #start = 0;
  #highest = 0;
  #unsorted = false;
  readonly #what: string;

  /** `what` names the entries, for the error if there are too many. */
  constructor(what: string) {
    this.#what = what;
  }

  /** The offsets of a run must differ, but may come in any order. */
  add(offset: number): void {
    this.#reserve(1);
    if (offset < this.#highest) this.#unsorted = true;
    else this.#highest = offset;
    this.#offsets[this.#length++] = offset;
  }

  /** Adds the first `count` entries of `source`. They must ascend, and `count` must be at least 1. */
  append(source: Uint32Array, count: number): void {
    this.#reserve(count);
    const offsets = this.#offsets;
    const length = this.#length;
    // Creating a view costs as much as copying some tens of numbers.
    if (count > 32) offsets.set(source.subarray(0, count), length);
    else for (let i = 0; i < count; i++) offsets[length + i] = source[i];
    this.#length += count;
    this.#unsorted ||= source[0] < this.#highest;
    this.#highest = Math.max(this.#highest, source[count - 1]);
  }

  endRun(base: number): void {
    if (this.#length === this.#start) return;
    checkListLength(this.#what, this.#length);
    if (this.#unsorted) {
      const run = this.#offsets.subarray(this.#start, this.#length);
      sortDistinct(run, this.#highest + 1, run);
    }
    this.#runs[this.#ended++] = this.#length;
    this.#runs[this.#ended++] = base;
    this.#openRun();
  }

  /** The numbers of the runs that were ended. It leaves the list empty. */
  take(): number[] {
    if (this.#length === 0) return [];
    const offsets = this.#offsets;
    const runs = this.#runs;
    const ended = this.#ended;
    const numbers = blankArray(this.#length);
    for (let run = 0, i = 0; run < ended; run += 2) {
      for (const end = runs[run], base = runs[run + 1]; i < end; i++) numbers[i] = base + offsets[i];
    }
    this.clear();
    return numbers;
  }

  clear(): void {
    if (this.#offsets.length > MAX_KEPT_CAPACITY) [this.#offsets, this.#runs] = [new Uint32Array(INITIAL_CAPACITY), []];
    this.#length = this.#ended = 0;
    this.#openRun();
  }

  #openRun(): void {
    this.#start = this.#length;
    this.#highest = 0;
    this.#unsorted = false;
  }

  #reserve(count: number): void {
    if (this.#length + count > this.#offsets.length) this.#grow(this.#length + count);
  }

  #grow(length: number): void {
    checkListLength(this.#what, length);
    const larger = new Uint32Array(3 * length);
    larger.set(this.#offsets);
    this.#offsets = larger;
  }
}
