// Polynomials over GF(2), packed 32 coefficients to a word while an operation runs.
// Arguments and results are unpacked, lowest power first, with no leading zeros.

function pack(coefficients: Uint16Array): Int32Array {
  // The spare word takes the zeros that `addShifted` spills past the end.
  const words = new Int32Array((coefficients.length >> 5) + 2);
  for (let i = 0; i < coefficients.length; i++) words[i >> 5] |= coefficients[i] << (i & 31);
  return words;
}

function unpack(words: Int32Array, degree: number): Uint16Array {
  const coefficients = new Uint16Array(degree + 1);
  for (let i = 0; i <= degree; i++) coefficients[i] = (words[i >> 5] >>> (i & 31)) & 1;
  return coefficients;
}

/** Adds source · x^shift to `target`. */
function addShifted(target: Int32Array, source: Int32Array, degree: number, shift: number): void {
  const bits = shift & 31;
  let at = shift >> 5;
  let carry = 0;
  for (let i = 0; i <= degree >> 5; i++) {
    target[at++] ^= (source[i] << bits) | carry;
    // In two steps, because a shift by 32 does nothing.
    carry = (source[i] >>> 1) >>> (31 - bits);
  }
  target[at] ^= carry;
}

/** Reduces `a` modulo `b` in place, and returns the degree that is left. */
function reduce(a: Int32Array, aDegree: number, b: Int32Array, bDegree: number, quotient?: Uint16Array): number {
  for (let word = aDegree >> 5; word >= 0; word--) {
    while (a[word] !== 0) {
      const degree = 32 * word + 31 - Math.clz32(a[word]);
      if (degree < bDegree) return degree;
      addShifted(a, b, bDegree, degree - bDegree);
      if (quotient) quotient[degree - bDegree] = 1;
    }
  }
  return -1;
}

/** Neither may be zero. */
export function multiplyBinary(a: Uint16Array, b: Uint16Array): Uint16Array {
  const degree = a.length + b.length - 2;
  if (a === b) {
    // The cross terms of a square cancel.
    const square = new Uint16Array(degree + 1);
    for (let i = 0; i < a.length; i++) square[2 * i] = a[i];
    return square;
  }
  const product = new Int32Array((degree >> 5) + 2);
  const packed = pack(b);
  for (let i = 0; i < a.length; i++) if (a[i]) addShifted(product, packed, b.length - 1, i);
  return unpack(product, degree);
}

/** Returns the remainder, and sets the nonzero coefficients of `quotient`, which must start as zeros. */
export function divideBinary(a: Uint16Array, b: Uint16Array, quotient?: Uint16Array): Uint16Array {
  const rest = pack(a);
  return unpack(rest, reduce(rest, a.length - 1, pack(b), b.length - 1, quotient));
}

export function gcdBinary(first: Uint16Array, second: Uint16Array): Uint16Array {
  let [a, aDegree, b, bDegree] = [pack(first), first.length - 1, pack(second), second.length - 1];
  while (bDegree >= 0) [a, aDegree, b, bDegree] = [b, bDegree, a, reduce(a, aDegree, b, bDegree)];
  return unpack(a, aDegree);
}
