/** Tells the page what share of a job is done, from 0 to 1, and perhaps the part of the result that is known. */
export type ProgressCallback<Result = never> = (done: number | undefined, partial?: Result) => void;
