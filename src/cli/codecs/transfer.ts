// Takes an input through a codec's streams to a destination, in constant memory.
import { errorAt } from '../../node/files/errors.js';
import type { Destination } from '../io/destination.js';
import { inputChunks, inputName, inputSize } from '../io/input.js';
import { Progress } from '../io/progress.js';

const SMALLEST_PIECE = 256;
const SLOW_PIECE_MS = 100;

/** The chunks, cut smaller while their reader is slow. Signals and the progress bar wait for a piece's end. */
async function* inShortPieces(chunks: AsyncIterable<Uint8Array>): AsyncGenerator<Uint8Array> {
  let size = SMALLEST_PIECE;
  for await (const chunk of chunks) {
    for (let start = 0; start < chunk.length; ) {
      const piece = chunk.subarray(start, start + size);
      const given = performance.now();
      yield piece;
      start += piece.length;
      if (performance.now() - given > SLOW_PIECE_MS) size = Math.max(SMALLEST_PIECE, piece.length >> 2);
      else size = Math.max(size, 2 * piece.length);
    }
  }
}

export class Transfer {
  readonly #progress: Progress;
  /** Bytes so far. */
  read = 0;
  written = 0;
  readonly #input: string;

  constructor(input: string) {
    this.#input = input;
    this.#progress = new Progress(inputName(input), inputSize(input));
  }

  async run(stages: ReadableWritablePair<Uint8Array, Uint8Array>[], destination: Destination): Promise<void> {
    const chunks = inShortPieces(inputChunks(this.#input));
    const source = new ReadableStream<Uint8Array>({
      pull: async (controller) => {
        const { done, value } = await chunks.next().catch((error) => {
          throw errorAt(inputName(this.#input), error);
        });
        if (done) return controller.close();
        this.read += value.length;
        controller.enqueue(value);
      },
      cancel: () => void chunks.return(undefined),
    });
    try {
      for await (const bytes of stages.reduce((stream, stage) => stream.pipeThrough(stage), source)) {
        await destination.write(bytes);
        this.written += bytes.length;
        this.#progress.update(this.read);
      }
    } finally {
      this.#progress.clear();
    }
  }
}
