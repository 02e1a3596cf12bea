// The codec of NAND flash. It wraps a codec of packed sectors, and adds the page layout and erased sectors.
import type { CyclicCode } from '../../codes/cyclic-code.js';
import { checkInteger, checkOptions, wrongValue } from '../../common/arguments.js';
import type { Backend } from '../../kernels/backend.js';
import type {
  Damage,
  Decoded,
  DecodedFrame,
  DecodeFrameOptions,
  DecodeOptions,
  DecodeReport,
  EncodeFrameOptions,
  IntoOptions,
  NandCodec,
  ResultSymbols,
  SymbolData,
} from '../codec.js';
import { checkErasures, checkMaxErrors, throwIfFailed } from '../damage.js';
import { Frames } from '../frames/frames.js';
import { NumberList } from '../number-list.js';
import { StreamCodec } from '../stream-codec.js';
import { resultArray, toSymbols, viewOf } from '../symbols.js';
import { ErasedSectors } from './erased-sectors.js';
import { PageCopier } from './page-copier.js';
import { PageDecoder } from './page-decoder.js';
import { PageLayout } from './page-layout.js';

/** Keeps every bit position of a stream an exact number. */
const MAX_STREAM_BYTES = 2 ** 49;

/** The part of an array that is some pages of `size` bytes. */
const pagesOf = (bytes: ArrayLike<number>, size: number, first: number, count: number) =>
  viewOf(bytes as Uint8Array, first * size, (first + count) * size) as Uint8Array<ArrayBuffer>;

export class FlashCodec implements NandCodec {
  readonly code: CyclicCode;
  readonly backend: Backend;
  readonly interleave = 1;
  readonly chunkLength: number;
  readonly #packed: StreamCodec;
  readonly #layout: PageLayout;
  readonly #copier: PageCopier;
  readonly #erased: ErasedSectors;
  readonly #decoder: PageDecoder;
  readonly #frames: Frames;
  readonly #t: number;

  /** An erased sector may have `t` zeros. */
  constructor(packed: StreamCodec, layout: PageLayout, t: number) {
    this.code = packed.code;
    this.backend = packed.backend;
    this.chunkLength = layout.pageBytes;
    this.#packed = packed;
    this.#layout = layout;
    this.#t = t;
    this.#copier = new PageCopier(layout);
    this.#erased = new ErasedSectors(packed, layout, t);
    this.#decoder = new PageDecoder(packed, layout, this.#copier, this.#erased);

    const coder = StreamCodec.frameCoder(packed);
    const erasedFrames = new ErasedSectors(packed, new PageLayout(layout.sectorBytes, layout.eccBytes), t);
    const repair = (frame: ResultSymbols, erasures: ArrayLike<number>, maxErrors: number | undefined): Damage => {
      const [erased] = erasedFrames.find(frame as Uint8Array, Array.from(erasures));
      if (!erased) return coder.repair(frame, erasures, maxErrors);
      if (erased.errors > checkMaxErrors(maxErrors, this.code)) return { corrected: [], failed: [0] };
      frame.fill(0xff);
      return { corrected: [...erased.zeros], failed: [] };
    };
    this.#frames = new Frames(this.code, { ...coder, repair });
  }

  /** What the codec was made of. */
  static partsOf(codec: FlashCodec): { packed: StreamCodec; layout: PageLayout; t: number } {
    return { packed: codec.#packed, layout: codec.#layout, t: codec.#t };
  }

  encodedLength(dataLength: number): number {
    const { pageBytes, rawBytes } = this.#layout;
    checkInteger('dataLength', dataLength, 0, Math.floor((MAX_STREAM_BYTES / rawBytes) * pageBytes));
    return this.#pages('the data', dataLength, pageBytes) * rawBytes;
  }

  decodedLength(encodedLength: number): number {
    const { pageBytes, rawBytes } = this.#layout;
    checkInteger('encodedLength', encodedLength, 0, MAX_STREAM_BYTES);
    return this.#pages('the stream', encodedLength, rawBytes) * pageBytes;
  }

  encode(data: SymbolData, options?: IntoOptions): ResultSymbols {
    const { into } = checkOptions(options, ['into']);
    const { pageBytes, rawBytes, isPacked } = this.#layout;
    const given = toSymbols('data', data, this.code.field);
    const stream = resultArray(into, this.encodedLength(given.length), this.code.field, [given]);
    if (isPacked) return this.#packed.encode(given, { into: stream });
    this.#eachPiece(stream, (first, count) => {
      this.#packed.encode(pagesOf(given, pageBytes, first, count), { into: this.#copier.packed(count) });
      this.#copier.scatter(pagesOf(stream, rawBytes, first, count));
    });
    return stream;
  }

  decode(received: SymbolData, options?: DecodeOptions): Decoded {
    return throwIfFailed(this.tryDecode(received, options));
  }

  tryDecode(received: SymbolData, options?: DecodeOptions): DecodeReport {
    const { erasures, maxErrors, into } = checkOptions(options, ['erasures', 'maxErrors', 'into']);
    const { pageBytes, rawBytes, sectors } = this.#layout;
    const stream = this.#stream(received);
    const erased = checkErasures(erasures, 8 * stream.length);
    const limit = checkMaxErrors(maxErrors, this.code);
    const data = resultArray(into, this.decodedLength(stream.length), this.code.field, [stream]);
    const decodePiece = (first: number, count: number, own: readonly number[]): Damage =>
      this.#decoder.decode(pagesOf(stream, rawBytes, first, count), pagesOf(data, pageBytes, first, count), own, limit);

    const pages = stream.length / rawBytes;
    if (pages <= this.#copier.pages) {
      const { corrected, failed } = decodePiece(0, pages, erased.length > 0 ? Array.from(erased) : []);
      return { data, corrected, failed };
    }
    const [corrected, failed] = [new NumberList('corrected positions'), new NumberList('failed codewords')];
    let next = 0;
    this.#eachPiece(stream, (first, count) => {
      const [start, end] = [8 * first * rawBytes, 8 * (first + count) * rawBytes];
      const own: number[] = [];
      while (next < erased.length && erased[next] < end) own.push(erased[next++] - start);
      const damage = decodePiece(first, count, own);
      for (let i = 0; i < damage.corrected.length; i++) corrected.add(damage.corrected[i]);
      for (const sector of damage.failed) failed.add(sector);
      corrected.endRun(start);
      failed.endRun(first * sectors);
    });
    return { data, corrected: corrected.take(), failed: failed.take() };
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

  findErased(received: SymbolData): number[] {
    const stream = this.#stream(received);
    const { rawBytes, sectors } = this.#layout;
    const found = new NumberList('erased sectors');
    this.#eachPiece(stream, (first, count) => {
      for (const { sector } of this.#erased.find(pagesOf(stream, rawBytes, first, count))) found.add(sector);
      found.endRun(first * sectors);
    });
    return found.take();
  }

  sectorAt(position: number): number | undefined {
    const { sectorBytes, eccBytes } = this.#layout;
    const packed = this.#layout.toPacked(checkInteger('position', position, 0, 8 * MAX_STREAM_BYTES));
    return packed < 0 ? undefined : Math.floor(packed / (8 * (sectorBytes + eccBytes)));
  }

  findDamaged(received: SymbolData): number[] {
    const found = new NumberList('damaged codewords');
    this.#eachPacked(this.#stream(received), (packed, first) => {
      for (const sector of this.#packed.findDamaged(packed)) found.add(sector);
      found.endRun(first);
    });
    return found.take();
  }

  syndromes(received: SymbolData): ResultSymbols {
    const stream = this.#stream(received);
    const { rawBytes, sectors } = this.#layout;
    const size = Math.ceil((this.code.n - this.code.k) / 8);
    const syndromes = new Uint8Array((stream.length / rawBytes) * sectors * size);
    this.#eachPacked(stream, (packed, first) => syndromes.set(this.#packed.syndromes(packed), first * size));
    return syndromes;
  }

  /** The bytes of what was received, if they are whole raw pages. */
  #stream(received: SymbolData): Uint8Array {
    const stream = toSymbols('received', received, this.code.field) as Uint8Array;
    this.decodedLength(stream.length);
    return stream;
  }

  #pages(what: string, length: number, size: number): number {
    if (length % size === 0) return length / size;
    throw wrongValue(`the length of ${what}`, `whole ${this.#layout.unit} of ${size} bytes`, length);
  }

  /** Visits the pieces of a raw stream, each as its first page and its number of pages. */
  #eachPiece(stream: ArrayLike<number>, visit: (first: number, count: number) => void): void {
    const [total, most] = [stream.length / this.#layout.rawBytes, this.#copier.pages];
    for (let first = 0; first < total; first += most) visit(first, Math.min(most, total - first));
  }

  /** Visits a raw stream in its packed form, each part with the number of its first sector. */
  #eachPacked(stream: Uint8Array, visit: (packed: Uint8Array, first: number) => void): void {
    const { rawBytes, sectors, isPacked } = this.#layout;
    this.#eachPiece(stream, (first, count) => {
      const raw = pagesOf(stream, rawBytes, first, count);
      visit(isPacked ? raw : this.#copier.gather(raw), first * sectors);
    });
  }
}
