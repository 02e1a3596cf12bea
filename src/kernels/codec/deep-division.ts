// Division of deep frames by the matrix kernel. A frame's rows are slices already, and row j of its parity is the sum
// of its rows of data, each times coefficient j of the remainder of that row's power of x.
import { cutSlices, type Matrix } from '../matrix/kernel.js';
import { matrixKernel } from '../matrix/select.js';
import { type CodecShape, type Symbols, symbolBits } from './kernel.js';

/** The most coefficients in a matrix. */
const MAX_COEFFICIENTS = 2 ** 20;

/** A column for each of `rows` rows of data. Both ways, the highest power comes first. */
function parityMatrix({ field, generator }: CodecShape, rows: number): Matrix {
  const parity = generator.length;
  const coefficients = new Uint16Array(parity * rows);
  const remainder = generator.slice();
  for (let column = rows - 1; column >= 0; column--) {
    for (let j = 0; j < parity; j++) coefficients[j * rows + column] = remainder[j];
    const top = remainder[0];
    remainder.copyWithin(0, 1)[parity - 1] = 0;
    field.addScaled(remainder, generator, top, 0);
  }
  return { field, rows: parity, columns: rows, coefficients };
}

export class DeepDivision {
  /** The bytes of a row. */
  readonly #width: number;
  /** For full frames, and for the last short one. */
  readonly #matrices: (Matrix | undefined)[] = [];
  readonly #shape: CodecShape;

  constructor(shape: CodecShape) {
    this.#shape = shape;
    this.#width = (shape.depth * symbolBits(shape.field.order)) / 8;
  }

  /** Whether this beats division by tables. The kernel needs long rows unless it has very few outputs. */
  static isFaster({ field, generator: { length: parity }, k, depth, gap }: CodecShape): boolean {
    if (field.order === 2 || gap > 0 || parity === 0 || parity * k > MAX_COEFFICIENTS) return false;
    if (parity <= 4) return depth >= 256;
    const bytes = (parity * symbolBits(field.order)) / 8;
    if (bytes > 32 || k < 4 * parity) return depth >= 1024;
    return parity > 16 && depth >= 2048;
  }

  /** As the kernel's `encode`. */
  encode(data: Symbols, frames: number, rows: number, stream: Symbols): void {
    const width = this.#width;
    const { depth, generator } = this.#shape;
    const length = rows + generator.length;
    for (let frame = 0; frame < frames; frame++) {
      stream.set(data.subarray(frame * rows * depth, (frame + 1) * rows * depth), frame * length * depth);
      const slices = cutSlices(stream, frame * length * width, length, width);
      matrixKernel().multiply(this.#matrixFor(rows), slices.slice(0, rows), slices.slice(rows));
    }
  }

  /** Writes the remainders of each frame as its parity lies, and zeros up to a whole vector. */
  divide(stream: Symbols, frames: number, rows: number, remainders: Uint8Array): void {
    const width = this.#width;
    const parity = this.#shape.generator.length;
    const size = 16 * Math.ceil((parity * width) / 16);
    for (let frame = 0; frame < frames; frame++) {
      const start = frame * (rows + parity) * width;
      remainders.set(cutSlices(stream, start + rows * width, 1, parity * width)[0], frame * size);
      remainders.fill(0, frame * size + parity * width, (frame + 1) * size);
      const outputs = cutSlices(remainders, frame * size, parity, width);
      matrixKernel().accumulate(this.#matrixFor(rows), cutSlices(stream, start, rows, width), outputs);
    }
  }

  #matrixFor(rows: number): Matrix {
    const slot = rows === this.#shape.k ? 0 : 1;
    const known = this.#matrices[slot];
    const matrix = known?.columns === rows ? known : parityMatrix(this.#shape, rows);
    this.#matrices[slot] = matrix;
    return matrix;
  }
}
