// All that differs between browsers and Node: where bytes come from, where they go, and whether there are threads.

/** A file to read. It can be sent to another thread. */
export interface Source<Handle = unknown> {
  /** For reports and messages. */
  readonly name: string;
  readonly size: number;
  /** What the platform opens. */
  readonly handle: Handle;
}

/** Where some bytes lie. */
export interface Extent {
  readonly source: Source;
  readonly offset: number;
  readonly length: number;
}

export interface OpenFile {
  /** The number of bytes read, which is less than asked for only at the end of the file. */
  read(position: number, into: Uint8Array): number | Promise<number>;
  close(): void;
}

/** A file that is being written, of a known size. It is written in any order, and is zero where nothing is. */
export interface OutputFile {
  write(position: number, bytes: Uint8Array): void;
  finish(): Source;
}

/** Other threads. */
export interface WorkerPool {
  readonly size: number;
  /** Runs one of `tasks`, which reports the work that it has done to `advance`. */
  run(task: string, input: unknown, advance: (amount: number) => void): Promise<unknown>;
  close(): Promise<void>;
}

export interface Platform {
  open(source: Source): OpenFile;
  /** Zeroed memory. Workers can work in what is `shared`. */
  allocate(length: number, shared: boolean): Uint8Array;
  /** Lets the event loop turn. */
  pause(): Promise<void>;
  /** How long to work between pauses. */
  readonly pauseEveryMs: number;
  /** Undefined where there are no threads. */
  startWorkers?(): Promise<WorkerPool | undefined>;
}
