// The row of cells, adders and taps that every shift-register drawing has. The cells lie along y = 0, from x = 0.
import type { Field } from '../algebra/field.js';
import { ADDER_RADIUS, type Diagram, type Point, scalerRadius, textWidth } from './diagram.js';

/** The length of a wire between two symbols. */
export const GAP = 20;

export class RegisterDrawing {
  /** The y of the wire above the cells, which feeds the taps. */
  readonly bus: number;
  /** The x of the middle of each cell. */
  readonly centres: number[] = [];
  /** The x of the right edge of the last cell. */
  readonly end: number;
  /** The x of each tap that was drawn. */
  readonly #taps: number[] = [];
  readonly #diagram: Diagram;

  /**
   * `taps[i]` scales the bus into cell i. With `hasInput`, cell 0 also takes a wire that the caller brings to x =
   * -ADDER_RADIUS. The cells show `contents`, if given.
   */
  constructor(diagram: Diagram, field: Field, taps: Uint16Array, hasInput: boolean, contents?: Uint16Array) {
    this.#diagram = diagram;
    const widest = String(field.order - 1);
    this.bus = field.order === 2 ? -58 : -62 - 2 * scalerRadius(widest);
    const cellWidth = Math.max(36, 2 * Math.ceil(textWidth(widest) / 2) + 12);

    let x = ADDER_RADIUS;
    for (const [i, tap] of taps.entries()) {
      if (i > 0 && tap !== 0) {
        diagram.arrow([x, 0], [x + GAP, 0]);
        x += GAP + 2 * ADDER_RADIUS;
      }
      if (tap === 0) {
        if (i === 0 && hasInput) diagram.wire([-ADDER_RADIUS, 0], [x, 0]);
        if (i === 0 && !hasInput) diagram.label(0, 0, '0');
        diagram.arrow([x, 0], [x + GAP, 0]);
      } else if (i === 0 && !hasInput) {
        this.tap(0, tap, [0, 0], [x + GAP, 0]);
      } else {
        diagram.adder(x - ADDER_RADIUS, 0);
        this.tap(x - ADDER_RADIUS, tap, [x - ADDER_RADIUS, -ADDER_RADIUS]);
        diagram.arrow([x, 0], [x + GAP, 0]);
      }
      x += GAP + cellWidth;
      diagram.box(x - cellWidth, x, 0, contents && String(contents[i]));
      this.centres.push(x - cellWidth / 2);
      diagram.label(x - cellWidth / 2, -29, `x^${i}`);
    }
    this.end = x;
  }

  /** A wire down from the bus at x and on through `path`. A constant of 1 needs no circle, and 0 no wire. */
  tap(x: number, constant: number, ...path: Point[]): void {
    if (constant === 0) return;
    this.#taps.push(x);
    if (constant === 1) {
      this.#diagram.arrow([x, this.bus], ...path);
      return;
    }
    const [y, radius] = [this.bus / 2 - 6, scalerRadius(constant)];
    this.#diagram.arrow([x, this.bus], [x, y - radius]);
    this.#diagram.scaler(x, y, constant);
    this.#diagram.arrow([x, y + radius], ...path);
  }

  /** Whether any wire hangs from the bus. */
  get hasTaps(): boolean {
    return this.#taps.length > 0;
  }

  /** Draws the bus, from the end of `path` to the farthest tap. */
  drawBus(...path: Point[]): void {
    const [from] = path[path.length - 1];
    const farthest = this.#taps[from < 0 ? this.#taps.length - 1 : 0];
    this.#diagram.wire(...path, [farthest, this.bus]);
    for (const x of this.#taps) if (x !== farthest) this.#diagram.dot(x, this.bus);
  }
}

/** The name of an input or output, with the symbol on it at a tick. */
export function signalLabel(name: string, value?: number): string {
  return value === undefined ? name : `${name} = ${value}`;
}
