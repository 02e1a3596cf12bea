// Repairs a stream a batch at a time. The kernel corrects what it can, and `CyclicCode.decode` gets the rest.
import type { Arithmetic } from '../algebra/arithmetic.js';
import { Field } from '../algebra/field.js';
import { CyclicCode } from '../codes/cyclic-code.js';
import type { PositionRange, PositionSink, Symbols } from '../kernels/codec/kernel.js';
import { flipBit } from '../kernels/codec/symbols.js';
import type { Batch, Batches } from './batches.js';
import type { DecodeReport, ResultSymbols } from './codec.js';
import { erasuresOf, groupErasures } from './erasure-groups.js';
import type { Layout } from './layout.js';
import { NumberList } from './number-list.js';
import { type ErrorPattern, WordRepair } from './word-repair.js';

const NONE: readonly number[] = [];

/** The arguments of one call to decode. */
interface DecodeCall {
  readonly stream: Symbols;
  /** Where the result goes. Without it the stream is corrected in place, parity included. */
  readonly data: Symbols | undefined;
  /** Distinct positions in the stream, ascending. */
  readonly erasures: ArrayLike<number>;
  readonly maxErrors: number;
}

export class StreamDecoder {
  readonly #gf: Arithmetic;
  readonly #roots: number;
  /** Undefined if the kernel corrects every pattern that the code does. */
  readonly #words: WordRepair | undefined;
  /** Each list has a run for the frames of each batch. Positions count from the start of those, including any pad. */
  readonly #corrected = new NumberList('corrected positions');
  readonly #failed = new NumberList('failed codewords');
  readonly #layout: Layout;
  readonly #batches: Batches;

  constructor(code: CyclicCode, layout: Layout, batches: Batches) {
    this.#layout = layout;
    this.#batches = batches;
    this.#gf = Field.arithmetic(code.field);
    this.#roots = code.bchBound() - 1;
    if (!batches.kernel.repair || !CyclicCode.isDesigned(code)) this.#words = new WordRepair(code);
  }

  /** Overwrites `data`. The erasures are distinct positions in `stream`, ascending. */
  decode(stream: Symbols, data: ResultSymbols, erasures: ArrayLike<number>, maxErrors: number): DecodeReport {
    const call = { stream, data, erasures, maxErrors };
    this.#batches.forEach(data.length, (batch) => this.#run(call, batch));
    return { data, corrected: this.#corrected.take(), failed: this.#failed.take() };
  }

  /** Corrects one full frame in place, with its parity. */
  repairFrame(frame: Symbols, erasures: ArrayLike<number>, maxErrors: number): Omit<DecodeReport, 'data'> {
    const call = { stream: frame, data: undefined, erasures, maxErrors };
    const { singleFrame } = this.#batches;
    for (let i = 0; i < singleFrame.length; i++) this.#run(call, singleFrame[i]);
    return { corrected: this.#corrected.take(), failed: this.#failed.take() };
  }

  /** Repairs a batch, and ends the runs of the lists if it is the last of its frames. */
  #run(call: DecodeCall, batch: Batch): void {
    const { depth, frameSymbols } = this.#layout;
    try {
      this.#repairBatch(call, batch);
      if (batch.lane + batch.lanes < depth) return;
      this.#corrected.endRun(batch.frame * frameSymbols - batch.pad);
      this.#failed.endRun(batch.frame * depth);
    } catch (error) {
      this.#corrected.clear();
      this.#failed.clear();
      throw error;
    }
  }

  #repairBatch(call: DecodeCall, batch: Batch): void {
    const batches = this.#batches;
    const words = this.#words;
    const { stream, data, maxErrors } = call;
    const erasures = erasuresOf(call.erasures, batch, this.#layout, batches);
    const hasErasures = erasures.end > erasures.start;

    if (batches.kernel.repair && (hasErasures || !words?.isCached)) {
      const pad = Math.max(0, batch.pad - batch.lane);
      const corrected = this.#sinkFor(batch);
      const left = batches.repair(batch, stream, { erasures, pad, maxErrors, corrected }, data);
      if (!words) for (let i = 0; i < left.length; i++) this.#failed.add(batch.lane + left[i]);
      else if (left.length > 0) this.#repairWords(call, batch, left, erasures, words);
    } else if (words) {
      this.#repairWords(call, batch, batches.scan(batch, stream, data), erasures, words);
    }
  }

  /** A sink that converts the kernel's positions within a strip to positions within the frame. */
  #sinkFor({ lane }: Batch): PositionSink {
    const corrected = this.#corrected;
    const layout = this.#layout;
    const { depth } = this.#batches;
    if (depth === layout.depth) return corrected;
    return {
      append(positions, count) {
        for (let i = 0; i < count; i++) {
          corrected.add(Math.floor(positions[i] / depth) * layout.depth + lane + (positions[i] % depth));
        }
      },
    };
  }

  /** Repairs the `listed` codewords, and any with more erasures than the code has roots. */
  #repairWords(
    call: DecodeCall,
    batch: Batch,
    listed: ArrayLike<number>,
    erasures: PositionRange,
    words: WordRepair,
  ): void {
    if (erasures.end === erasures.start) {
      for (let i = 0; i < listed.length; i++) this.#repairWord(call, batch, listed[i], NONE, words);
      return;
    }
    const groups = groupErasures(erasures, batch.rows, this.#batches.kernel.shape);
    // Too many erasures fail a codeword even if its syndrome is zero, as it can be when lost symbols are zero-filled.
    for (let codeword = 0, next = 0; codeword < batch.frames * batch.lanes; codeword++) {
      const isListed = next < listed.length && listed[next] === codeword;
      if (isListed) next++;
      const powers = groups.get(codeword) ?? NONE;
      if (isListed || powers.length > this.#roots) this.#repairWord(call, batch, codeword, powers, words);
    }
  }

  #repairWord(call: DecodeCall, batch: Batch, codeword: number, erasures: readonly number[], words: WordRepair): void {
    // Only a batch of one frame has a pad.
    const length = batch.rows + this.#layout.parity - (batch.lane + codeword < batch.pad ? 1 : 0);
    const pattern = words.locate(this.#batches.kernel.remainder(codeword), length, erasures, call.maxErrors);
    if (pattern) this.#apply(call, batch, codeword, pattern);
    else this.#failed.add(batch.lane + codeword);
  }

  #apply({ stream, data }: DecodeCall, batch: Batch, codeword: number, { powers, values }: ErrorPattern): void {
    const gf = this.#gf;
    const corrected = this.#corrected;
    const { depth, parity, binary, dataSymbols, frameSymbols } = this.#layout;
    const target = data ?? stream;
    const frame = Math.floor(codeword / depth);
    // Where the codeword has x^0: in its frame, in the batch, and in the target.
    const inFrame = (batch.rows + parity - 1 - frame) * depth + batch.lane + codeword;
    const inBatch = frame * frameSymbols + inFrame;
    const inTarget = (batch.frame + frame) * (data ? dataSymbols : frameSymbols) + inFrame - batch.pad;
    for (let i = powers.length - 1; i >= 0; i--) {
      const power = powers[i];
      corrected.add(inBatch - power * depth);
      if (power < parity && data) continue;
      const at = inTarget - power * depth;
      if (binary) flipBit(target, at);
      else target[at] = gf.sub(target[at], values[i]);
    }
  }
}
