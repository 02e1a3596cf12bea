// `decodeFrameSoft`. Each codeword of a frame keeps the likeliest of several answers: the hard decoder's on the signs,
// the same with the weakest symbols erased, and that of ordered statistics on the bits. It knows a code only through
// the frames that its codec sends, so it serves every layout and basis.
import { CyclicCode } from '../../codes/cyclic-code.js';
import { wrongValue } from '../../common/arguments.js';
import { setSymbol, symbolAt } from '../../kernels/codec/symbols.js';
import type { Damage, FrameCoder, ResultSymbols } from '../codec.js';
import { arrayLength, newSymbols } from '../symbols.js';
import { SoftCodeword } from './codeword.js';
import { OrderedSearch } from './ordered-statistics.js';
import { checkValues, confidenceAt } from './values.js';

/** The numbers of weak symbols that are erased in turn. */
const ERASURE_TRIALS = 16;
/** Ordered statistics are left out above this many bits of parity, since their time grows with its cube. */
const MAX_CHECKS = 2048;
/** Fewer than 200,000 patterns, which are all there are for a message of up to 16 bits. */
const REACH = [1024, 256, 64, 32, 20, 16];
const MAX_CACHED_WORDS = 2 ** 20;

/** For each codeword that was not sound, the bits that a hard decoder flipped, or undefined if it failed. */
type Repairs = Map<number, number[] | undefined>;

const flipsOf = (repairs: Repairs, { lane }: SoftCodeword): number[] | undefined =>
  repairs.has(lane) ? repairs.get(lane) : [];

export class SoftFrameDecoder {
  readonly #code: CyclicCode;
  readonly #coder: FrameCoder;
  readonly #isBinary: boolean;
  /** The bits of a symbol, and the codewords of a frame. */
  readonly #width: number;
  readonly #depth: number;
  /** The bits of a codeword, and those of them that are parity. */
  readonly #bits: number;
  readonly #checks: number;
  /** The syndromes of single bits of a codeword. */
  readonly #columns = new Map<number, Int32Array>();
  #search: OrderedSearch | undefined;
  #zeroFrame: ResultSymbols | undefined;

  constructor(code: CyclicCode, coder: FrameCoder) {
    const { field, k } = code;
    if (field.characteristic !== 2)
      throw wrongValue('the order of the field', 'a power of 2 for soft values', field.order);
    this.#code = code;
    this.#coder = coder;
    this.#isBinary = field.order === 2;
    this.#width = field.degree;
    this.#depth = coder.dataSymbols / k;
    this.#bits = (coder.frameSymbols / this.#depth) * field.degree;
    this.#checks = this.#bits - k * field.degree;
  }

  /** The frame, in which a codeword that has failed is as its signs say. */
  decode(values: ArrayLike<number>): Damage & { frame: ResultSymbols } {
    const [depth, width] = [this.#depth, this.#width];
    checkValues(values, this.#bits * depth);
    const { signs, erased } = this.#readSigns(values);
    const frame = signs.slice();
    const hard = this.#repair(signs, frame, []);
    if (erased.size + hard.size === 0) return { frame, corrected: [], failed: [] };

    const doubtful = [...new Set([...erased, ...hard.keys()])].sort((a, b) => a - b);
    const codewords = doubtful.map((lane) => new SoftCodeword(values, lane, depth, width));
    for (const codeword of codewords) codeword.offer(flipsOf(hard, codeword), true);
    const distance = this.#code.bchBound();
    const open = codewords.filter((codeword) => !codeword.isProvedBest(distance));
    this.#tryErasures(open, signs);
    for (const codeword of open) {
      if (this.#checks > MAX_CHECKS) codeword.isAmbiguous = codeword.erasedSymbols * width > this.#checks;
      else if (!codeword.isProvedBest(distance)) this.#tryOrderedStatistics(codeword, signs);
    }

    frame.set(signs);
    const [corrected, failed] = [new Set<number>(), [] as number[]];
    for (const codeword of codewords) {
      const flips = codeword.answer(this.#checks);
      if (!flips) failed.push(codeword.lane);
      for (const bit of flips ?? []) corrected.add(this.#flip(frame, codeword.lane, bit));
    }
    return { frame, corrected: [...corrected].sort((a, b) => a - b), failed };
  }

  /** The frame of the signs, and the codewords in which a bit is erased. */
  #readSigns(values: ArrayLike<number>): { signs: ResultSymbols; erased: Set<number> } {
    const [signs, erased] = [this.#newSymbols(this.#coder.frameSymbols), new Set<number>()];
    const [count, step] = [values.length, this.#isBinary ? 8 : this.#width];
    for (let i = 0, at = 0; i < signs.length; i++) {
      let element = 0;
      for (const end = Math.min(at + step, count); at < end; at++) {
        if (confidenceAt(values, at) === 0) erased.add(Math.floor(at / this.#width) % this.#depth);
        element = (element << 1) | Number(values[at] < 0);
      }
      signs[i] = element << ((i + 1) * step - at);
    }
    return { signs, erased };
  }

  /** Decodes hard, in `frame`, which is a copy of the signs. */
  #repair(signs: ResultSymbols, frame: ResultSymbols, erasures: ArrayLike<number>): Repairs {
    const [depth, width, step] = [this.#depth, this.#width, this.#isBinary ? 8 : this.#width];
    const { failed } = this.#coder.repair(frame, erasures, undefined);
    const repairs: Repairs = new Map();
    for (let i = 0; i < signs.length; i++) {
      for (let change = signs[i] ^ frame[i], at = (i + 1) * step - 1; change !== 0; change >>= 1, at--) {
        if ((change & 1) === 0) continue;
        const position = Math.floor(at / width);
        const flips = repairs.get(position % depth) ?? [];
        flips.push(Math.floor(position / depth) * width + (at % width));
        repairs.set(position % depth, flips);
      }
    }
    for (const lane of failed) repairs.set(lane, undefined);
    return repairs;
  }

  /** Erases the symbols that have a zero, and then more and more of the weakest, as Forney's GMD decoder does. */
  #tryErasures(codewords: readonly SoftCodeword[], signs: ResultSymbols): void {
    const attempt = (chosen: readonly SoftCodeword[], countOf: (codeword: SoftCodeword) => number): void => {
      if (chosen.length === 0) return;
      const erasures = chosen.flatMap((codeword) =>
        codeword.weakestSymbols(countOf(codeword)).map((symbol) => symbol * this.#depth + codeword.lane),
      );
      const repairs = this.#repair(signs, signs.slice(), Int32Array.from(erasures).sort());
      for (const codeword of chosen) {
        codeword.offer(flipsOf(repairs, codeword), countOf(codeword) === codeword.erasedSymbols);
      }
    };
    attempt(
      codewords.filter(({ erasedSymbols }) => erasedSymbols > 0),
      ({ erasedSymbols }) => erasedSymbols,
    );
    // For other codes, each failure would be a search.
    if (!CyclicCode.isDesigned(this.#code)) return;
    const distance = this.#code.bchBound();
    const step = 2 * Math.ceil(distance / (2 * ERASURE_TRIALS));
    for (let count = distance - 1; count > 0; count -= step) attempt(codewords, () => count);
  }

  #tryOrderedStatistics(codeword: SoftCodeword, signs: ResultSymbols): void {
    this.#search ??= new OrderedSearch(Math.min(this.#bits, this.#checks + REACH[0]), this.#checks);
    const search = this.#search;
    const order = codeword.weakestBits(search.count);
    for (const [i, bit] of order.entries()) {
      search.weights[i] = codeword.weights[bit];
      search.syndromes.set(this.#column(bit), i * search.words);
    }
    search.syndromes.set(this.#syndrome(signs, codeword.lane), search.count * search.words);
    const found = search.run({ below: codeword.cost, reach: REACH, ranksTwo: false });
    codeword.isAmbiguous = search.isAmbiguous;
    // A codeword that agrees with every bit that is not erased needs no further proof.
    codeword.offer(
      found?.map((i) => order[i]),
      search.cost === 0,
    );
  }

  #column(bit: number): Int32Array {
    const known = this.#columns.get(bit);
    if (known) return known;
    this.#zeroFrame ??= this.#coder.encode(this.#newSymbols(this.#coder.dataSymbols));
    this.#flip(this.#zeroFrame, 0, bit);
    const column = this.#syndrome(this.#zeroFrame, 0);
    this.#flip(this.#zeroFrame, 0, bit);
    if (this.#columns.size * (column.length + 16) > MAX_CACHED_WORDS) this.#columns.clear();
    this.#columns.set(bit, column);
    return column;
  }

  /** The bits in which a codeword's parity differs from that of its data. */
  #syndrome(frame: ResultSymbols, lane: number): Int32Array {
    const { dataSymbols, frameSymbols } = this.#coder;
    const encoded = this.#coder.encode(frame.subarray(0, arrayLength(this.#code.field, dataSymbols)));
    const syndrome = new Int32Array((this.#checks + 31) >> 5);
    for (let position = dataSymbols + lane, at = 0; position < frameSymbols; position += this.#depth) {
      const change = symbolAt(frame, position, this.#isBinary) ^ symbolAt(encoded, position, this.#isBinary);
      for (let bit = 0; bit < this.#width; bit++, at++) syndrome[at >> 5] |= ((change >> bit) & 1) << at;
    }
    return syndrome;
  }

  /** Flips a bit of a codeword, counted in the order sent, and returns its symbol's position in the frame. */
  #flip(frame: ResultSymbols, lane: number, bit: number): number {
    const position = Math.floor(bit / this.#width) * this.#depth + lane;
    const change = 1 << (this.#width - 1 - (bit % this.#width));
    setSymbol(frame, position, symbolAt(frame, position, this.#isBinary) ^ change, this.#isBinary);
    return position;
  }

  #newSymbols(count: number): ResultSymbols {
    return newSymbols(this.#code.field, arrayLength(this.#code.field, count));
  }
}
