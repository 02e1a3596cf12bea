// What a pool and its workers say to each other. A worker runs its tasks in the order that they came.
import { UncorrectableError } from '../common/errors.js';
import { connectToParent, holdLifeline } from './runtime.js';

export type Reply =
  | { readonly isReady: true }
  | { readonly progress: unknown }
  | { readonly result: unknown }
  /** Cloning would drop an error's class and its members, such as `code`. */
  | { readonly error: { readonly name: string; readonly message: string }; readonly members: object };

const ERROR_CLASSES = [TypeError, RangeError, UncorrectableError];

export function errorFrom({ error, members }: Extract<Reply, { error: unknown }>): Error {
  const Class = ERROR_CLASSES.find((each) => new each('').name === error.name);
  return Object.assign(Class ? new Class(error.message) : Object.assign(new Error(error.message), error), members);
}

export interface TaskChannel {
  /** Calls the task's `onProgress`. */
  report(progress: unknown): void;
  /** The buffers that go with the result, and so need not be copied. */
  readonly transfer: ArrayBuffer[];
}

/** Makes this thread a worker of a pool. */
export function serve<Input>(run: (input: Input, channel: TaskChannel) => unknown): void {
  let queue = Promise.resolve();
  const parent = connectToParent((input) => {
    queue = queue.then(() => answer(input as Input));
  });
  const reply = (message: Reply, transfer?: ArrayBuffer[]): void => parent.postMessage(message, transfer);

  async function answer(input: Input): Promise<void> {
    const channel: TaskChannel = { report: (progress) => reply({ progress }), transfer: [] };
    try {
      reply({ result: await run(input, channel) }, channel.transfer);
    } catch (error) {
      const { name = 'Error', message = String(error) } = Object(error);
      reply({ error: { name, message }, members: { ...Object(error) } });
    }
  }
  void holdLifeline().then(() => reply({ isReady: true }));
}
