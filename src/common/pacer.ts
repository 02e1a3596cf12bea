// Long work on a thread that has other things to do, such as a page's.

/** Work goes on for this long between two turns of the event loop. */
const WORK_MS = 12;
/** A part should take less than this, so that a pause is never much overdue. */
const PART_MS = 8;
const FIRST_PART = 2 ** 12;
/** A decoder's list of corrections for a longer part would take fresh pages from the system each time. */
const LARGEST_PART = 2 ** 17;

/** Lets the event loop turn. A timer comes last, since a hidden tab delays those by up to a minute. */
export function pause(): Promise<void> {
  return new Promise((resolve) => {
    const { setImmediate } = globalThis as { setImmediate?: (callback: () => void) => unknown };
    if (setImmediate) return void setImmediate(resolve);
    if (typeof MessageChannel !== 'function') return void setTimeout(resolve);
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = () => resolve(port1.close());
    port2.postMessage(undefined);
  });
}

/** Cuts one job's work into short parts, and pauses between them. */
export class Pacer {
  readonly #signal: AbortSignal | undefined;
  #partLength = FIRST_PART;
  #worked = 0;

  constructor(signal?: AbortSignal) {
    this.#signal = signal;
  }

  /** Calls `work` on parts from 0 to `length`. All but the last are multiples of `unit`. An abort ends it. */
  async forEachPart(length: number, unit: number, work: (start: number, end: number) => void): Promise<void> {
    for (let start = 0, end = 0; start < length; start = end) {
      end = Math.min(length, start + unit * Math.ceil(this.#partLength / unit));
      const ms = await this.#timed(() => work(start, end));
      // Damage can slow a decoder a hundredfold from one part to the next.
      if (ms > PART_MS) this.#partLength = Math.ceil(((end - start) * PART_MS) / ms / 2);
      else this.#partLength = Math.min(LARGEST_PART, Math.max(this.#partLength, 2 * (end - start)));
    }
  }

  /** Calls `work` with each number below `count`. An abort ends it. */
  async forEachItem(count: number, work: (index: number) => void): Promise<void> {
    for (let index = 0; index < count; index++) await this.#timed(() => work(index));
  }

  async #timed(work: () => void): Promise<number> {
    if (this.#worked >= WORK_MS) {
      await pause();
      this.#worked = 0;
    }
    if (this.#signal?.aborted) throw this.#signal.reason;
    const began = performance.now();
    work();
    const ms = performance.now() - began;
    this.#worked += ms;
    return ms;
  }
}
