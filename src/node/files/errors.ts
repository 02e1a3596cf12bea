// The errors of the system's calls.
import { getSystemErrorMap } from 'node:util';
import { IS_WINDOWS } from './path.js';

/** Such as 'ENOENT'. */
export const codeOf = (error: unknown): string => (error as NodeJS.ErrnoException | undefined)?.code ?? '';

/** Why something failed, in words. A system error loses its code and its call: "no such file or directory". */
export function reasonFor(error: unknown): string {
  if (!(error instanceof Error)) return String(error);
  if (IS_WINDOWS && codeOf(error) === 'EBUSY') return 'it is open in another program';
  const { errno } = error as NodeJS.ErrnoException;
  return (errno !== undefined && getSystemErrorMap().get(errno)?.[1]) || error.message;
}

/** The same error, about `path`. The system's own may name a temporary file, or none. */
export const errorAt = (path: string, error: unknown): Error => Object.assign(error as Error, { path });

export function withErrorPath<T>(path: string, work: () => T): T {
  try {
    return work();
  } catch (error) {
    throw errorAt(path, error);
  }
}

/** The result of a call that is allowed to fail. */
export function ifPossible<T>(call: () => T): T | undefined {
  try {
    return call();
  } catch {
    return undefined;
  }
}
