/** What a codec recovered from a stream in which some codewords failed. */
export interface PartialDecode {
  /** The data, with every other codeword repaired and the failed ones as received. */
  readonly data: Uint8Array<ArrayBuffer> | Uint16Array<ArrayBuffer>;
  /** The positions that were corrected, ascending. */
  readonly corrected: number[];
  /** The numbers of the codewords that failed, ascending. */
  readonly failed: number[];
}

/** Thrown when what was received has more damage than the code can correct. */
export class UncorrectableError extends Error implements Partial<PartialDecode> {
  override readonly name = 'UncorrectableError';
  /** From a codec: the data, with every other codeword repaired and the failed ones as received. */
  declare readonly data?: Uint8Array<ArrayBuffer> | Uint16Array<ArrayBuffer>;
  /** From a codec: the positions that were corrected, ascending. */
  declare readonly corrected?: number[];
  /** From a codec: the numbers of the codewords that failed, ascending. */
  declare readonly failed?: number[];

  constructor(message: string, partial?: PartialDecode) {
    super(message);
    Object.assign(this, partial);
  }
}
