import { Field } from '../algebra/field.js';
import { cosetOf } from '../algebra/integers.js';
import { CyclicCode, checkCode } from '../codes/cyclic-code.js';
import { checkInteger, checkOptions, wrongValue } from '../common/arguments.js';
import type { Backend } from '../kernels/backend.js';
import { type CodecShape, type Roots, type Symbols, symbolBits } from '../kernels/codec/kernel.js';
import { codecKernel } from '../kernels/codec/select.js';
import { setSymbol } from '../kernels/codec/symbols.js';
import { Batches } from './batches.js';
import type {
  Codec,
  CodecOptions,
  Damage,
  Decoded,
  DecodedFrame,
  DecodeFrameOptions,
  DecodeOptions,
  DecodeReport,
  EncodeFrameOptions,
  FrameCoder,
  IntoOptions,
  ResultSymbols,
  SymbolData,
} from './codec.js';
import { checkErasures, checkMaxErrors, throwIfFailed } from './damage.js';
import { Frames } from './frames/frames.js';
import { Layout } from './layout.js';
import { checkListLength } from './positions.js';
import { StreamDecoder } from './stream-decoder.js';
import { arrayLength, newSymbols, resultArray, toSymbols } from './symbols.js';
import { type WireDefinition, WireFormat } from './wire-format.js';

const MAX_INTERLEAVE = 4096;

/** What a standard may add to the stream layout of layout.ts. */
export interface FormatExtensions {
  /** The zero bits after each frame's parity. */
  readonly gap?: number;
  readonly wire?: WireDefinition;
}

/**
 * The code's run of roots, if every word that vanishes on it is a codeword. A kernel then need not verify a correction.
 */
function definingRoots(code: CyclicCode): Roots | undefined {
  const run = CyclicCode.rootRun(code);
  if (!run) return undefined;
  const { step, first, count } = run;
  const { extension } = run.embedding;
  const parity = code.n - code.k;
  if (code.field.order === 2) {
    const conjugates = new Set<number>();
    for (let i = 0, period = extension.order - 1; i < count; i++) {
      const exponent = (step * (first + i)) % period;
      if (!conjugates.has(exponent)) for (const each of cosetOf(exponent, period, 2)) conjugates.add(each);
    }
    if (conjugates.size < parity) return undefined;
  } else if (count < parity || !extension.equals(code.field)) {
    return undefined;
  }
  return { field: Field.arithmetic(extension), step, first, count };
}

/** A code in the form that a kernel takes. */
export function shapeOf(code: CyclicCode, depth: number, gap: number): CodecShape {
  const { gf, g, k, r } = CyclicCode.unchecked(code);
  return { field: gf, generator: g.slice(0, r).reverse(), roots: definingRoots(code), k, depth, gap };
}

export class StreamCodec implements Codec {
  readonly code: CyclicCode;
  readonly backend: Backend;
  readonly interleave: number;
  readonly chunkLength: number;
  readonly #layout: Layout;
  readonly #batches: Batches;
  readonly #decoder: StreamDecoder;
  readonly #wire: WireFormat | undefined;
  readonly #frames: Frames;
  readonly #extensions: FormatExtensions;

  constructor(code: CyclicCode, { interleave = 1, backend }: CodecOptions, extensions: FormatExtensions = {}) {
    const { gap = 0, wire } = extensions;
    this.#extensions = extensions;
    const { field, n, k } = checkCode(code);
    checkInteger('the dimension k of code', k, 1);
    checkInteger('interleave', interleave, 1, MAX_INTERLEAVE);
    const layout = new Layout(field.order === 2, k, n - k, interleave, gap);
    this.#layout = layout;
    this.#batches = new Batches(layout, symbolBits(field.order), (depth) =>
      codecKernel(shapeOf(code, depth, gap), backend),
    );
    this.#decoder = new StreamDecoder(code, layout, this.#batches);
    this.code = code;
    this.backend = this.#batches.kernel.backend;
    this.interleave = interleave;
    this.chunkLength = layout.lengthOf(layout.chunkFrames * layout.dataSymbols);
    this.#wire = wire && new WireFormat(wire, this.backend);
    this.#frames = new Frames(code, StreamCodec.frameCoder(this));
  }

  /** @internal */
  static extensionsOf(codec: StreamCodec): FormatExtensions {
    return codec.#extensions;
  }

  /** @internal The codec's work on one whole frame. */
  static frameCoder(codec: StreamCodec): FrameCoder {
    const { dataSymbols, frameSymbols, packing } = codec.#layout;
    const { field } = codec.code;
    return {
      dataSymbols,
      frameSymbols,
      // Over GF(2) the data of a frame may be a fractional number of bytes.
      encode: (data) => codec.#encode(data, dataSymbols / packing, newSymbols(field, arrayLength(field, frameSymbols))),
      repair: (frame, erasures, maxErrors) => codec.#repairFrame(frame, erasures, maxErrors),
    };
  }

  /** @internal `tryDecode` after its checks. It overwrites `data`. The erasures are distinct, and ascend. */
  static decodeChecked(
    codec: StreamCodec,
    given: Symbols,
    data: ResultSymbols,
    erasures: ArrayLike<number>,
    maxErrors: number,
  ): DecodeReport {
    const limit = given.length * codec.#layout.packing;
    const report = codec.#decoder.decode(codec.#fromWire(given), data, codec.#mapPositions(erasures, limit), maxErrors);
    codec.#wire?.toWire(data as Uint8Array);
    report.corrected = codec.#mapPositions(report.corrected, limit);
    return report;
  }

  encodedLength(dataLength: number): number {
    this.#layout.checkLength('dataLength', dataLength);
    return this.#layout.encodedLength(dataLength);
  }

  decodedLength(encodedLength: number): number {
    const layout = this.#layout;
    const length = layout.dataLengthWithin(layout.checkLength('encodedLength', encodedLength));
    if (layout.encodedLength(length) === encodedLength) return length;
    const nearest = `${layout.encodedLength(length)} or ${layout.encodedLength(length + 1)}`;
    throw wrongValue('the length of the stream', `one that encoding gives, such as ${nearest}`, encodedLength);
  }

  encode(data: SymbolData, options?: IntoOptions): ResultSymbols {
    const { into } = checkOptions(options, ['into']);
    const given = toSymbols('data', data, this.code.field);
    const stream = resultArray(into, this.encodedLength(given.length), this.code.field, [given]);
    return this.#encode(given, given.length, stream);
  }

  decode(received: SymbolData, options?: DecodeOptions): Decoded {
    return throwIfFailed(this.tryDecode(received, options));
  }

  tryDecode(received: SymbolData, options?: DecodeOptions): DecodeReport {
    const { erasures, maxErrors, into } = checkOptions(options, ['erasures', 'maxErrors', 'into']);
    const given = toSymbols('received', received, this.code.field);
    const erased = checkErasures(erasures, given.length * this.#layout.packing);
    const data = resultArray(into, this.decodedLength(given.length), this.code.field, [given]);
    return StreamCodec.decodeChecked(this, given, data, erased, checkMaxErrors(maxErrors, this.code));
  }

  encodeFrame(data: SymbolData, options?: EncodeFrameOptions): ResultSymbols {
    return this.#frames.encode(data, options);
  }

  decodeFrame(frame: SymbolData, options?: DecodeFrameOptions): DecodedFrame {
    return this.#frames.decode(frame, options);
  }

  decodeFrameSoft(values: ArrayLike<number>): DecodedFrame {
    return this.#frames.decodeSoft(values);
  }

  findDamaged(received: SymbolData): number[] {
    const found: number[] = [];
    this.#eachDamaged(toSymbols('received', received, this.code.field), (number) => {
      checkListLength('damaged codewords', found.length + 1);
      found.push(number);
    });
    return found;
  }

  syndromes(received: SymbolData): ResultSymbols {
    const layout = this.#layout;
    const stream = toSymbols('received', received, this.code.field);
    const size = layout.lengthOf(layout.parity);
    const syndromes = newSymbols(
      this.code.field,
      layout.frameCount(this.decodedLength(stream.length)) * layout.depth * size,
    );
    this.#eachDamaged(stream, (number, codeword) => {
      const remainder = this.#batches.kernel.remainder(codeword);
      const start = number * size * layout.packing;
      for (let i = 0; i < remainder.length; i++) setSymbol(syndromes, start + i, remainder[i], layout.binary);
    });
    return syndromes;
  }

  /** Overwrites `stream`, and returns it. */
  #encode(data: Symbols, dataLength: number, stream: ResultSymbols): ResultSymbols {
    const symbols = this.#fromWire(data);
    // A binary stream may end inside its last byte.
    if (stream.length > 0) stream[stream.length - 1] = 0;
    this.#batches.forEach(dataLength, (batch) => this.#batches.encode(batch, symbols, stream));
    this.#wire?.toWire(stream as Uint8Array);
    return stream;
  }

  #repairFrame(frame: Symbols, erasures: ArrayLike<number>, maxErrors: number | undefined): Damage {
    const { frameSymbols, gap } = this.#layout;
    const limit = checkMaxErrors(maxErrors, this.code);
    this.#wire?.fromWire(frame as Uint8Array, frame as Uint8Array);
    for (let at = frameSymbols - gap; at < frameSymbols; at++) setSymbol(frame, at, 0, true);
    const damage = this.#decoder.repairFrame(frame, this.#mapPositions(erasures, frameSymbols), limit);
    this.#wire?.toWire(frame as Uint8Array);
    damage.corrected = this.#mapPositions(damage.corrected, frameSymbols);
    return damage;
  }

  /** Visits each damaged codeword with its number in the stream, and in the kernel's batch. */
  #eachDamaged(given: Symbols, visit: (number: number, codeword: number) => void): void {
    const batches = this.#batches;
    const dataLength = this.decodedLength(given.length);
    const stream = this.#fromWire(given);
    batches.forEach(dataLength, (batch) => {
      const damaged = batches.scan(batch, stream);
      const first = batches.firstCodeword(batch);
      for (let i = 0; i < damaged.length; i++) visit(first + damaged[i], damaged[i]);
    });
  }

  #mapPositions<Positions extends ArrayLike<number>>(positions: Positions, limit: number): Positions | number[] {
    return this.#wire ? this.#wire.mapPositions(positions, limit) : positions;
  }

  #fromWire(symbols: Symbols): Symbols {
    return this.#wire ? this.#wire.fromWire(symbols as Uint8Array) : symbols;
  }
}

/**
 * A codec that protects data of any length with a code.
 *
 * @example
 * const codec = createCodec(reedSolomon({ n: 255, k: 223 }), { interleave: 16 });
 * const { data, corrected } = codec.decode(codec.encode('any data'));
 */
export function createCodec(code: CyclicCode, options?: CodecOptions): Codec {
  return new StreamCodec(code, checkOptions(options, ['interleave', 'backend']));
}
