import { crc32 } from '../../crc/shortcuts.js';
import { padCrc } from '../format/crc-padding.js';
import type { Job } from '../work/job.js';
import type { Source } from '../work/platform.js';
import { CHUNK, type SourceReader } from '../work/reader.js';

/** The filter has 2^SPARSITY places for each CRC, so that few windows pass it by chance. */
const SPARSITY = 9;
const MAX_FILTER_BITS = 22;

let steps: Int32Array | undefined;

/** A table for a linear map of bytes, from its values on single bits. */
function byteMap(image: (byte: number) => number): Int32Array {
  const table = new Int32Array(256);
  for (let byte = 1; byte < 256; byte++) {
    const low = byte & -byte;
    table[byte] = low === byte ? image(byte) : table[low] ^ table[byte ^ low];
  }
  return table;
}

/**
 * Moves a window over a file a byte at a time, and stops where its CRC-32 may be one of some wanted ones.
 *
 * A CRC is linear in its message. So a step is the usual one for the byte that enters, and then takes off what the byte
 * that leaves has grown to over the length of the window. The two ends have a reader each, and any length fits in memory.
 */
export class RollingWindow {
  readonly length: number;
  readonly #job: Job;
  readonly #ends: readonly [SourceReader, SourceReader];
  readonly #leaving: Int32Array;
  /** Indexed by the top bits of a register. */
  readonly #filter: Uint8Array;
  readonly #shift: number;
  #register = 0;

  constructor(job: Job, ends: readonly [SourceReader, SourceReader], length: number, crcs: readonly number[]) {
    this.length = length;
    this.#job = job;
    this.#ends = ends;
    const ofByte = (byte: number): number => crc32(Uint8Array.of(byte));
    steps ??= byteMap((byte) => ofByte(byte) ^ ofByte(0));
    const zeros = padCrc(0, length + 1);
    // The register starts at all ones, and that start moves on with the window.
    const start = zeros ^ padCrc(0, length);
    this.#leaving = byteMap((byte) => padCrc(ofByte(byte), length) ^ zeros).map((term) => term ^ start);
    this.#shift = Math.max(32 - MAX_FILTER_BITS, Math.clz32(crcs.length) - SPARSITY);
    this.#filter = new Uint8Array(2 ** (32 - this.#shift));
    for (const crc of crcs) this.#filter[~crc >>> this.#shift] = 1;
  }

  /**
   * Tries each offset from `from` to before `to`, until `visit` accepts one. Where the CRC stays as it is, as in a run
   * of one byte, only the first is visited. `visit` should return false at once for a CRC that it does not want.
   */
  async slide(
    source: Source,
    from: number,
    to: number,
    visit: (crc: number, offset: number) => false | Promise<boolean>,
  ): Promise<boolean> {
    const [back, front] = this.#ends;
    const stored = Math.min(this.length, source.size - from);
    let crc = 0;
    await front.stream({ source, offset: from, length: stored }, (chunk) => {
      crc = crc32(chunk, crc);
      return this.#job.advance(0);
    });
    this.#register = ~padCrc(crc, this.length - stored);
    if (await visit(~this.#register >>> 0, from)) return true;

    for (let at = from; at < to - 1; at += CHUNK) {
      const count = Math.min(CHUNK, to - 1 - at);
      const leaving = await back.view(source, at, count);
      const entering = await front.view(source, at + this.length, count);
      for (let i = this.#roll(leaving, entering, 0); i < count; i = this.#roll(leaving, entering, i + 1)) {
        const verdict = visit(~this.#register >>> 0, at + i + 1);
        if (verdict && (await verdict)) return true;
      }
      await this.#job.advance(count);
    }
    return false;
  }

  /** Steps from byte `i` on. It returns the byte after which the window passes the filter, or else the length. */
  #roll(leaving: Uint8Array, entering: Uint8Array, i: number): number {
    const [step, leave, filter, shift] = [steps as Int32Array, this.#leaving, this.#filter, this.#shift];
    let register = this.#register;
    for (; i < leaving.length; i++) {
      const before = register;
      register = step[(register ^ entering[i]) & 0xff] ^ ((register >>> 8) ^ leave[leaving[i]]);
      if (filter[register >>> shift] !== 0 && register !== before) break;
    }
    this.#register = register;
    return i;
  }
}
