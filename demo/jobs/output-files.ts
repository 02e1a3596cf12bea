// Where a task's files go. Large ones are streamed to a place that the user picks, if the browser has pickers, and
// the rest go to its blob storage. Either way a file gets its contents only once the task has succeeded.

declare global {
  /** The File System Access API, which only some browsers have. */
  var showSaveFilePicker: ((options: { suggestedName: string }) => Promise<FileSystemFileHandle>) | undefined;
  var showDirectoryPicker: ((options: { mode: 'readwrite' }) => Promise<FileSystemDirectoryHandle>) | undefined;
  interface FileSystemHandle {
    remove?(): Promise<void>;
  }
}

/** Files that are to be written. `size` is about what they come to in all. */
export interface OutputPlan {
  names: string[];
  size: number;
}

export interface OutputFiles {
  files: File[];
  /** Whether they are on the user's disk already, and so need no download. */
  isSaved: boolean;
}

export type Write = (chunk: Uint8Array<ArrayBuffer>) => Promise<void>;

interface Sink {
  write: Write;
  commit(): Promise<File>;
  discard(): Promise<void>;
}

/** Less than this fits in any browser's blob storage, and is not worth a dialog. */
const LARGE_BYTES = 2 ** 26;

function usesPicker({ names, size }: OutputPlan): boolean {
  return (
    size >= LARGE_BYTES && Boolean(names.length > 1 ? globalThis.showDirectoryPicker : globalThis.showSaveFilePicker)
  );
}

/** A picker needs a user gesture, so a task that will open one must wait at this prompt. */
export function savePrompt(plan: OutputPlan): { notice: string; action: string } | undefined {
  if (!usesPicker(plan)) return undefined;
  const action = plan.names.length > 1 ? 'Choose a folder…' : 'Save as…';
  return { notice: 'The result is large, so it goes straight to your disk.', action };
}

function blobSink(name: string): Sink {
  const parts: Blob[] = [];
  return {
    async write(chunk) {
      const part = new Blob([chunk]);
      parts.push(part);
      // When blob storage is full, a Blob fails only once it is read. Awaiting the read also gives backpressure.
      await part
        .slice(-1)
        .arrayBuffer()
        .catch(() => {
          throw new Error('The browser has no room for the result. The command line has no such limit.');
        });
    },
    commit: async () => new File(parts, name),
    async discard() {
      parts.length = 0;
    },
  };
}

/** The browser writes to a temporary file, which takes the place of the real one when the stream closes. */
function diskSink(handle: FileSystemFileHandle): Sink {
  let writable: FileSystemWritableFileStream | undefined;
  let isCommitted = false;
  const withStream = async (use: (stream: FileSystemWritableFileStream) => Promise<void>): Promise<void> => {
    try {
      writable ??= await handle.createWritable();
      await use(writable);
    } catch (error) {
      throw new Error(`${handle.name} could not be written: ${(error as Error).message}`);
    }
  };
  let last: Promise<void> = Promise.resolve();
  return {
    write(chunk) {
      last = withStream((stream) => stream.write(chunk));
      return last;
    },
    async commit() {
      await withStream((stream) => stream.close());
      isCommitted = true;
      return handle.getFile();
    },
    async discard() {
      // A write that is under way may still be opening the stream.
      await last.catch(() => {});
      await writable?.abort().catch(() => {});
      // Picking a name makes an empty file. One that still has its earlier contents is the user's, and stays.
      if (isCommitted || (await handle.getFile()).size === 0) await handle.remove?.();
    },
  };
}

/** Opens a sink for each name, one by one, so that the caller can discard them if a later one fails. */
async function* openSinks(names: string[], isSaved: boolean): AsyncGenerator<Sink> {
  if (!isSaved) yield* names.map(blobSink);
  else if (names.length === 1 && showSaveFilePicker)
    yield diskSink(await showSaveFilePicker({ suggestedName: names[0] }));
  else if (showDirectoryPicker) {
    const folder = await showDirectoryPicker({ mode: 'readwrite' });
    // Unlike the file picker, this one has not asked whether to replace anything.
    for (const name of names) {
      if (await folder.getFileHandle(name).catch(() => undefined))
        throw new Error(`That folder already has ${name}. Choose another.`);
    }
    for (const name of names) yield diskSink(await folder.getFileHandle(name, { create: true }));
  }
}

/** Lets `produce` write the files of a plan. If it throws or returns false, or the task is cancelled, none of them is left. */
export async function writeFiles(
  plan: OutputPlan,
  signal: AbortSignal,
  produce: (writes: Write[]) => Promise<unknown>,
): Promise<OutputFiles> {
  const isSaved = usesPicker(plan);
  const sinks: Sink[] = [];
  const discardAll = () => Promise.allSettled(sinks.map((sink) => sink.discard()));
  try {
    for await (const sink of openSinks(plan.names, isSaved)) sinks.push(sink);
    if ((await produce(sinks.map(({ write }) => write))) === false) {
      await discardAll();
      return { files: [], isSaved: false };
    }
    const files: File[] = [];
    for (const sink of sinks) {
      signal.throwIfAborted();
      files.push(await sink.commit());
    }
    signal.throwIfAborted();
    return { files, isSaved };
  } catch (error) {
    await discardAll();
    // A page in another site's frame has the pickers, but may not open them.
    if (isSaved && sinks.length === 0 && (error as Error).name === 'SecurityError')
      return writeFiles({ ...plan, size: 0 }, signal, produce);
    throw error;
  }
}
