// XORs of runs of planes. Each loop streams through its runs, so that the processor fetches them ahead.
import { PLANE } from './layout';

function xorVector(count: u32, offset: usize, to: usize, a: usize, b: usize, c: usize, d: usize): void {
  let sum = v128.xor(v128.load(a + offset), v128.load(b + offset));
  if (count > 2) sum = v128.xor(sum, v128.load(c + offset));
  if (count > 3) sum = v128.xor(sum, v128.load(d + offset));
  v128.store(to + offset, sum);
}

function xorRuns(count: u32, to: usize, length: u32, a: usize, b: usize, c: usize, d: usize): void {
  const end = to + length;
  do {
    inline.always(xorVector(count, 0, to, a, b, c, d));
    inline.always(xorVector(count, 16, to, a, b, c, d));
    inline.always(xorVector(count, 32, to, a, b, c, d));
    inline.always(xorVector(count, 48, to, a, b, c, d));
    inline.always(xorVector(count, 64, to, a, b, c, d));
    inline.always(xorVector(count, 80, to, a, b, c, d));
    inline.always(xorVector(count, 96, to, a, b, c, d));
    inline.always(xorVector(count, 112, to, a, b, c, d));
    to += PLANE;
    a += PLANE;
    b += PLANE;
    c += PLANE;
    d += PLANE;
  } while (to < end);
}

// A function for each number of runs, so that each gets a loop without tests.
export function xor2(to: usize, length: u32, a: usize, b: usize): void {
  inline.always(xorRuns(2, to, length, a, b, 0, 0));
}
function xor3(to: usize, length: u32, a: usize, b: usize, c: usize): void {
  inline.always(xorRuns(3, to, length, a, b, c, 0));
}
function xor4(to: usize, length: u32, a: usize, b: usize, c: usize, d: usize): void {
  inline.always(xorRuns(4, to, length, a, b, c, d));
}

/**
 * Writes the XOR of the runs that a list names, where run i is the `length` bytes at from + i·step. A list is the
 * number of its members and then those, a byte each. Returns the address after it.
 */
export function sumOf(list: usize, from: usize, step: u32, to: usize, length: u32): usize {
  const end = list + 1 + load<u8>(list);
  let sum = from + step * load<u8>(list, 1);
  if (end === list + 1) memory.fill(to, 0, length);
  if (end === list + 2) memory.copy(to, sum, length);
  for (let next = list + 2; next < end; next += 3, sum = to) {
    const b = from + step * load<u8>(next);
    const c = from + step * load<u8>(next, 1);
    if (end - next === 1) xor2(to, length, sum, b);
    else if (end - next === 2) xor3(to, length, sum, b, c);
    else xor4(to, length, sum, b, c, from + step * load<u8>(next, 2));
  }
  return end;
}
