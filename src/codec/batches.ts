// Cuts a stream into the batches that a kernel takes.
//
// Most batches are runs of whole frames, which go to the kernel in place. Two kinds are first copied into
// a frame of their own: one that starts inside a byte or lacks the start of its first row, and a frame too
// large for a batch, which goes a strip of codewords at a time.
import { BATCH_LIMITS, type CodecKernel, type RepairRequest, type Symbols } from '../kernels/codec/kernel.js';
import { copySymbols } from '../kernels/codec/symbols.js';
import type { FrameRun, Layout } from './layout.js';
import { viewOf } from './symbols.js';

/** Enough bytes that the overhead of the calls is small, and few enough to stay in the cache between them. */
const TARGET_BYTES = 65536;
/** The kernel divides this many codewords at a time, so a batch should have at least as many. */
const TARGET_FRAMES = 16;

/** A run of frames, or a strip of one frame. */
export interface Batch extends FrameRun {
  /** Its first codeword within a frame, and how many of each frame it has. */
  readonly lane: number;
  readonly lanes: number;
  /** Whether the kernel can work on the caller's array, without a copy. */
  readonly inPlace: boolean;
}

export class Batches {
  /** The depth of the kernel's frames: the stream's, or that of a strip. */
  readonly depth: number;
  readonly kernel: CodecKernel;
  /** The batches of one full frame, cached: computing them takes a tenth of the time to decode a short frame. */
  readonly singleFrame: Batch[] = [];
  /** The frames in a batch, or 0 if every frame is copied. */
  readonly #frames: number;
  readonly #layout: Layout;
  readonly #symbolBits: number;

  constructor(layout: Layout, symbolBits: number, kernelFor: (depth: number) => CodecKernel) {
    this.#layout = layout;
    this.#symbolBits = symbolBits;
    const { k, parity, depth, gap, frameSymbols, chunkFrames } = layout;
    const capacity = (8 * BATCH_LIMITS.bytes) / symbolBits;
    const most = Math.min(capacity / frameSymbols, BATCH_LIMITS.frames, BATCH_LIMITS.codewords / depth);
    const target = Math.max((8 * TARGET_BYTES) / symbolBits / frameSymbols, (TARGET_FRAMES * layout.packing) / depth);
    this.#frames = chunkFrames * Math.min(Math.ceil(target / chunkFrames), Math.floor(most / chunkFrames));
    const fitting = Math.floor((capacity - gap) / (k + parity));
    // A power of two keeps a strip's rows in whole bytes and whole vectors.
    this.depth = depth <= fitting ? depth : 2 ** Math.floor(Math.log2(fitting));
    this.kernel = kernelFor(this.depth);
    this.forEach(layout.dataSymbols / layout.packing, (batch) => this.singleFrame.push(batch));
  }

  /** The batches of data of this length, in order. */
  forEach(dataLength: number, visit: (batch: Batch) => void): void {
    const { k, depth, chunkFrames } = this.#layout;
    const last = this.#layout.lastFrame(dataLength);
    const full = last.rows === k && last.pad === 0 ? last.frame + 1 : last.frame;
    let frame = 0;
    while (this.#frames > 0 && frame < full) {
      const frames = Math.min(this.#frames, full - frame);
      visit({ frame, frames, rows: k, pad: 0, lane: 0, lanes: depth, inPlace: true });
      frame += frames;
    }
    for (; frame <= last.frame; frame++) {
      const { rows, pad } = frame < full ? { rows: k, pad: 0 } : last;
      const inPlace = this.#frames > 0 && pad === 0 && frame % chunkFrames === 0;
      for (let lane = 0; lane < depth; lane += this.depth) {
        visit({ frame, frames: 1, rows, pad, lane, lanes: Math.min(this.depth, depth - lane), inPlace });
      }
    }
  }

  encode(batch: Batch, data: Symbols, stream: Symbols): void {
    const encoded = this.#bufferFor(batch, stream, true);
    this.kernel.encode(this.#load(batch, data, false), batch.frames, batch.rows, encoded);
    this.#store(batch, encoded, stream, true);
  }

  /** As the kernel's `scan`. `data` is for the whole stream. */
  scan(batch: Batch, stream: Symbols, data?: Symbols): ArrayLike<number> {
    const messages = data && this.#bufferFor(batch, data, false);
    const damaged = this.kernel.scan(this.#load(batch, stream, true), batch.frames, batch.rows, messages);
    if (data && messages) this.#store(batch, messages, data, false);
    return damaged;
  }

  /** As the kernel's `repair`, which it must have. `data` is for the whole stream. */
  repair(batch: Batch, stream: Symbols, request: RepairRequest, data?: Symbols): ArrayLike<number> {
    const kernel = this.kernel as Required<CodecKernel>;
    const received = this.#load(batch, stream, true);
    const messages = data && this.#bufferFor(batch, data, false);
    const failed = kernel.repair(received, batch.frames, batch.rows, request, messages);
    this.#store(batch, messages ?? received, data ?? stream, !data);
    return failed;
  }

  /** The number in the stream of the kernel's codeword 0. The others follow it. */
  firstCodeword({ frame, lane }: Batch): number {
    return frame * this.#layout.depth + lane;
  }

  /** The array that the kernel uses for a batch of the stream (if `encoded`) or the data: a view, or a new buffer. */
  #bufferFor({ frame, frames, rows, inPlace }: Batch, whole: Symbols, encoded: boolean): Symbols {
    const layout = this.#layout;
    const length = layout.lengthOf(
      frames * (encoded ? (rows + layout.parity) * this.depth + layout.gap : rows * this.depth),
    );
    if (!inPlace) return this.#symbolBits === 16 ? new Uint16Array(length) : new Uint8Array(length);
    const start = (frame * (encoded ? layout.frameSymbols : layout.dataSymbols)) / layout.packing;
    return viewOf(whole, start, start + length);
  }

  #load(batch: Batch, whole: Symbols, encoded: boolean): Symbols {
    const buffer = this.#bufferFor(batch, whole, encoded);
    if (!batch.inPlace) this.#copy('load', batch, buffer, whole, encoded);
    return buffer;
  }

  #store(batch: Batch, buffer: Symbols, whole: Symbols, encoded: boolean): void {
    if (!batch.inPlace) this.#copy('store', batch, buffer, whole, encoded);
  }

  /** Copies a batch between its buffer and the whole array, a run of symbols at a time. */
  #copy(direction: 'load' | 'store', batch: Batch, buffer: Symbols, whole: Symbols, encoded: boolean): void {
    const { binary, depth, parity, gap, frameSymbols, dataSymbols } = this.#layout;
    const copy = (inBuffer: number, inWhole: number, count: number): void => {
      if (direction === 'load') copySymbols(buffer, inBuffer, whole, inWhole, count, binary);
      else copySymbols(whole, inWhole, buffer, inBuffer, count, binary);
    };
    const { frame, pad, lane, lanes } = batch;
    const rows = batch.rows + (encoded ? parity : 0);
    const start = frame * (encoded ? frameSymbols : dataSymbols);
    if (this.depth === depth) {
      copy(pad, start, rows * depth - pad + (encoded ? gap : 0));
      return;
    }
    for (let row = 0; row < rows; row++) {
      const missing = row === 0 ? Math.min(lanes, Math.max(0, pad - lane)) : 0;
      copy(row * this.depth + missing, start + row * depth + lane + missing - pad, lanes - missing);
    }
  }
}
