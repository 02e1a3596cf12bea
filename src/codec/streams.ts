// Web Streams over a codec.
import { checkCallback, checkOptions, checkSignal } from '../common/arguments.js';
import { Pacer } from '../common/pacer.js';
import { TextChunks } from '../common/text-chunks.js';
import type { Symbols } from '../kernels/codec/kernel.js';
import type { Codec, ResultSymbols, SymbolData } from './codec.js';
import { checkMaxErrors } from './damage.js';
import { checkCodec, type DamageOptions, decodePiece, encodePiece, type Piece } from './pieces.js';
import { newSymbols, takesBytes, toSymbols, viewOf } from './symbols.js';

/** How a Web Stream is encoded. */
export interface EncodeStreamOptions {
  /** Errors the stream with the signal's reason. */
  signal?: AbortSignal;
  /** Called with the length of all that has been written and coded so far. */
  onProgress?: (length: number) => void;
}

/** How a Web Stream is decoded. */
export interface DecodeStreamOptions extends EncodeStreamOptions, DamageOptions {}

/** A stream that calls `convert` on whole multiples of `unit`, and at the end on the rest. */
function chunkedTransform<Chunk>(
  { code: { field } }: Codec,
  unit: number,
  { signal, onProgress }: EncodeStreamOptions,
  convert: (piece: Piece, pacer: Pacer) => Promise<ResultSymbols>,
): TransformStream<SymbolData, Chunk> {
  checkSignal(signal);
  checkCallback('onProgress', onProgress);
  const pacer = new Pacer(signal);
  let onAbort = (): void => {};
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
  const emit = async (rest: Symbols, controller: TransformStreamDefaultController<Chunk>): Promise<void> => {
    let piece = rest;
    if (count > 0) {
      piece = newSymbols(field, count + rest.length);
      let at = 0;
      for (const part of [...pending, rest]) {
        piece.set(part, at);
        at += part.length;
      }
    }
    controller.enqueue((await convert({ symbols: piece, offset }, pacer)) as Chunk);
    [pending, count, offset] = [[], 0, offset + piece.length];
    onProgress?.(offset);
  };

  return new TransformStream({
    start(controller) {
      onAbort = () => controller.error(signal?.reason);
      if (signal?.aborted) onAbort();
      else signal?.addEventListener('abort', onAbort);
    },
    async transform(chunk, controller) {
      const symbols = symbolsOf(chunk);
      const end = Math.max(0, symbols.length - ((count + symbols.length) % unit));
      if (end > 0) await emit(viewOf(symbols, 0, end), controller);
      if (end === symbols.length) return;
      const kept = newSymbols(field, symbols.length - end);
      kept.set(viewOf(symbols, end, symbols.length));
      pending.push(kept);
      count += kept.length;
    },
    async flush(controller) {
      const rest = text.rest();
      if (count + rest.length > 0) await emit(rest, controller);
      signal?.removeEventListener('abort', onAbort);
    },
  });
}

/**
 * A stream that encodes what is written to it, in any chunking, to what `codec.encode` gives for the whole. It pauses
 * often, so a page stays responsive. Its chunks are bytes up to GF(256). Above, they are `Uint16Array`s, which the type
 * argument should then say. Text may be cut anywhere, even inside a surrogate pair.
 *
 * @example
 * file.stream().pipeThrough(encodeStream(codec));
 */
export function encodeStream<Chunk extends ResultSymbols = Uint8Array<ArrayBuffer>>(
  codec: Codec,
  options?: EncodeStreamOptions,
): TransformStream<SymbolData, NoInfer<Chunk>> {
  checkCodec(codec);
  // Anything else here has always been ignored, such as the index that `map` passes.
  const { signal, onProgress } = Object(options) as EncodeStreamOptions;
  return chunkedTransform(codec, codec.chunkLength, { signal, onProgress }, (piece, pacer) =>
    encodePiece(codec, piece, pacer),
  );
}

/** A stream that decodes what is written to it, in any chunking. Its chunks are as those of `encodeStream`. */
export function decodeStream<Chunk extends ResultSymbols = Uint8Array<ArrayBuffer>>(
  codec: Codec,
  options?: DecodeStreamOptions,
): TransformStream<SymbolData, NoInfer<Chunk>> {
  checkCodec(codec);
  const settings = checkOptions(options, ['maxErrors', 'onDamage', 'onErased', 'signal', 'onProgress']);
  checkMaxErrors(settings.maxErrors, codec.code);
  checkCallback('onDamage', settings.onDamage);
  checkCallback('onErased', settings.onErased);
  const unit = codec.encodedLength(codec.chunkLength);
  return chunkedTransform(codec, unit, settings, (piece, pacer) => decodePiece(codec, piece, pacer, settings));
}
