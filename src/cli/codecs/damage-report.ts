// Reports on standard error what decoding corrected, and which bytes of its output it could not repair.
import type { Codec, Damage } from '../../index.js';
import { plural } from '../../text/phrases.js';
import { FAILURE, warn } from '../io/failure.js';

export class DamageReport {
  failed = 0;
  corrected = 0;
  readonly #binary: boolean;
  /** The byte range of the latest failed frames. It is not reported yet, since the next failure may extend it. */
  #range: { start: number; end: number } | undefined;
  readonly #codec: Codec;

  constructor(codec: Codec) {
    this.#codec = codec;
    this.#binary = codec.code.field.order === 2;
    // A closed pipe ends the process before `finish`. Bad bytes may have gone out by then, so report them at exit.
    process.once('exit', () => this.#endRange(Number.POSITIVE_INFINITY));
  }

  add({ corrected, failed }: Damage): void {
    const { code, interleave } = this.#codec;
    const frameBytes = (code.k * interleave) / (this.#binary ? 8 : 1);
    this.corrected += corrected.length;
    this.failed += failed.length;
    for (const codeword of failed) {
      process.exitCode = FAILURE;
      const frame = Math.floor(codeword / interleave);
      const start = Math.floor(frame * frameBytes);
      if (this.#range && start > this.#range.end) this.#endRange(this.#range.end);
      this.#range = { start: this.#range?.start ?? start, end: Math.ceil((frame + 1) * frameBytes) };
    }
  }

  /** `length` is that of the whole output, which may end inside a frame. It is `proven` if its CRC matched. */
  finish(length: number, proven: boolean): void {
    this.#endRange(length);
    if (this.corrected > 0) warn(`corrected ${plural(this.corrected, this.#binary ? 'bit' : 'byte')}`);
    if (this.failed > 0) warn(`${plural(this.failed, 'codeword')} could not be corrected, and stayed as received`);
    if (this.failed > 0 && proven) {
      warn('the CRC matches all the same, so that damage lay in the parity, and the data is sound');
      process.exitCode = 0;
    } else if (this.failed > 0) {
      warn('other bytes may be wrong too, since heavy damage can look like a sound codeword');
    } else if (this.corrected > 0 && !proven) {
      warn('no CRC vouches for the result, and heavy damage can look like a sound codeword');
    }
  }

  #endRange(limit: number): void {
    if (this.#range && this.#range.start < limit)
      warn(`could not repair bytes ${this.#range.start} to ${Math.min(this.#range.end, limit) - 1}`);
    this.#range = undefined;
  }
}
