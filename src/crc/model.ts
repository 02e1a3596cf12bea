/** A CRC, or one of its parameters: a number up to width 32, and a bigint above. */
export type CrcValue = number | bigint;

/** A CRC algorithm, in the terms of Ross Williams's model. */
export interface CrcModel<V extends CrcValue = CrcValue> {
  /** The name in the catalogue. A custom model has none. */
  readonly name?: string;
  /** Other names that the catalogue lists for it. */
  readonly aliases: readonly string[];
  /** The number of bits in the CRC. */
  readonly width: number;
  /** The polynomial without its top term; bit i is the coefficient of x^i. */
  readonly poly: V;
  /** The register before the first bit, not reflected. */
  readonly init: V;
  /** Whether each byte is read lowest bit first. */
  readonly refin: boolean;
  /** Whether the register is mirrored at the end. */
  readonly refout: boolean;
  /** What is XORed onto the result last. */
  readonly xorout: V;
  /** The CRC of the text "123456789". */
  readonly check: V;
  /** What a message followed by its CRC leaves in the register, after `refout` and before `xorout`. */
  readonly residue: V;
}

/** What defines a custom CRC. Any {@link CrcModel} will do. */
export interface CrcParameters {
  /** 1 to 128. */
  readonly width: number;
  /** The polynomial without its top term, not reflected: 0x1021 for x^16 + x^12 + x^5 + 1. */
  readonly poly: CrcValue;
  /** 0 by default. */
  readonly init?: CrcValue;
  /** False by default. */
  readonly refin?: boolean;
  /** As `refin` by default. */
  readonly refout?: boolean;
  /** 0 by default. */
  readonly xorout?: CrcValue;
  /** If given, the other parameters must give this CRC for the text "123456789". */
  readonly check?: CrcValue;
}
