export type { Symbols } from '../kernels/codec/kernel.js';
export type {
  Codec,
  CodecOptions,
  Damage,
  Decoded,
  DecodedFrame,
  DecodeFrameOptions,
  DecodeOptions,
  DecodeReport,
  EncodeFrameOptions,
  IntoOptions,
  ResultSymbols,
  SymbolData,
} from './codec.js';
export { packSymbols, unpackSymbols } from './frames/packing.js';
export { multiplyMany } from './multiply.js';
export { createCodec } from './stream-codec.js';
export { type DecodeStreamOptions, decodeStream, type EncodeStreamOptions, encodeStream } from './streams.js';
export {
  createWordCodec,
  type SoftDecodedWord,
  type WordCodec,
  type WordCodecDecodeOptions,
  type WordCodecOptions,
} from './word-codec.js';
