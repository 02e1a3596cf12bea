// Web Streams over a codec. A stream may be cut after any whole chunk, so each piece is coded by itself.
import { checkCallback, checkOptions, wrongType } from '../common/arguments.js';
import { TextChunks } from '../common/text-chunks.js';
import type { Symbols } from '../kernels/codec/kernel.js';
import type { Codec, Damage, DecodeReport, NandCodec, ResultSymbols, SymbolData } from './codec.js';
import { checkMaxErrors, uncorrectable } from './damage.js';
import { newSymbols, takesBytes, toSymbols, viewOf } from './symbols.js';

/** A longer write is decoded in slices, so that its damage never passes the limit of one call's lists. */
const SLICE_LENGTH = 2 ** 23;

/** How a Web Stream is decoded. */
export interface DecodeStreamOptions {
  /** As in `decode`. */
  maxErrors?: number;
  /** Called for each piece with damage. With it, a failed codeword is passed on as received; without, it errors the stream. */
  onDamage?: (damage: Damage) => void;
  /** With a codec from `nand()`, called before `onDamage` with a piece's erased sectors, counted through the stream. */
  onErased?: (sectors: number[]) => void;
}

function checkCodec(codec: Codec): void {
  if (typeof codec?.tryDecode !== 'function') throw wrongType('codec', 'a codec from createCodec or a preset', codec);
}

/** A stream that calls `convert` on whole multiples of `unit`, and at the end on the rest, each with its offset. */
function chunkedTransform<Chunk>(
  { code: { field } }: Codec,
  unit: number,
  convert: (piece: Symbols, offset: number) => ResultSymbols,
): TransformStream<SymbolData, Chunk> {
  // The start of an incomplete unit. It is copied, since a writer may reuse its buffer.
  let pending: Symbols[] = [];
  let count = 0;
  let offset = 0;
  const text = new TextChunks();

  const symbolsOf = (chunk: SymbolData): Symbols => {
    if (!takesBytes(field)) return toSymbols('each chunk', chunk, field);
    return text.bytesOf(typeof chunk === 'string' ? chunk : toSymbols('each chunk', chunk, field));
  };

  // One result for each write: an error would discard a second that still waited in the queue.
  const emit = (rest: Symbols, controller: TransformStreamDefaultController<Chunk>): void => {
    let piece = rest;
    if (count > 0) {
      piece = newSymbols(field, count + rest.length);
      let at = 0;
      for (const part of [...pending, rest]) {
        piece.set(part, at);
        at += part.length;
      }
    }
    controller.enqueue(convert(piece, offset) as Chunk);
    [pending, count, offset] = [[], 0, offset + piece.length];
  };

  return new TransformStream({
    transform(chunk, controller) {
      const symbols = symbolsOf(chunk);
      const end = Math.max(0, symbols.length - ((count + symbols.length) % unit));
      if (end > 0) emit(viewOf(symbols, 0, end), controller);
      if (end === symbols.length) return;
      const kept = newSymbols(field, symbols.length - end);
      kept.set(viewOf(symbols, end, symbols.length));
      pending.push(kept);
      count += kept.length;
    },
    flush(controller) {
      const rest = text.rest();
      if (count + rest.length > 0) emit(rest, controller);
    },
  });
}

/**
 * A stream that encodes what is written to it, in any chunking, to what `codec.encode` gives for the whole.
 * Its chunks are bytes up to GF(256). Above, they are `Uint16Array`s, which the type argument should then say.
 *
 * @example
 * file.stream().pipeThrough(encodeStream(codec));
 */
export function encodeStream<Chunk extends ResultSymbols = Uint8Array<ArrayBuffer>>(
  codec: Codec,
): TransformStream<SymbolData, NoInfer<Chunk>> {
  checkCodec(codec);
  return chunkedTransform(codec, codec.chunkLength, (piece, offset) => {
    // An error about the length should give that of the whole stream, not of its last piece.
    codec.encodedLength(offset + piece.length);
    return codec.encode(piece);
  });
}

/** A stream that decodes what is written to it, in any chunking. Its chunks are as those of `encodeStream`. */
export function decodeStream<Chunk extends ResultSymbols = Uint8Array<ArrayBuffer>>(
  codec: Codec,
  options?: DecodeStreamOptions,
): TransformStream<SymbolData, NoInfer<Chunk>> {
  checkCodec(codec);
  const { maxErrors, onDamage, onErased } = checkOptions(options, ['maxErrors', 'onDamage', 'onErased']);
  checkMaxErrors(maxErrors, codec.code);
  checkCallback('onDamage', onDamage);
  checkCallback('onErased', onErased);
  const packing = codec.code.field.order === 2 ? 8 : 1;
  const unit = codec.encodedLength(codec.chunkLength);
  const slice = unit * Math.ceil(SLICE_LENGTH / unit);

  /** Decodes a part of the stream that starts at `offset`, and reports its damage to the callbacks. */
  const decodePart = (part: Symbols, offset: number, into: Symbols): DecodeReport => {
    const report = codec.tryDecode(part, { maxErrors, into });
    const codewords = ((offset / unit) * codec.chunkLength * packing) / codec.code.k;
    const corrected = report.corrected.map((position) => offset * packing + position);
    const failed = report.failed.map((codeword) => codewords + codeword);
    const erased = (onErased && (codec as Partial<NandCodec>).findErased?.(part)) ?? [];
    if (erased.length > 0) onErased?.(erased.map((sector) => codewords + sector));
    if (corrected.length + failed.length > 0) onDamage?.({ corrected, failed });
    return { data: report.data, corrected, failed };
  };

  return chunkedTransform(codec, unit, (piece, offset) => {
    // An error about the length should give that of the whole stream, not of its last piece.
    const length = codec.decodedLength(offset + piece.length) - codec.decodedLength(offset);
    const data = newSymbols(codec.code.field, length);
    for (let start = 0, done = 0; start < piece.length; start += slice) {
      const part = viewOf(piece, start, Math.min(start + slice, piece.length));
      const report = decodePart(part, offset + start, viewOf(data, done, length));
      done += report.data.length;
      if (!onDamage && report.failed.length > 0) throw uncorrectable({ ...report, data: data.subarray(0, done) });
    }
    return data;
  });
}
