// Where a command's result goes: the one way by which commands write to a name that the user gave.
import { dirname } from 'node:path';
import { isatty } from 'node:tty';
import { STANDARD_OUTPUT, writeAll } from '../../node/files/descriptors.js';
import { checkWritable, closeDevice, openDevice, outputTarget } from '../../node/files/output-target.js';
import { withSuffix } from '../../node/files/path.js';
import { isSameFile, type Stats } from '../../node/files/stat.js';
import { syncFolder, TempFile } from '../../node/files/temp-file.js';
import { exitOnWriteError, STOP_SIGNALS, UsageError } from './failure.js';
import { inputFile, inputStats } from './input.js';

export interface Destination {
  write(data: Uint8Array): Promise<void>;
  /** Ends the writing, and waits for the disk. The two below do so too. */
  flush(): Promise<void>;
  /** Makes the output final. With `keepSuffix`, a file that it replaces stays beside it, under the name returned. */
  commit(keepSuffix?: string): Promise<string | undefined>;
  /** Makes the output final but replaces no file: where one is in the way, it takes the name returned. */
  commitBeside(suffix: string): Promise<string | undefined>;
}

/** The temporary files to remove when the process ends. */
const pending: TempFile[] = [];

function discardAtExit(file: TempFile): void {
  if (pending.push(file) > 1) return;
  const discard = (): void => {
    for (const each of pending) each.discard();
  };
  process.on('exit', discard);
  // A signal that came during the last step takes one more turn of the event loop to be heard.
  process.once('beforeExit', () => setImmediate(() => {}));
  for (const signal of STOP_SIGNALS) {
    process.once(signal, () => {
      discard();
      process.kill(process.pid, signal);
    });
  }
}

/** Such as f.partial, f.partial2, f.partial3 … */
function* spareNames(path: string, suffix: string): Generator<string, never> {
  for (let copy = 1; ; copy++) yield withSuffix(path, copy === 1 ? suffix : suffix + copy);
}

function toFile(path: string, existing: Stats | undefined): Destination {
  if (existing) checkWritable(path);
  const file = new TempFile(dirname(path), path, { replaces: existing });
  discardAtExit(file);
  file.create();
  let flushed: Promise<void> | undefined;
  const flush = (): Promise<void> => {
    flushed ??= file.flush();
    return flushed;
  };
  const finish = async (place: () => Promise<string | undefined>): Promise<string | undefined> => {
    await flush();
    const name = await place();
    file.discard();
    syncFolder(dirname(path));
    return name;
  };
  return {
    write: async (data) => file.write([data]),
    flush,
    commit: (suffix) =>
      finish(() => file.replace(path, existing && suffix ? () => spareNames(path, suffix) : undefined)),
    commitBeside: (suffix) =>
      finish(async () => {
        if (await file.moveTo(path)) return undefined;
        for (const name of spareNames(path, suffix)) if (await file.moveTo(name)) return name;
      }),
  };
}

/** What cannot be taken back is written as it comes. */
function toDescriptor(descriptor: number, close?: (descriptor: number) => void): Destination {
  const commit = async (): Promise<undefined> => void close?.(descriptor);
  return { write: async (data) => writeAll(descriptor, data), flush: async () => {}, commit, commitBeside: commit };
}

async function openByKind(name: string): Promise<Destination> {
  const target = outputTarget(name);
  if (target.kind === 'descriptor') return toDescriptor(target.descriptor);
  if (target.kind === 'device') return toDescriptor(openDevice(target.path, target.flags), closeDevice);
  return toFile(target.path, target.existing);
}

/** A file, or standard output for `-`. Any failure ends the command, and leaves an existing file as it was. */
export async function openDestination(name: string): Promise<Destination> {
  const end = (error: unknown): never => exitOnWriteError(name === '-' ? 'standard output' : name, error);
  const destination = await openByKind(name).catch(end);
  return {
    write: (data) => destination.write(data).catch(end),
    flush: () => destination.flush().catch(end),
    commit: (keepSuffix) => destination.commit(keepSuffix).catch(end),
    commitBeside: (suffix) => destination.commitBeside(suffix).catch(end),
  };
}

/** Writes a text that is already whole. */
export async function save(name: string, text: string): Promise<void> {
  const destination = await openDestination(name);
  await destination.write(Buffer.from(text));
  await destination.commit();
}

/** Whether the output will replace the input. One that would write into the input as it is read is refused. */
export function replacesInput(input: string, output: string): boolean {
  const stats = inputStats(input);
  if (!stats.isFile() && !stats.isBlockDevice()) return false;
  if (!isSameFile(inputFile(input), output === '-' ? STANDARD_OUTPUT : output)) return false;
  if (outputTarget(output).kind === 'file') return true;
  throw new UsageError(`${output === '-' ? 'standard output' : output} is the input itself; name a file with -o`);
}

export function refuseTerminal(output: string): void {
  if (output === '-' && isatty(STANDARD_OUTPUT)) throw new UsageError('the output is binary; give -o FILE, or a pipe');
}
