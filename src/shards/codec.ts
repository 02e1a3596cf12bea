// The public types of erasure coding.
import type { Bytes } from '../common/bytes.js';
import type { Backend, BackendOptions } from '../kernels/backend.js';

/**
 * Whose parity to match. `vandermonde` is that of klauspost/reedsolomon, Backblaze and reed-solomon-erasure,
 * `cauchy` that of ISA-L and of klauspost's Cauchy option, and `zfec` that of zfec.
 */
export type ShardMatrix = 'vandermonde' | 'cauchy' | 'zfec';

/** All k + m places, in order, with null or undefined for a lost shard. */
export type Shards = readonly (Bytes | null | undefined)[];

/** The options of `createShardCodec`. There can be 256 shards in all. */
export interface ShardCodecOptions extends BackendOptions {
  /** k, the number of pieces that data is cut into. Any k shards give it back. */
  dataShards: number;
  /** m, the number of shards that are added, and so the number that may be lost. */
  parityShards: number;
  /** The default is `vandermonde`. */
  matrix?: ShardMatrix;
}

/** What `ShardCodec.decode` gives. */
export interface DecodedShards {
  /** The data, in a new array. */
  data: Uint8Array<ArrayBuffer>;
  /** The places of the shards that were given but are wrong, ascending. */
  corrupt: number[];
}

/** Turns data into k + m shards of equal length, of which any k give it back. No method changes a shard it is given. */
export interface ShardCodec {
  /** k, the number of shards that hold data. */
  readonly dataShards: number;
  /** m, the number of shards that hold parity. */
  readonly parityShards: number;
  /** Whose parity it matches. */
  readonly matrix: ShardMatrix;
  /** Where its work runs. */
  readonly backend: Backend;
  /** k pieces of ceil(length / k) bytes, filled up with zeros, then m of parity. Each has a new buffer of its own. */
  encode(data: Bytes): Uint8Array<ArrayBuffer>[];
  /**
   * The first `length` bytes of the data, checked against the shards beyond the k that it needs. With s shards lost
   * and e corrupt it succeeds if 2e + s ≤ m. It throws `UncorrectableError` where it finds more damage than that.
   */
  decode(shards: Shards, length: number): DecodedShards;
  /** The m parity shards of k data shards, in new arrays, or written to the start of each array of `into`. */
  parity(dataShards: readonly Bytes[], options?: { into?: readonly Uint8Array[] }): Uint8Array[];
  /**
   * All k + m shards, or with `dataOnly` the first k. Those that were given are trusted, and come back uncopied.
   * It throws `UncorrectableError` if fewer than k are given.
   */
  reconstruct(shards: Shards, options?: { dataOnly?: boolean }): Uint8Array[];
  /** Whether all k + m shards agree with each other. */
  verify(shards: readonly Bytes[]): boolean;
}
