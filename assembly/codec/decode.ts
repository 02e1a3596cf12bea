// Errors and erasures of one codeword. The power p of x has the locator X = β^p, and errors of values Y give the N
// syndromes S_i = Σ Y·X^(first + i).
//
// 1. `computeSyndromes` writes them to CURRENT, from the remainder, which has the word's values at the roots.
// 2. `berlekampMassey` turns them into the locator Λ and the evaluator Ω.
// 3. `findRoots` is Chien's search. It lists in POSITIONS the powers at whose X the reversed Λ is zero.
// 4. `forney` writes to VALUES each Y = Ω(1/X) / (X^(first + N)·Λodd(1/X)), where Λodd has the odd terms of Λ.
//    Reversing both polynomials takes one factor X from that power.
//
// An element is a T, as in locator.ts.
import { copyVectors } from './bits';
import { Code } from './code';
import * as bytes from './decode-bytes';
import * as wide from './decode-wide';
import { CURRENT, ERASURES, POSITIONS, VALUES } from './layout';
import { berlekampMassey } from './locator';

function locateIn<T>(code: Code, codeword: u32, length: u32, erased: u32, maxErrors: u32): i32 {
  const isByte = sizeof<T>() === 1;
  if (isByte) bytes.computeSyndromes(code, codeword);
  else wide.computeSyndromes(code, codeword);

  const maxDegree = erased + min(maxErrors, (code.roots - erased) >> 1);
  const degree = berlekampMassey<T>(code, erased, maxDegree);
  if (degree <= 0) return degree;
  const locator = CURRENT + maxDegree * sizeof<T>();

  if (isByte) bytes.evaluateOddTerms(code, locator, degree, length);
  if (<u32>degree === erased) {
    // A locator that never grew is that of the erasures, whose roots are known.
    copyVectors(POSITIONS, ERASURES, 2 * erased);
  } else {
    const found = isByte
      ? bytes.findRoots(code, locator, degree, length)
      : wide.findRoots(code, locator, degree, length);
    // Too few roots: some repeat, lie outside the field, or point into the part that shortening removed.
    if (found < <u32>degree) return -1;
  }

  if (code.bits === 1 && erased === 0 && code.first <= 1) {
    // The run has each S_2i = S_i² for `degree` values of i in a row, so Y² = Y: every value is 1.
    for (let i = 0; i < degree; i++) store<u16>(2 * i, 1, VALUES);
    return degree;
  }
  if (isByte) bytes.forney(code, degree, length);
  else wide.forney(code, locator, degree);
  for (let i = 0; code.bits === 1 && i < degree; i++) if (load<u16>(2 * i, VALUES) > 1) return -1;
  return degree;
}

/**
 * Finds the damage in a codeword of `length` symbols that was scanned, given `erased` ERASURES, ascending and no
 * more than the roots. Returns the number of POSITIONS, ascending, and VALUES, or -1. An erasure's value may be zero.
 */
export function locate(code: Code, codeword: u32, length: u32, erased: u32, maxErrors: u32): i32 {
  if (code.field.degree <= 8) return locateIn<u8>(code, codeword, length, erased, maxErrors);
  return locateIn<u16>(code, codeword, length, erased, maxErrors);
}
