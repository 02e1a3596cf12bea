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
  /** Fills the parts in turn. It gives the number of bytes read, which is less only at the end of the file. */
  read(position: number, parts: readonly Uint8Array[]): number | Promise<number>;
  close(): void;
}

/** A file that is being written, of a known size. It is written in any order, and is zero where nothing is. */
export interface OutputFile {
  /** The parts go end to end. */
  write(position: number, parts: readonly Uint8Array[]): void;
  finish(): Source;
}

export interface Platform {
  open(source: Source): OpenFile;
  /** Zeroed memory. What is `forThreads` is a SharedArrayBuffer where that can be had. */
  allocate(length: number, forThreads: boolean): Uint8Array;
  /** How long to work between pauses. */
  readonly pauseEveryMs: number;
  /** The bytes that the system could give. 0 if that is not known. */
  freeMemory(): number;
  /** The script of a worker that serves `tasks`. Absent within such a worker. */
  workerScript?(): Promise<string>;
  /** Whether a worker can read the job's sources by itself. */
  readonly workersCanRead: boolean;
}
