// The methods for single frames: the exact lengths and the puncturing, around a codec's work on one whole frame.
import type { CyclicCode } from '../../codes/cyclic-code.js';
import { checkOptions, wrongValue } from '../../common/arguments.js';
import { plural } from '../../common/phrases.js';
import type { Symbols } from '../../kernels/codec/kernel.js';
import type {
  DecodedFrame,
  DecodeFrameOptions,
  EncodeFrameOptions,
  FrameCoder,
  ResultSymbols,
  SymbolData,
} from '../codec.js';
import { checkErasures, uncorrectable } from '../damage.js';
import { SoftFrameDecoder } from '../soft/frame-decoder.js';
import { arrayLength, leadingSymbols, takesBytes, toSymbols } from '../symbols.js';
import { Puncturing } from './puncturing.js';

export class Frames {
  readonly #code: CyclicCode;
  readonly #coder: FrameCoder;
  #soft: SoftFrameDecoder | undefined;

  constructor(code: CyclicCode, coder: FrameCoder) {
    this.#code = code;
    this.#coder = coder;
  }

  encode(data: SymbolData, options: EncodeFrameOptions | undefined): ResultSymbols {
    const puncturing = this.#puncturing(checkOptions(options, ['puncture']).puncture);
    const frame = this.#coder.encode(this.#checkLength('data', data, this.#coder.dataSymbols));
    return puncturing ? puncturing.remove(frame) : frame;
  }

  decode(received: SymbolData, options: DecodeFrameOptions | undefined): DecodedFrame {
    const coder = this.#coder;
    const { field } = this.#code;
    const { erasures, maxErrors, puncture } = checkOptions(options, ['erasures', 'maxErrors', 'puncture']);
    const puncturing = this.#puncturing(puncture);
    const count = puncturing ? puncturing.sent : coder.frameSymbols;
    const given = this.#checkLength('frame', received, count);
    const erased = checkErasures(erasures, count);

    const frame = puncturing ? puncturing.restore(given) : leadingSymbols(field, given, count);
    const { corrected: changed, failed } = coder.repair(frame, puncturing?.erasures(erased) ?? erased, maxErrors);
    const corrected = puncturing ? puncturing.sentPositions(changed) : changed;
    const data = leadingSymbols(field, frame, coder.dataSymbols);
    if (failed.length === 0) return { data, frame, corrected };
    const holes = coder.frameSymbols - count;
    throw uncorrectable({ data, corrected, failed }, holes > 0 ? ` with ${holes} of the frame punctured` : '');
  }

  decodeSoft(values: ArrayLike<number>): DecodedFrame {
    this.#soft ??= new SoftFrameDecoder(this.#code, this.#coder);
    const { frame, corrected, failed } = this.#soft.decode(values);
    const data = leadingSymbols(this.#code.field, frame, this.#coder.dataSymbols);
    if (failed.length > 0) throw uncorrectable({ data, corrected, failed });
    return { data, frame, corrected };
  }

  #puncturing(puncture: Iterable<number> | undefined): Puncturing | undefined {
    return puncture === undefined ? undefined : new Puncturing(puncture, this.#coder.frameSymbols, this.#code.field);
  }

  /** Converts an argument to symbols, and throws unless it holds exactly `count` of them. */
  #checkLength(name: string, value: SymbolData, count: number): Symbols {
    const { field } = this.#code;
    const symbols = toSymbols(name, value, field);
    const length = arrayLength(field, count);
    if (symbols.length === length) return symbols;
    const unit = takesBytes(field) ? 'byte' : 'symbol';
    const holding = field.order === 2 ? `, to hold ${count} bits` : '';
    throw wrongValue(`the length of ${name}`, plural(length, unit) + holding, symbols.length);
  }
}
