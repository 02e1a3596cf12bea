import type { Codec } from '../../codec/codec.js';

/** A code of which every frame is a codeword. */
export interface CodeMatch {
  codec: Codec;
  /** The JavaScript that makes the codec, from names of `cyclic-codes` and `cyclic-codes/standards`. */
  expression: string;
  /** The options that give it to `cyclic encode` and `cyclic decode`. */
  commandOptions: string;
}

/** Whether the frames are enough evidence for a code with `parityBits` of parity, found among `tried` codes. */
export type EvidenceTest = (parityBits: number, tried: number) => boolean;

export const inHex = (modulus: number): string => `0x${modulus.toString(16)}`;
