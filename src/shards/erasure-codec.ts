import { checkBoolean, checkChoice, checkInteger, checkOptions, wrongValue } from '../common/arguments.js';
import { type Bytes, toBytes } from '../common/bytes.js';
import { UncorrectableError } from '../common/errors.js';
import type { Backend } from '../kernels/backend.js';
import type { Matrix, MatrixKernel, Slices } from '../kernels/matrix/kernel.js';
import { matrixKernel } from '../kernels/matrix/select.js';
import { checkInto, checkShards } from './arguments.js';
import type { DecodedShards, ShardCodec, ShardCodecOptions, ShardMatrix, Shards } from './codec.js';
import { ShardCode } from './shard-code.js';

/** Each shard needs its own evaluation point in GF(256). */
const MAX_SHARDS = 256;

/** The bytes from `start` to `end` of the shards at `indices`. */
function sliceShards(shards: Slices, indices: readonly number[], start: number, end: number): Uint8Array[] {
  return indices.map((index) =>
    end - start === shards[index].length ? shards[index] : shards[index].subarray(start, end),
  );
}

/**
 * The indices of the shards that are not corrupt. The spare shards are compared with what the first k predict.
 * Where they differ, the bytes at that offset name some corrupt shards, and the comparison goes on without those.
 * If no shard is corrupt, this takes one pass.
 */
function findIntactShards(code: ShardCode, kernel: MatrixKernel, shards: Slices, present: number[]): number[] {
  const { k } = code;
  const size = shards[present[0]].length;
  const spare = present.length - k;
  let intact = present;
  for (let start = 0; intact.length > k; ) {
    const [sources, targets] = [intact.slice(0, k), intact.slice(k)];
    const matrix = code.matrixFor(sources, targets);
    const mismatch = kernel.compare(
      matrix,
      sliceShards(shards, sources, start, size),
      sliceShards(shards, targets, start, size),
    );
    if (mismatch < 0) break;
    start += mismatch;
    const bytes = intact.map((index) => shards[index][start]);
    const wrong = code.locate(intact, bytes, (spare >> 1) - (present.length - intact.length));
    if (!wrong) {
      const reason =
        spare === 1
          ? '1 spare shard cannot tell which is corrupt'
          : `more are corrupt than the ${spare >> 1} that ${spare} spare shards can locate`;
      throw new UncorrectableError(`the shards disagree at byte ${start}, and ${reason}`);
    }
    intact = intact.filter((index) => !wrong.includes(index));
  }
  return intact;
}

class ErasureCodec implements ShardCodec {
  readonly dataShards: number;
  readonly parityShards: number;
  readonly matrix: ShardMatrix;
  readonly backend: Backend;
  readonly #kernel: MatrixKernel;
  readonly #code: ShardCode;
  readonly #dataIndices: number[];
  readonly #parityMatrix: Matrix;

  constructor(k: number, m: number, matrix: ShardMatrix, kernel: MatrixKernel) {
    this.dataShards = k;
    this.parityShards = m;
    this.matrix = matrix;
    this.backend = kernel.backend;
    this.#kernel = kernel;
    this.#code = new ShardCode(k, m, matrix);
    this.#dataIndices = this.#code.indices.slice(0, k);
    this.#parityMatrix = this.#code.matrixFor(this.#dataIndices, this.#code.indices.slice(k));
  }

  encode(data: Bytes): Uint8Array<ArrayBuffer>[] {
    const bytes = toBytes(data);
    const k = this.dataShards;
    const size = Math.ceil(bytes.length / k);
    const shards = this.#code.indices.map(() => new Uint8Array(size));
    for (let i = 0; i < k; i++) shards[i].set(bytes.subarray(i * size, (i + 1) * size));
    this.#kernel.multiply(this.#parityMatrix, shards.slice(0, k), shards.slice(k));
    return shards;
  }

  decode(shards: Shards, length: number): DecodedShards {
    const given = checkShards('shards', shards, this.#code.indices.length, true);
    checkInteger('length', length, 0);
    const present = this.#present(given);
    const size = given[present[0]].length;
    checkInteger('length', length, 0, this.dataShards * size);
    const intact = findIntactShards(this.#code, this.#kernel, given, present);

    const data = new Uint8Array(length);
    const pieces = this.#dataIndices.map((index) => data.subarray(index * size, (index + 1) * size));
    const missing: number[] = [];
    for (const [index, piece] of pieces.entries()) {
      if (intact.includes(index)) piece.set(sliceShards(given, [index], 0, piece.length)[0]);
      else if (piece.length > 0) missing.push(index);
    }
    // The last piece may be short, so rebuild all missing pieces up to its length, and then the rest of the others.
    for (let start = 0; missing.length > 0; missing.pop()) {
      const end = pieces[missing[missing.length - 1]].length;
      if (end > start) this.#rebuild(given, intact, missing, sliceShards(pieces, missing, start, end), start);
      start = end;
    }
    return { data, corrupt: present.filter((index) => !intact.includes(index)) };
  }

  parity(dataShards: readonly Bytes[], options?: { into?: readonly Uint8Array[] }): Uint8Array[] {
    const { into } = checkOptions(options, ['into']);
    const inputs = checkShards('dataShards', dataShards, this.dataShards);
    const outputs =
      into === undefined
        ? this.#code.indices.slice(this.dataShards).map(() => new Uint8Array(inputs[0].length))
        : checkInto(into, this.parityShards, inputs);
    this.#kernel.multiply(this.#parityMatrix, inputs, outputs);
    return outputs;
  }

  reconstruct(shards: Shards, options?: { dataOnly?: boolean }): Uint8Array[] {
    const { dataOnly = false } = checkOptions(options, ['dataOnly']);
    const wanted = checkBoolean('dataOnly', dataOnly) ? this.#dataIndices : this.#code.indices;
    const given = checkShards('shards', shards, this.#code.indices.length, true);
    const present = this.#present(given);
    const result = wanted.map((index) => given[index] ?? new Uint8Array(given[present[0]].length));
    const lost = wanted.filter((index) => !given[index]);
    if (lost.length > 0)
      this.#rebuild(
        given,
        present,
        lost,
        lost.map((index) => result[index]),
        0,
      );
    return result;
  }

  verify(shards: readonly Bytes[]): boolean {
    const given = checkShards('shards', shards, this.#code.indices.length);
    return this.#kernel.compare(this.#parityMatrix, given.slice(0, this.dataShards), given.slice(this.dataShards)) < 0;
  }

  /** The indices of the shards that are not lost. Throws if there are fewer than k. */
  #present(shards: Slices): number[] {
    const { indices } = this.#code;
    const present = indices.filter((index) => shards[index]);
    if (present.length >= this.dataShards) return present;
    const lost = indices.length - present.length;
    throw new UncorrectableError(
      `${lost} of ${indices.length} shards are lost, and at most ${this.parityShards} may be`,
    );
  }

  /** Fills `outputs` with the bytes from `start` on of the shards at `targets`, from the first k that are `intact`. */
  #rebuild(shards: Slices, intact: number[], targets: number[], outputs: Slices, start: number): void {
    const sources = intact.slice(0, this.dataShards);
    const inputs = sliceShards(shards, sources, start, start + outputs[0].length);
    this.#kernel.multiply(this.#code.matrixFor(sources, targets), inputs, outputs);
  }
}

/**
 * An erasure codec, which spreads data over disks, servers or packets so that any `parityShards` of them may be lost.
 *
 * @example
 * const codec = createShardCodec({ dataShards: 4, parityShards: 2 });
 * const shards = codec.encode(bytes);
 * const { data } = codec.decode([null, null, ...shards.slice(2)], bytes.length);
 */
export function createShardCodec(options: ShardCodecOptions): ShardCodec {
  const known = ['dataShards', 'parityShards', 'matrix', 'backend'] as const;
  const { dataShards, parityShards, matrix = 'vandermonde', backend } = checkOptions(options, known);
  const k = checkInteger('dataShards', dataShards, 1, MAX_SHARDS - 1);
  const m = checkInteger('parityShards', parityShards, 1, MAX_SHARDS - 1);
  if (k + m > MAX_SHARDS) throw wrongValue('dataShards + parityShards', `at most ${MAX_SHARDS}`, k + m);
  const choice = checkChoice<ShardMatrix>('matrix', matrix, ['vandermonde', 'cauchy', 'zfec']);
  return new ErasureCodec(k, m, choice, matrixKernel(backend));
}
