// How this runtime starts a thread from the text of a script: by Node's worker_threads, or by the web's Worker.
import type * as WorkerThreads from 'node:worker_threads';

/** One end of the channel to a thread. */
export interface Port {
  postMessage(message: unknown, transfer?: ArrayBuffer[]): void;
}

export interface Thread extends Port {
  terminate(): unknown;
  /** In Node, whether the thread keeps the process alive. */
  ref?(): void;
  unref?(): void;
}

export interface ThreadEvents {
  onMessage(message: unknown): void;
  /** It could not start, threw, or ended. */
  onFailure(error: Error): void;
}

const FOR_EVER = /* @__PURE__ */ new Promise<never>(() => {});

/** Unlike an import, this means nothing to a bundler. */
const nodeThreads = (): typeof WorkerThreads | undefined =>
  globalThis.process?.getBuiltinModule?.('node:worker_threads');

export function processorCount(): number {
  const nodeCount = globalThis.process?.getBuiltinModule?.('node:os')?.availableParallelism?.();
  return nodeCount ?? globalThis.navigator?.hardwareConcurrency ?? 1;
}

/** Node cannot read a Blob of a file on another thread, and may crash if a slice of one is posted. */
export const canPostBlob = (blob: unknown): boolean =>
  !nodeThreads() && typeof Blob === 'function' && blob instanceof Blob;

const endedEarly = (): Error => new Error('a worker thread ended before its work did');

function startNodeThread(script: string, { onMessage, onFailure }: ThreadEvents): Thread {
  const { Worker } = nodeThreads() as typeof WorkerThreads;
  return new Worker(script, { eval: true, execArgv: [], resourceLimits: { maxYoungGenerationSizeMb: 4 } })
    .on('message', onMessage)
    .on('messageerror', onFailure)
    .on('error', onFailure)
    .on('exit', () => onFailure(endedEarly()));
}

function startWebThread(script: string, { onMessage, onFailure }: ThreadEvents): Thread {
  const url = URL.createObjectURL(new Blob([script], { type: 'text/javascript' }));
  let worker: Worker;
  try {
    worker = new Worker(url);
  } catch (error) {
    URL.revokeObjectURL(url);
    throw error;
  }
  worker.onmessage = ({ data }) => {
    if (typeof data !== 'string') return onMessage(data);
    // The name of the lock from `holdLifeline`, which comes free only when the worker is gone.
    navigator.locks.request(data, () => onFailure(endedEarly())).catch(() => {});
  };
  worker.onmessageerror = () => onFailure(new Error("a worker's message could not be read"));
  worker.onerror = (event) => {
    // Else the page would report it as uncaught.
    event.preventDefault();
    onFailure(new Error(`a worker failed: ${event.message ?? 'it could not start'}`));
  };
  return {
    postMessage: (message, transfer = []) => worker.postMessage(message, transfer),
    terminate() {
      worker.terminate();
      URL.revokeObjectURL(url);
    },
  };
}

/** Undefined where there are no threads, or they are forbidden outright. */
export function startThread(script: string, events: ThreadEvents): Thread | undefined {
  for (const start of [startNodeThread, startWebThread]) {
    try {
      return start(script, events);
    } catch {
      // The runtime lacks this kind, Node's permission model forbids it, or the system has no more.
    }
  }
  return undefined;
}

/** Within a thread: listens to the one that started it, and returns the way back. */
export function connectToParent(onMessage: (message: unknown) => void): Port {
  const port = nodeThreads()?.parentPort;
  if (port) return port.on('message', onMessage);
  self.onmessage = ({ data }) => onMessage(data);
  // Else the next task's result would be taken for that of the lost one.
  self.onmessageerror = () => {
    throw new Error('a task could not be read');
  };
  return self as Port;
}

/**
 * Within a thread: lets the one that started it see it end. A Web Worker has no event for that, so it holds a lock for
 * life. Where there are no locks, as on a page that is not secure, it goes without.
 */
export function holdLifeline(): Promise<void> {
  if (nodeThreads()?.parentPort) return Promise.resolve();
  return new Promise<void>((resolve, reject) => {
    const name = `cyclic-codes worker ${crypto.randomUUID()}`;
    const hold = (): Promise<never> => {
      (self as Port).postMessage(name);
      resolve();
      return FOR_EVER;
    };
    navigator.locks.request(name, hold).catch(reject);
  }).catch(() => {});
}
