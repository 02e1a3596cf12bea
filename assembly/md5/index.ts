// MD5's compression function (RFC 1321), for one message or for eight at once.
//
// Each of its 64 steps needs the result of the last, so one message cannot use a vector. Separate messages can: each
// gets a 32-bit lane, and two vectors take turns so that one computes while the other waits. T is u32 for one message,
// and v128 for lanes.
//
//   | sines | state | words | a window for each lane |

export const LANES: u32 = 8;
/** The 64 constants of the steps, each four times over. The caller fills them in. */
export const SINES: usize = 1024;
/** Word a of each lane, then b, c and d. One message uses lane 0. */
export const STATE: usize = SINES + 64 * 16;
/** The 16 words of a block, laid out as the state is. */
const WORDS: usize = STATE + 4 * 32;
export const WINDOWS: usize = WORDS + 16 * 32;
export const WINDOW_SIZE: u32 = 16384;
/** The gap puts the lanes in different cache sets. */
export const WINDOW_STEP: u32 = WINDOW_SIZE + 192;

if (memory.grow(<i32>((WINDOWS + LANES * WINDOW_STEP + 0xffff) >> 16) - memory.size()) < 0) unreachable();

/** b is the newest value, so as much as possible is added up before it is needed. */
function scalarStep(round: u32, a: u32, b: u32, c: u32, d: u32, addend: u32, shift: u32): u32 {
  a += addend;
  if (round === 0) a += d ^ (b & (c ^ d));
  else if (round === 1) a = a + (c & ~d) + (b & d);
  else if (round === 2) a += b ^ (c ^ d);
  else a += c ^ (b | ~d);
  return b + rotl(a, shift);
}

function vectorStep(round: u32, a: v128, b: v128, c: v128, d: v128, addend: v128, shift: u32): v128 {
  a = i32x4.add(a, addend);
  if (round === 0) a = i32x4.add(a, v128.xor(d, v128.and(b, v128.xor(c, d))));
  else if (round === 1) a = i32x4.add(i32x4.add(a, v128.andnot(c, d)), v128.and(b, d));
  else if (round === 2) a = i32x4.add(a, v128.xor(b, v128.xor(c, d)));
  // c ^ (b | ~d) is the complement of this, and ~x = -x - 1.
  else a = i32x4.sub(i32x4.add(a, i32x4.splat(-1)), v128.xor(c, v128.andnot(d, b)));
  return i32x4.add(b, v128.or(i32x4.shl(a, shift), i32x4.shr_u(a, 32 - shift)));
}

/** Step i of a round. `words` is the block, or the transposed words of four lanes. */
function step<T>(round: u32, i: u32, shift: u32, words: usize, a: T, b: T, c: T, d: T): T {
  const word = (round === 0 ? i : round === 1 ? 5 * i + 1 : round === 2 ? 3 * i + 5 : 7 * i) & 15;
  const sine = SINES + 16 * (16 * round + i);
  if (isVector<T>()) {
    const addend = i32x4.add(v128.load(sine), v128.load(words + 32 * word));
    return <T>inline.always(vectorStep(round, <v128>a, <v128>b, <v128>c, <v128>d, addend, shift));
  }
  const addend = load<u32>(sine) + load<u32>(words + 4 * word);
  return <T>inline.always(scalarStep(round, <u32>a, <u32>b, <u32>c, <u32>d, addend, shift));
}

function addToState<T>(at: usize, value: T): T {
  if (isVector<T>()) store<v128>(at, i32x4.add(v128.load(at), <v128>value));
  else store<u32>(at, load<u32>(at) + <u32>value);
  return load<T>(at);
}

/** Transposes one block of each of four lanes into `to`. */
function gatherWords(from: usize, to: usize): void {
  for (const end = from + 64; from < end; from += 16, to += 4 * 32) {
    const p = v128.load(from);
    const q = v128.load(from, WINDOW_STEP);
    const r = v128.load(from, 2 * WINDOW_STEP);
    const s = v128.load(from, 3 * WINDOW_STEP);
    const lowPq = i32x4.shuffle(p, q, 0, 4, 1, 5);
    const lowRs = i32x4.shuffle(r, s, 0, 4, 1, 5);
    const highPq = i32x4.shuffle(p, q, 2, 6, 3, 7);
    const highRs = i32x4.shuffle(r, s, 2, 6, 3, 7);
    v128.store(to, i64x2.shuffle(lowPq, lowRs, 0, 2));
    v128.store(to, i64x2.shuffle(lowPq, lowRs, 1, 3), 32);
    v128.store(to, i64x2.shuffle(highPq, highRs, 0, 2), 64);
    v128.store(to, i64x2.shuffle(highPq, highRs, 1, 3), 96);
  }
}

/** a to d are the state of one message or of lanes 0 to 3, and e to h that of lanes 4 to 7. */
function compress<T>(length: u32): void {
  let a = load<T>(STATE);
  let b = load<T>(STATE + 32);
  let c = load<T>(STATE + 64);
  let d = load<T>(STATE + 96);
  let e = load<T>(STATE + 16);
  let f = load<T>(STATE + 48);
  let g = load<T>(STATE + 80);
  let h = load<T>(STATE + 112);
  for (let block = WINDOWS; block < WINDOWS + length; block += 64) {
    const words = isVector<T>() ? WORDS : block;
    if (isVector<T>()) {
      inline.always(gatherWords(block, WORDS));
      inline.always(gatherWords(block + 4 * WINDOW_STEP, WORDS + 16));
    }
    for (let i: u32 = 0; i < 16; i += 4) {
      a = inline.always(step<T>(0, i, 7, words, a, b, c, d));
      if (isVector<T>()) e = inline.always(step<T>(0, i, 7, words + 16, e, f, g, h));
      d = inline.always(step<T>(0, i + 1, 12, words, d, a, b, c));
      if (isVector<T>()) h = inline.always(step<T>(0, i + 1, 12, words + 16, h, e, f, g));
      c = inline.always(step<T>(0, i + 2, 17, words, c, d, a, b));
      if (isVector<T>()) g = inline.always(step<T>(0, i + 2, 17, words + 16, g, h, e, f));
      b = inline.always(step<T>(0, i + 3, 22, words, b, c, d, a));
      if (isVector<T>()) f = inline.always(step<T>(0, i + 3, 22, words + 16, f, g, h, e));
    }
    for (let i: u32 = 0; i < 16; i += 4) {
      a = inline.always(step<T>(1, i, 5, words, a, b, c, d));
      if (isVector<T>()) e = inline.always(step<T>(1, i, 5, words + 16, e, f, g, h));
      d = inline.always(step<T>(1, i + 1, 9, words, d, a, b, c));
      if (isVector<T>()) h = inline.always(step<T>(1, i + 1, 9, words + 16, h, e, f, g));
      c = inline.always(step<T>(1, i + 2, 14, words, c, d, a, b));
      if (isVector<T>()) g = inline.always(step<T>(1, i + 2, 14, words + 16, g, h, e, f));
      b = inline.always(step<T>(1, i + 3, 20, words, b, c, d, a));
      if (isVector<T>()) f = inline.always(step<T>(1, i + 3, 20, words + 16, f, g, h, e));
    }
    for (let i: u32 = 0; i < 16; i += 4) {
      a = inline.always(step<T>(2, i, 4, words, a, b, c, d));
      if (isVector<T>()) e = inline.always(step<T>(2, i, 4, words + 16, e, f, g, h));
      d = inline.always(step<T>(2, i + 1, 11, words, d, a, b, c));
      if (isVector<T>()) h = inline.always(step<T>(2, i + 1, 11, words + 16, h, e, f, g));
      c = inline.always(step<T>(2, i + 2, 16, words, c, d, a, b));
      if (isVector<T>()) g = inline.always(step<T>(2, i + 2, 16, words + 16, g, h, e, f));
      b = inline.always(step<T>(2, i + 3, 23, words, b, c, d, a));
      if (isVector<T>()) f = inline.always(step<T>(2, i + 3, 23, words + 16, f, g, h, e));
    }
    for (let i: u32 = 0; i < 16; i += 4) {
      a = inline.always(step<T>(3, i, 6, words, a, b, c, d));
      if (isVector<T>()) e = inline.always(step<T>(3, i, 6, words + 16, e, f, g, h));
      d = inline.always(step<T>(3, i + 1, 10, words, d, a, b, c));
      if (isVector<T>()) h = inline.always(step<T>(3, i + 1, 10, words + 16, h, e, f, g));
      c = inline.always(step<T>(3, i + 2, 15, words, c, d, a, b));
      if (isVector<T>()) g = inline.always(step<T>(3, i + 2, 15, words + 16, g, h, e, f));
      b = inline.always(step<T>(3, i + 3, 21, words, b, c, d, a));
      if (isVector<T>()) f = inline.always(step<T>(3, i + 3, 21, words + 16, f, g, h, e));
    }
    a = inline.always(addToState<T>(STATE, a));
    b = inline.always(addToState<T>(STATE + 32, b));
    c = inline.always(addToState<T>(STATE + 64, c));
    d = inline.always(addToState<T>(STATE + 96, d));
    if (isVector<T>()) {
      e = inline.always(addToState<T>(STATE + 16, e));
      f = inline.always(addToState<T>(STATE + 48, f));
      g = inline.always(addToState<T>(STATE + 80, g));
      h = inline.always(addToState<T>(STATE + 112, h));
    }
  }
}

/** Takes `length` bytes, a multiple of 64, from the start of the windows into lane 0. */
export function compressOne(length: u32): void {
  compress<u32>(length);
}

/** Takes `length` bytes, a multiple of 64, from each window into its lane. */
export function compressLanes(length: u32): void {
  compress<v128>(length);
}
