import type { Crc, CrcValue } from '../../crc/index.js';
import { AsyncFile, CHUNK, readBuffer } from '../files/read.js';
import type { Stats } from '../files/stat.js';
import { FileTail } from './file-tail.js';

/** In bytes a millisecond. A slower disk may be one that spins, which reading in two places would slow further. */
const FAST_DISK = 300_000;
/** Its speed is judged once this long has gone on waiting for it. */
const TRIAL_MS = 100;

/** Reads a file for `crcFile`, up to its end or to where other threads have summed the rest. */
export class FileReader<V extends CrcValue> {
  #tail?: FileTail<V>;
  #position = 0;
  #reachedTail = false;
  readonly #path: string;
  readonly #crc: Crc<V>;

  constructor(path: string, crc: Crc<V>) {
    this.#path = path;
    this.#crc = crc;
  }

  async *chunks(): AsyncGenerator<Uint8Array> {
    const file = await AsyncFile.open(this.#path);
    try {
      const stats = await file.stat();
      // A pipe has no size, and a file of /proc claims to be empty.
      const size = stats.isFile() ? stats.size : 0;
      if (size > 0 && size < CHUNK) {
        const buffer = readBuffer(size + 1);
        this.#position = await file.read(buffer, null);
        yield buffer.subarray(0, this.#position);
        // A read that stops short, and at the size, has shown the end.
        if (this.#position === size) return;
      } else if (FileTail.isWorthwhile(size)) {
        this.#tail = new FileTail(this.#crc, file.descriptor, size);
        await this.#tail.start();
      }
      yield* this.#manyChunks(file, stats);
    } finally {
      await this.#tail?.stop();
      await file.close();
    }
  }

  /** How many bytes are summed, here and elsewhere. */
  progress(): number {
    return this.#tail?.progress(this.#position) ?? this.#position;
  }

  /** The CRC of the file, from that of its chunks. */
  finish(value: V): V {
    return this.#tail && this.#reachedTail ? this.#tail.join(value, this.#position) : value;
  }

  /** One buffer is being read into while another is summed. */
  async *#manyChunks(file: AsyncFile, stats: Stats): AsyncGenerator<Uint8Array> {
    // Threads share the file, so then each read says where. A pipe has no positions.
    const shared = this.#tail !== undefined;
    const readInto = (buffer: Buffer): Promise<number> =>
      file.read(buffer.subarray(0, CHUNK - (this.#position % CHUNK)), shared ? this.#position : null);
    let [current, spare] = [readBuffer(CHUNK), readBuffer(CHUNK)];
    let ahead: Promise<number> | undefined;
    let settled: Promise<unknown> | undefined;
    let waited = 0;

    try {
      while (!this.#reachedTail) {
        const asked = performance.now();
        const length = await (ahead ?? readInto(current));
        if (length === 0) return;
        waited += performance.now() - asked;
        this.#position += length;
        if (waited > TRIAL_MS && this.#position < FAST_DISK * waited) await this.#tail?.stop();
        if (this.#tail?.covers(this.#position)) await this.#stopAtTail(file, stats);

        ahead = this.#reachedTail ? undefined : readInto(spare);
        // A failure shows at the next `await`. If the caller stops before that, it concerns nobody.
        settled = ahead?.catch(() => {});
        yield current.subarray(0, length);
        [current, spare] = [spare, current];
      }
    } finally {
      await settled;
    }
  }

  /** If the file has changed, the other threads may have summed what is no longer there, so this one reads on. */
  async #stopAtTail(file: AsyncFile, before: Stats): Promise<void> {
    const now = await file.stat();
    this.#reachedTail = now.size === before.size && now.mtimeMs === before.mtimeMs && now.ctimeMs === before.ctimeMs;
    if (this.#reachedTail) return;
    await this.#tail?.stop();
    this.#tail = undefined;
  }
}
