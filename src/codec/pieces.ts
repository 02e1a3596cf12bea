// Codes one piece of a long stream. A stream may be cut after any whole chunk, so each piece is coded by itself.
import { wrongType } from '../common/arguments.js';
import type { Pacer } from '../common/pacer.js';
import type { Symbols } from '../kernels/codec/kernel.js';
import type { Codec, Damage, NandCodec, ResultSymbols } from './codec.js';
import { uncorrectable } from './damage.js';
import { newSymbols, viewOf } from './symbols.js';

/** How a long stream is decoded. */
export interface DamageOptions {
  /** As in `decode`. */
  maxErrors?: number;
  /** Called for each part with damage. With it, a failed codeword is passed on as received; without, it errors the stream. */
  onDamage?: (damage: Damage) => void;
  /** With a codec from `nand()`, called before `onDamage` with a part's erased sectors, counted through the stream. */
  onErased?: (sectors: number[]) => void;
}

/** Some symbols of a stream. They start after whole chunks, and end after whole chunks or with the stream. */
export interface Piece {
  readonly symbols: Symbols;
  readonly offset: number;
}

export function checkCodec(codec: Codec): void {
  if (typeof codec?.tryDecode !== 'function') throw wrongType('codec', 'a codec from createCodec or a preset', codec);
}

export async function encodePiece(codec: Codec, { symbols, offset }: Piece, pacer: Pacer): Promise<ResultSymbols> {
  // An error about the length should give that of the whole stream, not of its last piece.
  const length = codec.encodedLength(offset + symbols.length) - codec.encodedLength(offset);
  const stream = newSymbols(codec.code.field, length);
  await pacer.forEachPart(symbols.length, codec.chunkLength, (start, end) => {
    codec.encode(viewOf(symbols, start, end), { into: viewOf(stream, codec.encodedLength(start), length) });
  });
  return stream;
}

export async function decodePiece(
  codec: Codec,
  { symbols, offset }: Piece,
  pacer: Pacer,
  { maxErrors, onDamage, onErased }: DamageOptions,
): Promise<ResultSymbols> {
  const { field, k } = codec.code;
  const packing = field.order === 2 ? 8 : 1;
  const length = codec.decodedLength(offset + symbols.length) - codec.decodedLength(offset);
  const data = newSymbols(field, length);
  await pacer.forEachPart(symbols.length, codec.encodedLength(codec.chunkLength), (start, end) => {
    const part = viewOf(symbols, start, end);
    const report = codec.tryDecode(part, { maxErrors, into: viewOf(data, codec.decodedLength(start), length) });
    const codewords = (codec.decodedLength(offset + start) * packing) / k;
    const erased = (onErased && (codec as Partial<NandCodec>).findErased?.(part)) ?? [];
    if (erased.length > 0) onErased?.(erased.map((sector) => codewords + sector));
    if (report.failed.length + (onDamage ? report.corrected.length : 0) === 0) return;

    const corrected = report.corrected.map((position) => (offset + start) * packing + position);
    const failed = report.failed.map((codeword) => codewords + codeword);
    if (!onDamage) throw uncorrectable({ corrected, failed, data: data.subarray(0, codec.decodedLength(end)) });
    onDamage({ corrected, failed });
  });
  return data;
}
