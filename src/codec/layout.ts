// Stream layout, format 1: where each symbol of each codeword lies. docs/codecs.md defines it.
//
// A frame is rows of `depth` symbols, one of each codeword: k rows of data and r of parity. A short last
// frame has only as many rows as its data needs, and lacks the first `pad` symbols of the first.
import { checkInteger } from '../common/arguments.js';

/** A run of frames of one shape. */
export interface FrameRun {
  /** The number of its first frame. */
  readonly frame: number;
  readonly frames: number;
  /** The rows of data in each frame. */
  readonly rows: number;
  readonly pad: number;
}

/** Positions count symbols. Lengths count array elements, which over GF(2) are bytes. */
export class Layout {
  /** The symbols in an array element. */
  readonly packing: 1 | 8;
  /** The symbols of a full frame: in the data, and in the stream. */
  readonly dataSymbols: number;
  readonly frameSymbols: number;
  /** The fewest frames that fill whole elements of both. */
  readonly chunkFrames: number;

  /** `gap` is the zeros after each frame's parity, which only NAND has. */
  constructor(
    readonly binary: boolean,
    readonly k: number,
    readonly parity: number,
    readonly depth: number,
    readonly gap: number,
  ) {
    this.packing = binary ? 8 : 1;
    this.dataSymbols = k * depth;
    this.frameSymbols = (k + parity) * depth + gap;
    const both = this.dataSymbols | this.frameSymbols | this.packing;
    this.chunkFrames = this.packing / (both & -both);
  }

  /** The array length that holds `symbols`. */
  lengthOf(symbols: number): number {
    return Math.ceil(symbols / this.packing);
  }

  frameCount(dataLength: number): number {
    return Math.ceil((dataLength * this.packing) / this.dataSymbols);
  }

  encodedLength(dataLength: number): number {
    const overhead = this.frameSymbols - this.dataSymbols;
    return this.lengthOf(dataLength * this.packing + this.frameCount(dataLength) * overhead);
  }

  /** The longest data that fits in a stream of this length. */
  dataLengthWithin(encodedLength: number): number {
    const symbols = encodedLength * this.packing;
    const rest = Math.max(0, (symbols % this.frameSymbols) - (this.frameSymbols - this.dataSymbols));
    return Math.floor((Math.floor(symbols / this.frameSymbols) * this.dataSymbols + rest) / this.packing);
  }

  /** Returns `length` if it is one that the arithmetic above is exact for. */
  checkLength(name: string, length: number): number {
    return checkInteger(name, length, 0, Math.floor((2 ** 49 / this.frameSymbols) * this.dataSymbols));
  }

  /** The last frame of data of this length, full or not. */
  lastFrame(dataLength: number): FrameRun {
    const frame = this.frameCount(dataLength) - 1;
    const symbols = dataLength * this.packing - frame * this.dataSymbols;
    const rows = Math.ceil(symbols / this.depth);
    return { frame, frames: 1, rows, pad: rows * this.depth - symbols };
  }
}
