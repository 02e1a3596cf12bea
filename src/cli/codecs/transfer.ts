// Takes an input through a codec's streams to a destination, in constant memory.
import { errorAt } from '../../node/files/errors.js';
import type { Destination } from '../io/destination.js';
import { inputChunks, inputName, inputSize } from '../io/input.js';
import { Progress } from '../io/progress.js';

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
    const chunks = inputChunks(this.#input)[Symbol.asyncIterator]();
    const source = new ReadableStream<Uint8Array>({
      pull: async (controller) => {
        const { done, value } = await chunks.next().catch((error) => {
          throw errorAt(inputName(this.#input), error);
        });
        if (done) return controller.close();
        this.read += value.length;
        controller.enqueue(value);
      },
      cancel: () => void chunks.return?.(),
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
