// Where a command's result goes: the one way by which commands write to a name that the user gave.
import { open } from 'node:fs/promises';
import { writeAll } from './descriptor.js';
import { exitOnWriteError } from './failure.js';
import { outputPath } from './output-path.js';
import { StagedFile } from './staged-file.js';

export interface Destination {
  write(data: string | Uint8Array): Promise<void>;
  /** Makes the output final. With `keepSuffix`, a file that it replaces stays beside it, under the name returned. */
  commit(keepSuffix?: string): Promise<string | undefined>;
  /** Makes the output final but replaces no file: where one is in the way, it takes the name returned. */
  commitBeside(suffix: string): Promise<string | undefined>;
}

/** What cannot be taken back is written as it comes. */
function direct(write: Destination['write'], close?: () => Promise<void>): Destination {
  const commit = async (): Promise<undefined> => void (await close?.());
  return { write, commit, commitBeside: commit };
}

async function openByKind(name: string): Promise<Destination> {
  const output = outputPath(name);
  if (output.kind === 'descriptor') return direct(async (data) => writeAll(output.descriptor, data));
  if (output.kind === 'device') {
    const device = await open(name, output.flags);
    const close = async (): Promise<void> => {
      // A disk reports a failed write only now.
      if ((await device.stat()).isBlockDevice()) await device.sync();
      await device.close();
    };
    return direct((data) => device.writeFile(data), close);
  }
  return StagedFile.open(output.path, output.existing);
}

/** A file, or standard output for `-`. Any failure ends the command, and leaves an existing file as it was. */
export async function openDestination(name: string): Promise<Destination> {
  const end = (error: unknown): never => exitOnWriteError(name === '-' ? 'standard output' : name, error);
  const destination = await openByKind(name).catch(end);
  return {
    write: (data) => destination.write(data).catch(end),
    commit: (keepSuffix) => destination.commit(keepSuffix).catch(end),
    commitBeside: (suffix) => destination.commitBeside(suffix).catch(end),
  };
}

/** Writes a result that is already whole. */
export async function save(name: string, data: string | Uint8Array): Promise<void> {
  const destination = await openDestination(name);
  await destination.write(data);
  await destination.commit();
}
