import { pause } from '../../common/pacer.js';
import { type TaskOptions, WorkerPool } from '../../threads/pool.js';
import { processorCount } from '../../threads/runtime.js';
import { joined } from '../format/packet.js';
import { type Hashes, type HashRequest, LANES, ROUND_BYTES } from './hashing.js';
import type { Platform, Source } from './platform.js';
import { type JobOptions, JobProgress, type StageEnds } from './progress.js';
import { SourceReader } from './reader.js';
import { runTask, type TaskContext, type TaskInput, type TaskName, type TaskResult } from './tasks.js';

/** Threads take longer to start than hashing less than this does. */
const POOL_BYTES = 96 * 2 ** 20;
/** Each costs memory, and with more the one that reads the files could not keep them busy. */
const MAX_THREADS = 6;
/** About how much one task hashes, and what it costs to open one more file, in bytes. */
const TASK_BYTES = 2 ** 23;
const OPEN_BYTES = 2 ** 15;
const LONG_BYTES = 4 * TASK_BYTES;

/** A request for slices alone, cut into parts that threads can share. */
function partsOf(request: HashRequest): HashRequest[] {
  const { offset, length, sliceSize, prefixes } = request;
  if (!sliceSize || prefixes || length <= TASK_BYTES) return [request];
  // Slices that are too large for one round get a request each, so that a round can take some of each.
  const size =
    sliceSize * LANES > ROUND_BYTES ? sliceSize : sliceSize * LANES * Math.ceil(TASK_BYTES / sliceSize / LANES);
  return Array.from({ length: Math.ceil(length / size) }, (_, i) => ({
    ...request,
    offset: offset + i * size,
    length: Math.min(size, length - i * size),
  }));
}

/** Groups that are each worth a message to a thread, and have enough for every lane. */
function groupsOf(requests: readonly HashRequest[]): { requests: HashRequest[]; bytes: number }[] {
  const groups: { requests: HashRequest[]; bytes: number; messages: number }[] = [];
  for (const request of requests) {
    let group = groups.at(-1);
    if (!group || (group.bytes >= TASK_BYTES && group.messages >= LANES)) {
      group = { requests: [], bytes: 0, messages: 0 };
      groups.push(group);
    }
    group.requests.push(request);
    group.bytes += OPEN_BYTES + request.length;
    group.messages += request.prefixes ? 1 : request.length / (request.sliceSize as number);
  }
  return groups;
}

/** One call of the API: its progress, its threads and its open files. */
export class Job {
  readonly platform: Platform;
  readonly options: JobOptions;
  readonly progress: JobProgress;
  /** A salvaging reader. */
  readonly reader: SourceReader;
  /** Buffers that went to a worker and came back, to be used again. */
  readonly spareBuffers: ArrayBuffer[] = [];
  readonly #readers: SourceReader[] = [];
  /** For the tasks that this thread runs itself. */
  readonly #context: TaskContext;
  #pool?: WorkerPool;
  #threadCount = 0;
  #threadsStarted: Promise<void> = Promise.resolve();
  #queue: Promise<unknown> = Promise.resolve();
  #pauseAt = 0;
  #closed = false;

  private constructor(platform: Platform, options: JobOptions, stageEnds: StageEnds) {
    this.platform = platform;
    this.options = options;
    this.progress = new JobProgress(options, stageEnds);
    this.reader = this.newReader(true);
    const readers = { strict: this.newReader(false), salvaging: this.newReader(true) };
    this.#context = { readers, advance: this.advance };
  }

  /** Does `work`, and leaves no thread running and no file open, however it ends. */
  static async perform<T>(
    platform: Platform,
    options: JobOptions,
    stageEnds: StageEnds,
    work: (job: Job) => Promise<T>,
  ): Promise<T> {
    const job = new Job(platform, options, stageEnds);
    try {
      const result = await work(job);
      job.progress.finish();
      return result;
    } finally {
      job.#closed = true;
      await Promise.all([job.#pool?.close(), job.#queue]);
      job.closeFiles();
    }
  }

  /** The number of workers, counting those that are still starting. */
  get threadCount(): number {
    return this.#threadCount;
  }

  newReader(salvaging: boolean): SourceReader {
    const reader = new SourceReader(this.platform, salvaging);
    this.#readers.push(reader);
    return reader;
  }

  /** The sources of which some part could not be read. */
  unreadable(): Set<Source> {
    return new Set(this.#readers.flatMap((reader) => [...reader.unreadable]));
  }

  closeFiles(): void {
    for (const reader of this.#readers) reader.close();
  }

  /** Counts work as done. Long loops await this, so that events get their turn and an abort is seen. */
  readonly advance = (amount: number): Promise<void> | undefined => {
    this.#checkOpen();
    this.progress.advance(amount);
    if (performance.now() < this.#pauseAt) return undefined;
    return pause().then(() => {
      this.#checkOpen();
      this.#pauseAt = performance.now() + this.platform.pauseEveryMs;
    });
  };

  /**
   * Starts threads if the work ahead is worth it. `bytes` is as many as could be hashed in the time of that work. If this
   * thread `takesPart`, one fewer is needed.
   */
  startThreadsFor(bytes: number, takesPart = false): void {
    const processors = Math.min(processorCount(), MAX_THREADS);
    const { threads = bytes >= POOL_BYTES && processors > 1 ? processors - Number(takesPart) : 0 } = this.options;
    if (threads <= this.#threadCount || !this.platform.workerScript) return;
    this.#threadCount = threads;
    const start = async (script: string): Promise<void> => {
      if (this.#closed) return;
      this.#pool ??= new WorkerPool(script);
      await this.#pool.growTo(threads);
    };
    // Without its script, as without threads, the work is done here.
    this.#threadsStarted = this.platform.workerScript().then(start, () => {});
  }

  /** Runs a task on another thread if one can start, and otherwise here. */
  async run<Name extends TaskName>(
    name: Name,
    input: TaskInput<Name>,
    options?: TaskOptions,
  ): Promise<TaskResult<Name>> {
    if (!this.#pool?.size) await this.#threadsStarted;
    if (!this.#pool?.size) return this.#runHere(name, input);
    return this.#pool.run(
      { name, input },
      { ...options, onProgress: (amount: number) => this.progress.advance(amount) },
    );
  }

  /**
   * What cannot be read is taken as zeros, unless it `isStrict`. This thread takes part, unless it has other work to do
   * meanwhile.
   */
  async hash(requests: readonly HashRequest[], { isStrict = false, inBackground = false } = {}): Promise<Hashes[]> {
    const parts = requests.map(partsOf);
    const groups = groupsOf(parts.flat());
    const results: Hashes[][] = [];
    const waiting = groups.entries();
    const work = async (isHere: boolean): Promise<void> => {
      for (const [i, { requests, bytes }] of waiting) {
        const input = { requests, isStrict };
        results[i] = await (isHere
          ? this.#runHere('hash', input)
          : this.run('hash', input, { isLong: bytes > LONG_BYTES }));
      }
    };
    // Two tasks for each worker. Those that are still starting join in later.
    const shares: Promise<void>[] = [];
    const share = (workers = this.#pool?.size ?? 0): void => {
      while (shares.length < 2 * workers) shares.push(work(false));
      for (const each of shares) each.catch(() => {});
    };
    const isShared = this.platform.workersCanRead && groups.length > 1;
    if (isShared)
      this.startThreadsFor(
        groups.reduce((sum, { bytes }) => sum + bytes, 0),
        true,
      );
    if (inBackground && this.platform.workersCanRead && this.#threadCount > 0) share(this.#threadCount);
    else {
      if (isShared) void this.#threadsStarted.then(() => share());
      await work(true);
    }
    for (const each of shares) await each;

    const inOrder = results.flat().values();
    return parts.map((ofRequest, i) => {
      const all = ofRequest.map((): Hashes => inOrder.next().value as Hashes);
      const isReadable = all.every((each) => each.isReadable);
      if (!isReadable) this.reader.unreadable.add(requests[i].source);
      return all.length === 1 ? all[0] : { ...all[0], md5s: joined(all.map(({ md5s }) => md5s)), isReadable };
    });
  }

  /** After the tasks that are waiting here. */
  #runHere<Name extends TaskName>(name: Name, input: TaskInput<Name>): Promise<TaskResult<Name>> {
    const result = this.#queue.then(async () => {
      await this.advance(0);
      return runTask({ name, input }, this.#context);
    });
    this.#queue = result.catch(() => {});
    return result as Promise<TaskResult<Name>>;
  }

  /** One part of a job may still be running when another has failed. */
  #checkOpen(): void {
    if (this.#closed) throw new Error('the job has ended');
  }
}
