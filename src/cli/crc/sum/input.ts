// Sums a file or standard input. The command has nothing else to do meanwhile, so it reads most files synchronously:
// for a small one, a round trip to Node's pool of threads costs more than the reading and the sum together.

import { isatty } from 'node:tty';
import type { Crc } from '../../../crc/index.js';
import { STANDARD_INPUT } from '../../../node/files/descriptors.js';
import { SyncFile } from '../../../node/files/read.js';
import { stat } from '../../../node/files/stat.js';
import { crcFile } from '../../../node/index.js';
import { inputChunks, inputFile, inputName, inputSize } from '../../io/input.js';
import { Progress } from '../../io/progress.js';
import { flush } from '../buffered-output.js';
import { MultiHasher, type Sums, type Swap } from './multi-hasher.js';

/** From this size a file goes to `crcFile`, which takes longer chunks, and other threads where they pay. */
const LARGE = 2 ** 24;

const buffer = Buffer.allocUnsafeSlow(2 ** 16);

const namesDescriptor = (name: string): boolean => /^(-$|\/dev\/stdin$|\/(dev|proc\/self)\/fd\/)/.test(name);

/** Standard input that is not a regular file may be non-blocking, so it is read as a stream. */
async function sumPiped(hasher: MultiHasher): Promise<Sums> {
  flush();
  // A bar would overwrite what is being typed.
  const progress = isatty(STANDARD_INPUT) ? undefined : new Progress(inputName('-'), undefined);
  try {
    for await (const chunk of inputChunks('-')) {
      hasher.update(chunk);
      progress?.update(hasher.length);
    }
    return hasher.sums();
  } finally {
    progress?.clear();
  }
}

async function sumLarge(name: string, crc: Crc, size: number): Promise<Sums> {
  const progress = new Progress(inputName(name), size);
  let length = 0;
  const onProgress = (bytes: number): void => {
    length = bytes;
    progress.update(bytes);
  };
  try {
    return { values: [await crcFile(name, crc, { onProgress })], length };
  } finally {
    progress.clear();
  }
}

/** Each CRC of a file, or of standard input for `-`, from one reading. */
export async function sumInput(name: string, crcs: readonly Crc[], swap?: Swap): Promise<Sums> {
  const hasher = new MultiHasher(crcs, swap);
  const descriptor = namesDescriptor(name);
  // This also refuses a descriptor that the command was never given.
  const piped = descriptor && inputSize(name) === undefined;
  if (piped && name === '-') return sumPiped(hasher);

  const file = new SyncFile(inputFile(name));
  let progress: Progress | undefined;
  try {
    for (;;) {
      const length = file.readNext(buffer);
      if (length === 0) return hasher.sums();
      // Most files end with their first chunk, and nobody needs their size.
      if (!progress && hasher.length + length >= buffer.length) {
        flush();
        const stats = stat(file.descriptor);
        const size = stats.isFile() ? stats.size : 0;
        // On macOS and the BSDs, a descriptor that is opened again goes on from where this has got to.
        if (size >= LARGE && crcs.length === 1 && !swap && !descriptor) return sumLarge(name, crcs[0], size);
        progress = new Progress(inputName(name), size);
      }
      hasher.update(buffer.subarray(0, length));
      progress?.update(hasher.length);
    }
  } finally {
    progress?.clear();
    file.close();
  }
}
