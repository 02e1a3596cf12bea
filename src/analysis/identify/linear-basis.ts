/** A basis over GF(2), built a vector at a time by Gaussian elimination. All vectors have the same length in bytes. */
export class LinearBasis {
  /** Each vector has been cleared at the top bits of those before it. `at` is its first byte that is not zero. */
  readonly #basis: { at: number; pivot: Uint8Array }[] = [];

  /** Adds a vector if it is independent of the basis, and returns whether it was. The vector is overwritten. */
  add(vector: Uint8Array): boolean {
    for (const { at, pivot } of this.#basis) {
      // The sum is smaller exactly when it clears the pivot's top bit.
      if ((vector[at] ^ pivot[at]) < vector[at]) for (let i = at; i < vector.length; i++) vector[i] ^= pivot[i];
    }
    const at = vector.findIndex((byte) => byte !== 0);
    if (at >= 0) this.#basis.push({ at, pivot: vector });
    return at >= 0;
  }
}
