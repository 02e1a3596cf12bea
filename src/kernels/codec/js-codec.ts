// Division of a codeword at a time in plain JavaScript: the fallback, and the oracle for the WebAssembly kernels.
import type { CodecKernel, CodecShape, Symbols } from './kernel.js';
import { copySymbols, setSymbol, symbolAt } from './symbols.js';

/** Replaces the last r symbols of `word`, which has its highest power first, by its remainder. */
type Divider = (word: Uint16Array) => void;

function longDivider({ field, generator }: CodecShape): Divider {
  return (word) => {
    for (let i = 0; i < word.length - generator.length; i++)
      field.addScaled(word, generator, field.neg(word[i]), i + 1);
  };
}

/** A shift register of 32 bits a word, whose lowest bit is the highest power. */
function binaryDivider({ generator }: CodecShape): Divider {
  const taps = new Int32Array(Math.ceil(generator.length / 32));
  for (const [i, coefficient] of generator.entries()) taps[i >> 5] |= coefficient << i;
  const register = new Int32Array(taps.length + 1);
  return (word) => {
    const rows = word.length - generator.length;
    register.fill(0);
    for (let i = 0; i < rows; i++) {
      const feedback = -((register[0] ^ word[i]) & 1);
      for (let w = 0; w < taps.length; w++)
        register[w] = ((register[w] >>> 1) | (register[w + 1] << 31)) ^ (taps[w] & feedback);
    }
    for (let i = 0; i < generator.length; i++) word[rows + i] ^= (register[i >> 5] >>> i) & 1;
  };
}

export class JsCodec implements CodecKernel {
  readonly backend = 'js';
  readonly #binary: boolean;
  readonly #parity: number;
  readonly #divide: Divider;
  /** Of the last scan, end to end. */
  #remainders = new Uint16Array(0);

  constructor(readonly shape: CodecShape) {
    this.#binary = shape.field.order === 2;
    this.#parity = shape.generator.length;
    this.#divide = this.#binary ? binaryDivider(shape) : longDivider(shape);
  }

  encode(data: Symbols, frames: number, rows: number, stream: Symbols): void {
    const binary = this.#binary;
    const { field, depth, gap } = this.shape;
    const word = new Uint16Array(rows + this.#parity);
    stream.fill(0);
    for (let frame = 0; frame < frames; frame++) {
      const from = frame * rows * depth;
      const to = frame * (word.length * depth + gap);
      copySymbols(stream, to, data, from, rows * depth, binary);
      for (let lane = 0; lane < depth; lane++) {
        for (let row = 0; row < word.length; row++)
          word[row] = row < rows ? symbolAt(data, from + row * depth + lane, binary) : 0;
        this.#divide(word);
        for (let row = rows; row < word.length; row++)
          setSymbol(stream, to + row * depth + lane, field.neg(word[row]), binary);
      }
    }
  }

  scan(stream: Symbols, frames: number, rows: number, data?: Symbols): number[] {
    const binary = this.#binary;
    const parity = this.#parity;
    const { depth, gap } = this.shape;
    const word = new Uint16Array(rows + parity);
    const remainder = word.subarray(rows);
    const damaged: number[] = [];
    this.#remainders = new Uint16Array(frames * depth * parity);
    data?.fill(0);
    for (let frame = 0; frame < frames; frame++) {
      const from = frame * (word.length * depth + gap);
      if (data) copySymbols(data, frame * rows * depth, stream, from, rows * depth, binary);
      for (let lane = 0; lane < depth; lane++) {
        for (let row = 0; row < word.length; row++) word[row] = symbolAt(stream, from + row * depth + lane, binary);
        this.#divide(word);
        if (remainder.every((symbol) => symbol === 0)) continue;
        damaged.push(frame * depth + lane);
        this.#remainders.set(remainder, (frame * depth + lane) * parity);
      }
    }
    return damaged;
  }

  remainder(codeword: number): Uint16Array {
    return this.#remainders.subarray(codeword * this.#parity, (codeword + 1) * this.#parity);
  }
}
