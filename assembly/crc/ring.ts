// The first stage of a long message: one division, as in fold.ts, that goes on for as long as pieces arrive.
//
// The pieces are written round a ring, so that the history never moves:
//
//   … | history: d bytes of quotient | pending: the last bytes so far, not divided | free for the next piece | …
//                                    ^ front
//
// The last d bytes announced so far stay pending, d being the multiple's degree, since they are the remainder if the
// message ends there. The multiple is at RING_MULTIPLE, with its lags in bytes: its stride is 1.
import { degree, divide, finishRemainder } from './fold';
import { BLOCK, LAGS, PIECE, RING, RING_LAGS, RING_MULTIPLE, RING_UNIT, TAPS } from './layout';
import { passBy96, passBy144, STEP_96, STEP_144 } from './near-taps';

/** The ring's bytes: no more than the multiple needs, so that it stays in the L2 cache. */
let size: u32 = 0;
/** The bytes that the multiple's pass takes at a time. `front` is a multiple of it, and so is `size`. */
let step: u32 = 0;
let front: u32 = 0;
export let pending: u32 = 0;
/** The initial register, kept until it can be XORed into the first bytes of the message. */
let register: u64 = 0;

function roundUp(length: u32, unit: u32): u32 {
  return ((length + unit - 1) / unit) * unit;
}

/** Starts a message, with zeros for its history. Its first piece must be at least eight bytes. */
export function startRing(initial: u64): void {
  const history = degree(RING_MULTIPLE);
  const nearest = load<u32>(RING_MULTIPLE, LAGS);
  step = nearest < STEP_96 ? STEP_96 : nearest === STEP_144 ? STEP_144 : BLOCK;
  size = roundUp(history + PIECE + step, RING_UNIT);
  front = roundUp(history, RING_UNIT);
  pending = 0;
  register = initial;
  memory.fill(RING + front - history, 0, history);
}

/** Writes to RING_LAGS how far back in memory each tap is, and returns for how many bytes that holds. */
function locateTaps(): u32 {
  let run = size - front;
  for (let tap: u32 = 0; tap < 4 * load<u32>(RING_MULTIPLE, TAPS); tap += 4) {
    const lag = load<u32>(RING_MULTIPLE + tap, LAGS);
    if (lag > front) run = min(run, lag - front);
    store<u32>(tap, lag > front ? lag - size : lag, RING_LAGS);
  }
  return run;
}

/** Divides the next `length` bytes, or fewer if a tap wraps first, but whole steps and at least one. */
function divideRun(length: u32): void {
  // A tap's last step may overhang the end of the ring. So the ring's first step goes alone, and is copied there.
  const run = roundUp(min(locateTaps(), front ? length : step), step);
  const at = RING + front;
  const before = (front ? at : RING + size) - step;
  if (step === STEP_96) passBy96(RING_LAGS, before, at, at + run);
  else if (step === STEP_144) passBy144(RING_LAGS, before, at, at + run);
  else divide(RING_MULTIPLE, RING_LAGS, 1, at, at + run);
  if (front === 0) memory.copy(RING + size, RING, step);
  front = (front + run) % size;
  pending -= run;
}

/** Divides the pending bytes that cannot be in the remainder, given that `remaining` more bytes follow. */
function dividePending(remaining: u32): void {
  if (pending === 0) return;
  store<u64>(front, load<u64>(front, RING) ^ register, RING);
  register = 0;
  const kept = max(degree(RING_MULTIPLE), remaining) - remaining;
  while (pending >= kept + step) divideRun(pending - kept - step + 1);
}

/** The address for the next piece. */
export function ringHead(): usize {
  return RING + ((front + pending) % size);
}

/** Makes room at the head for some of the `remaining` bytes, and returns how many. The caller must then write them. */
export function reserveRing(remaining: u32): u32 {
  dividePending(remaining);
  const length = min(min(remaining, PIECE), <u32>(RING + size - ringHead()));
  pending += length;
  return length;
}

/** Ends the message. The pending bytes become its remainder, in one piece at the address returned. */
export function endRing(): usize {
  dividePending(0);
  // What has wrapped since the history began is laid out again past the end of the ring.
  const at = front < degree(RING_MULTIPLE) ? front + size : front;
  if (at + pending > size) memory.copy(RING + size, RING, at + pending - size);
  finishRemainder(RING_MULTIPLE, 1, RING + at);
  return RING + at;
}
