import type { CyclicCode } from '../codes/cyclic-code.js';
import type { Bytes } from '../common/bytes.js';
import type { Backend, BackendOptions } from '../kernels/backend.js';
import type { Symbols } from '../kernels/codec/kernel.js';

export type { BackendOptions };

/** Data for a codec: any {@link Bytes} over GF(2) and GF(256), and an array of elements over other fields. */
export type SymbolData = Bytes | Symbols;

/** Symbols that a codec made: bytes up to GF(256), 16-bit elements above. A `Blob` or a stream takes them as they are. */
export type ResultSymbols = Uint8Array<ArrayBuffer> | Uint16Array<ArrayBuffer>;

/** How a codec lays out its stream, and where it runs. */
export interface CodecOptions extends BackendOptions {
  /** The codewords that are woven into one frame, 1 to 4096. A burst of t·interleave symbols is corrected. */
  interleave?: number;
}

/** Where a result goes. */
export interface IntoOptions {
  /** At least as long as the result, and apart from the input. The result is a view of it. */
  into?: Symbols;
}

/** How a stream is decoded. */
export interface DecodeOptions extends IntoOptions {
  /**
   * Positions in the stream whose symbols are unknown. Each costs half as much as an error. They may come in any order,
   * with repeats.
   */
  erasures?: Iterable<number>;
  /** The most errors to correct in a codeword, from 0 to t, erasures not counted. Fewer make detection safer. */
  maxErrors?: number;
}

/** A stream that was decoded whole. */
export interface Decoded {
  data: ResultSymbols;
  /** The positions in the stream that changed, ascending. */
  corrected: number[];
}

/** A stream that was decoded as far as it could be. A failed codeword's data is as received. */
export interface DecodeReport extends Decoded {
  /** The numbers of the codewords that failed, ascending. */
  failed: number[];
}

/** What was found in a stream, or in one piece of it. Both lists count from the start of the whole stream. */
export interface Damage {
  corrected: number[];
  failed: number[];
}

/** How one frame is sent. */
export interface EncodeFrameOptions {
  /** Positions in the whole frame that are not sent. Each costs as much as an erasure. */
  puncture?: Iterable<number>;
}

/** How one frame is decoded. `erasures` are positions in what was received. */
export interface DecodeFrameOptions extends EncodeFrameOptions, Omit<DecodeOptions, 'into'> {}

/** A frame that was repaired. `corrected` has positions in what was received. */
export interface DecodedFrame extends Decoded {
  /** The whole frame, with its parity and what was punctured. */
  frame: ResultSymbols;
}

/** Encodes and decodes data of any length. Over GF(2), lengths count bytes and positions count bits. */
export interface Codec {
  readonly code: CyclicCode;
  readonly backend: Backend;
  readonly interleave: number;
  /** The least data length that encodes to whole frames and whole bytes. */
  readonly chunkLength: number;
  /** The length of the stream for data of this length. */
  encodedLength(dataLength: number): number;
  /** The length of the data in a stream of this length. A length that no data gives is a `RangeError`. */
  decodedLength(encodedLength: number): number;
  /** The stream: each frame of data, then its parity. */
  encode(data: SymbolData, options?: IntoOptions): ResultSymbols;
  /** The data, repaired. If a codeword fails, it throws `UncorrectableError` with what `tryDecode` returns. */
  decode(received: SymbolData, options?: DecodeOptions): Decoded;
  /** The data with every codeword repaired that can be, and the list of those that cannot. */
  tryDecode(received: SymbolData, options?: DecodeOptions): DecodeReport;
  /**
   * One frame, from exactly k·interleave symbols. Bits come in as few bytes as hold them, top bit first.
   *
   * @example
   * createCodec(hamming(3)).encodeFrame([0b1101_0000]); // Uint8Array [0b1101_0010]
   */
  encodeFrame(data: SymbolData, options?: EncodeFrameOptions): ResultSymbols;
  /** One frame of exactly n·interleave symbols, less those punctured, repaired. It throws as `decode` does. */
  decodeFrame(frame: SymbolData, options?: DecodeFrameOptions): DecodedFrame;
  /**
   * One whole frame over GF(2^m), from a value for each bit in the order sent: positive for 0, negative for 1, and 0 if
   * it is erased. A value's size is its confidence. It throws as `decode` does.
   */
  decodeFrameSoft(values: ArrayLike<number>): DecodedFrame;
  /** The numbers of the codewords whose syndrome is not zero, ascending. */
  findDamaged(received: SymbolData): number[];
  /** Each codeword's remainder, the highest power first. A binary one is padded with zeros to whole bytes. */
  syndromes(received: SymbolData): ResultSymbols;
}

/** A codec of NAND flash. A codeword, and so a frame, is one sector with its ECC. */
export interface NandCodec extends Codec {
  /** The numbers of the sectors that are erased, ascending. They decode to 0xff. */
  findErased(received: SymbolData): number[];
  /** The number of the sector whose data or ECC has this bit of a stream, if any has. */
  sectorAt(position: number): number | undefined;
}

/** What a codec does to one whole frame, in the form in which it is sent. */
export interface FrameCoder {
  readonly dataSymbols: number;
  readonly frameSymbols: number;
  encode(data: Symbols): ResultSymbols;
  /** Repairs a frame in place, parity included. The erasures ascend. */
  repair(frame: ResultSymbols, erasures: ArrayLike<number>, maxErrors: number | undefined): Damage;
}
