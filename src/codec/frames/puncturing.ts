// A frame that is sent without some of its symbols. The receiver knows which, and decodes them as erasures.
import type { Field } from '../../algebra/field.js';
import { checkPositions } from '../../common/arguments.js';
import type { Symbols } from '../../kernels/codec/kernel.js';
import { copySymbols } from '../../kernels/codec/symbols.js';
import type { ResultSymbols } from '../codec.js';
import { sortPositions } from '../positions.js';
import { arrayLength, newSymbols } from '../symbols.js';

export class Puncturing {
  /** The positions in the whole frame that are not sent, ascending. */
  readonly holes: readonly number[];
  /** The number of symbols that are sent. */
  readonly sent: number;
  readonly #frameSymbols: number;
  readonly #field: Field;

  constructor(puncture: Iterable<number>, frameSymbols: number, field: Field) {
    this.#frameSymbols = frameSymbols;
    this.#field = field;
    this.holes = sortPositions(checkPositions('puncture', puncture, frameSymbols), frameSymbols);
    this.sent = frameSymbols - this.holes.length;
  }

  /** What is sent of a whole frame. */
  remove(frame: Symbols): ResultSymbols {
    const sent = newSymbols(this.#field, arrayLength(this.#field, this.sent));
    this.#eachRun((inFrame, inSent, count) =>
      copySymbols(sent, inSent, frame, inFrame, count, this.#field.order === 2),
    );
    return sent;
  }

  /** The whole frame, with zeros in the holes. */
  restore(sent: Symbols): ResultSymbols {
    const frame = newSymbols(this.#field, arrayLength(this.#field, this.#frameSymbols));
    this.#eachRun((inFrame, inSent, count) =>
      copySymbols(frame, inFrame, sent, inSent, count, this.#field.order === 2),
    );
    return frame;
  }

  /** The erasures of the whole frame: the holes, plus `erased`, which are ascending positions in what was sent. */
  erasures(erased: ArrayLike<number>): number[] {
    const { holes } = this;
    const unknown: number[] = [];
    let passed = 0;
    for (let i = 0; i < erased.length; i++) {
      const position = erased[i];
      while (passed < holes.length && holes[passed] <= position + passed) unknown.push(holes[passed++]);
      unknown.push(position + passed);
    }
    while (passed < holes.length) unknown.push(holes[passed++]);
    return unknown;
  }

  /** Where ascending positions of the whole frame are in what was sent. Holes are left out. */
  sentPositions(positions: readonly number[]): number[] {
    const { holes } = this;
    const sent: number[] = [];
    let passed = 0;
    for (const position of positions) {
      while (passed < holes.length && holes[passed] < position) passed++;
      if (holes[passed] !== position) sent.push(position - passed);
    }
    return sent;
  }

  /** Visits the runs of symbols between the holes. */
  #eachRun(visit: (inFrame: number, inSent: number, count: number) => void): void {
    const { holes } = this;
    for (let passed = 0, start = 0; passed <= holes.length; passed++) {
      const end = passed < holes.length ? holes[passed] : this.#frameSymbols;
      if (end > start) visit(start, start - passed, end - start);
      start = end + 1;
    }
  }
}
