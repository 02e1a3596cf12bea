import { ARENA, ARENA_SIZE } from './layout';

let used: u32 = 0;
let restarts: u32 = 0;

/** What was claimed in an earlier epoch has been overwritten. */
export function epoch(): u32 {
  return restarts;
}

/** `size` rounded up to whole cache lines. */
export function lines(size: u32): u32 {
  return (size + 63) & ~63;
}

export function claim(size: u32): usize {
  if (used + size > ARENA_SIZE) {
    used = 0;
    restarts++;
  }
  const at = ARENA + used;
  used += lines(size);
  return at;
}
