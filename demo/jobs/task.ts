// What a panel's work looks like, whether it runs in the panel's worker or calls the library from the page.

/** Tells the page what share of a job is done, from 0 to 1, and perhaps the part of the result that is known. */
export type ProgressCallback<Result = never> = (done: number | undefined, partial?: Result) => void;

export interface TaskContext<Result = never> {
  signal: AbortSignal;
  report: ProgressCallback<Result>;
}

export type Task<Result> = (context: TaskContext<Result>) => Promise<Result>;

export const UNREADABLE = 'The file could not be read. It may have been changed or moved, so choose it again.';

/** The options that tie a function of `cyclic-codes/bulk` to a task. */
export const bulkOptions = ({ signal, report }: TaskContext) => ({
  signal,
  onProgress: (done: number, total: number) => report(total > 0 ? done / total : 1),
});

/** The options that tie a function of `cyclic-codes/par2` to a task. */
export const par2Options = ({ signal, report }: TaskContext) => ({
  signal,
  onProgress: (share: number) => report(share),
});

/** Why a task failed. A browser's own words for a file that has changed speak of permissions or folders. */
export function failureMessage({ name, message }: Error): string {
  return name === 'NotReadableError' || name === 'NotFoundError' ? UNREADABLE : message;
}
