import { ARENA, ARENA_SIZE } from './layout';

let used: u32 = 0;
let resets: u32 = 0;

/** Counts the resets of the arena. Memory that was allocated in an earlier epoch may have been overwritten. */
export function epoch(): u32 {
  return resets;
}

/** `size` rounded up to whole cache lines. */
export function roundToCacheLines(size: u32): u32 {
  return (size + 63) & ~63;
}

export function allocate(size: u32): usize {
  if (used + size > ARENA_SIZE) {
    used = 0;
    resets++;
  }
  const at = ARENA + used;
  used += roundToCacheLines(size);
  return at;
}
