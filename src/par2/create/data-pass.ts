import { crc32 } from '../../crc/shortcuts.js';
import { padCrc } from '../format/crc-padding.js';
import { finishMd5 } from '../format/digest.js';
import { HEAD_BYTES } from '../format/limits.js';
import { createMd5 } from '../md5.js';
import { sliceLogs } from '../parity/code.js';
import type { Encoder, Input } from '../parity/encoder.js';
import type { Stripe } from '../parity/passes.js';
import type { Job } from '../work/job.js';
import { changedError, type SourceReader } from '../work/reader.js';
import type { NewFile } from './description.js';

/** How many slices one task sums. */
const GROUP = 32;

interface Slice {
  readonly member: NewFile;
  /** Within its file. */
  readonly number: number;
  readonly offset: number;
  readonly size: number;
  readonly log: number;
  /** Of the stripes that the encoder has had. */
  crc: number;
}

interface SliceInput extends Input {
  readonly slice: Slice;
}

/**
 * Takes a new set's data through the encoder, and in the first pass through every checksum. If that pass is the only
 * one, checksums and parity come from one reading. Otherwise what the encoder saw is checked against the CRCs.
 */
export class DataPass {
  readonly slices: Slice[] = [];
  readonly #job: Job;
  readonly #sliceSize: number;
  readonly #reader: SourceReader;
  #whole = createMd5();
  #head = createMd5();

  constructor(job: Job, members: readonly NewFile[], sliceSize: number) {
    this.#job = job;
    this.#sliceSize = sliceSize;
    this.#reader = job.newReader(false);
    const logs = sliceLogs(members.reduce((count, { sums }) => count + sums.length, 0));
    for (const member of members) {
      for (let number = 0, offset = 0; offset < member.size; number++, offset += sliceSize) {
        const size = Math.min(sliceSize, member.size - offset);
        this.slices.push({ member, number, offset, size, log: logs[this.slices.length], crc: 0 });
      }
    }
  }

  /** Adds one stripe of every slice to `sums`. The stripes must come in order. */
  run(encoder: Encoder, { start, width }: Stripe, sums: readonly Uint8Array[]): Promise<void> {
    const inputs = this.slices
      .filter(({ size }) => size > start)
      .map((slice) => ({ slice, log: slice.log, length: Math.min(width, slice.size - start) }));
    if (width < this.#sliceSize)
      return encoder.add(inputs, sums, ({ slice }, into) => this.#readStripe(slice, start, into));
    const read = async ({ slice }: SliceInput, into: Uint8Array): Promise<void> => {
      await this.#reader.readInto(slice.member.source, slice.offset, into);
      this.#hashFile(slice.member, slice.offset, into);
    };
    return encoder.add(inputs, sums, read, (batch, rows) => this.#sumSlices(batch, rows));
  }

  async #sumSlices(batch: SliceInput[], rows: Uint8Array[]): Promise<void> {
    const groups = Array.from({ length: Math.ceil(rows.length / GROUP) }, (_, i) =>
      this.#job.run('sumSlices', rows.slice(i * GROUP, (i + 1) * GROUP)),
    );
    const sums = (await Promise.all(groups)).flat();
    for (const [i, { slice }] of batch.entries()) slice.member.sums[slice.number] = sums[i];
  }

  async #readStripe(slice: Slice, start: number, into: Uint8Array): Promise<void> {
    const { member, number, offset, size } = slice;
    if (start === 0) await this.#sumWideSlice(slice);
    await this.#reader.readInto(member.source, offset + start, into);
    slice.crc = crc32(into, slice.crc);
    if (start + into.length === size && padCrc(slice.crc, this.#sliceSize - size) !== member.sums[number].crc) {
      throw changedError(member.source.name);
    }
  }

  /** It counts the slice's bytes as done. */
  async #sumWideSlice({ member, number, offset, size }: Slice): Promise<void> {
    const md5 = createMd5();
    let [crc, at] = [0, offset];
    await this.#reader.stream({ source: member.source, offset, length: size }, (chunk) => {
      md5.update(chunk);
      crc = crc32(chunk, crc);
      this.#hashFile(member, at, chunk);
      at += chunk.length;
      return this.#job.advance(chunk.length);
    });
    const padding = this.#sliceSize - size;
    member.sums[number] = { md5: finishMd5(md5, padding), crc: padCrc(crc, padding) };
  }

  #hashFile(member: NewFile, offset: number, bytes: Uint8Array): void {
    this.#whole.update(bytes);
    const isShort = member.size <= HEAD_BYTES;
    if (!isShort && offset < HEAD_BYTES) this.#head.update(bytes.subarray(0, HEAD_BYTES - offset));
    if (offset + bytes.length < member.size) return;
    member.md5 = finishMd5(this.#whole);
    if ((isShort ? member.md5 : finishMd5(this.#head)) !== member.headMd5) throw changedError(member.source.name);
    this.#whole = createMd5();
    if (!isShort) this.#head = createMd5();
  }
}
