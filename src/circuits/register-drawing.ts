// The row of cells, adders and taps that every shift-register drawing has. The cells lie along y = 0, from x = 0.
import type { Field } from '../algebra/field.js';
import { ADDER, type Point, type Sketch, scalerRadius, textWidth } from './sketch.js';

/** The length of a wire between two symbols. */
export const GAP = 20;

export class RegisterDrawing {
  /** The y of the wire above the cells, which feeds the taps. */
  readonly rail: number;
  /** The x of the middle of each cell. */
  readonly centres: number[] = [];
  /** The x of the right edge of the last cell. */
  readonly end: number;
  /** The x of each tap that was drawn. */
  readonly #taps: number[] = [];
  readonly #sketch: Sketch;

  /**
   * `taps[i]` scales the rail into cell i. With `hasInput`, cell 0 also takes a wire that the caller brings to
   * x = -ADDER. The cells show `contents`, if given.
   */
  constructor(sketch: Sketch, field: Field, taps: Uint16Array, hasInput: boolean, contents?: Uint16Array) {
    this.#sketch = sketch;
    const widest = String(field.order - 1);
    this.rail = field.order === 2 ? -58 : -62 - 2 * scalerRadius(widest);
    const cellWidth = Math.max(36, 2 * Math.ceil(textWidth(widest) / 2) + 12);

    let x = ADDER;
    for (const [i, tap] of taps.entries()) {
      if (i > 0 && tap !== 0) {
        sketch.arrow([x, 0], [x + GAP, 0]);
        x += GAP + 2 * ADDER;
      }
      if (tap === 0) {
        if (i === 0 && hasInput) sketch.wire([-ADDER, 0], [x, 0]);
        if (i === 0 && !hasInput) sketch.label(0, 0, '0');
        sketch.arrow([x, 0], [x + GAP, 0]);
      } else if (i === 0 && !hasInput) {
        this.tap(0, tap, [0, 0], [x + GAP, 0]);
      } else {
        sketch.adder(x - ADDER, 0);
        this.tap(x - ADDER, tap, [x - ADDER, -ADDER]);
        sketch.arrow([x, 0], [x + GAP, 0]);
      }
      x += GAP + cellWidth;
      sketch.box(x - cellWidth, x, 0, contents && String(contents[i]));
      this.centres.push(x - cellWidth / 2);
      sketch.label(x - cellWidth / 2, -29, `x^${i}`);
    }
    this.end = x;
  }

  /** A wire down from the rail at x and on through `path`. A constant of 1 needs no circle, and 0 no wire. */
  tap(x: number, constant: number, ...path: Point[]): void {
    if (constant === 0) return;
    this.#taps.push(x);
    if (constant === 1) {
      this.#sketch.arrow([x, this.rail], ...path);
      return;
    }
    const [y, radius] = [this.rail / 2 - 6, scalerRadius(constant)];
    this.#sketch.arrow([x, this.rail], [x, y - radius]);
    this.#sketch.scaler(x, y, constant);
    this.#sketch.arrow([x, y + radius], ...path);
  }

  /** Whether any wire hangs from the rail. */
  get hasTaps(): boolean {
    return this.#taps.length > 0;
  }

  /** Draws the rail, from the end of `path` to the farthest tap. */
  feedRail(...path: Point[]): void {
    const [from] = path[path.length - 1];
    const farthest = this.#taps[from < 0 ? this.#taps.length - 1 : 0];
    this.#sketch.wire(...path, [farthest, this.rail]);
    for (const x of this.#taps) if (x !== farthest) this.#sketch.dot(x, this.rail);
  }
}

/** The name of an input or output, with the symbol on it at a tick. */
export function signal(name: string, value?: number): string {
  return value === undefined ? name : `${name} = ${value}`;
}
