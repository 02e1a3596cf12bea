/**
 * The `RangeError` of a search for a Hamming distance that reached its limit of work before it had an answer.
 *
 * @example
 * try {
 *   analyzeCrc('CRC-64/NVME').maxDataBits(6);
 * } catch (error) {
 *   if (error instanceof SearchLimitError) console.log(`at least ${error.atLeast} bits`);
 * }
 */
export class SearchLimitError extends RangeError {
  /**
   * What the search proved: the answer, in bits of data or as a distance, is no less than this. Cloning an error drops
   * this, so a worker must post it separately.
   */
  readonly atLeast: number;

  constructor(message: string, atLeast: number) {
    super(message);
    this.atLeast = atLeast;
  }
}
