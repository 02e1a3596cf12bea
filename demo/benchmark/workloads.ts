// The work that is timed, and who competes at it. The peers are loaded only with this file.
import GenericGF from '@zxing/library/esm/core/common/reedsolomon/GenericGF.js';
import ReedSolomonDecoder from '@zxing/library/esm/core/common/reedsolomon/ReedSolomonDecoder.js';
import ReedSolomonEncoder from '@zxing/library/esm/core/common/reedsolomon/ReedSolomonEncoder.js';
import { buf as sheetJsCrc32 } from 'crc-32';
import { buf as sheetJsCrc32c } from 'crc-32/crc32c.js';
import { type Backend, createCodec, createCrc, reedSolomon } from 'cyclic-codes';
import { createCRC32, createCRC64, type IHasher } from 'hash-wasm';
import jsCrc from 'js-crc/models';

/** Does the work once. */
export type Run = () => unknown;

export interface Contender {
  name: string;
  ours: boolean;
  /** Sets up, untimed. It throws where the contender cannot run. */
  prepare(): Run | Promise<Run>;
}

export interface Workload {
  /** The data that one run gets through. */
  bytes: number;
  contenders: Contender[];
  isRight(result: unknown): boolean;
}

const [N, K] = [255, 223];

function randomBytes(length: number): Uint8Array {
  return Uint8Array.from({ length }, () => Math.random() * 256);
}

function bothBackends(prepare: (backend: Backend) => Run): Contender[] {
  return (['wasm', 'js'] as const).map((backend) => ({
    name: `cyclic-codes (${backend})`,
    ours: true,
    prepare: () => prepare(backend),
  }));
}

/** For each peer, what makes its CRC function. That may give a signed number or hex digits. */
type CrcPeers = Record<string, () => CrcFunction | Promise<CrcFunction>>;
type CrcFunction = (data: Uint8Array) => number | string;

async function hashWasm(made: Promise<IHasher>): Promise<CrcFunction> {
  const hasher = await made;
  return (data) => hasher.init().update(data).digest();
}

function crcWorkload(model: string, size: number, peers: CrcPeers): Workload {
  const data = randomBytes(size);
  const expected = BigInt(createCrc(model, { backend: 'js' }).compute(data));
  const ours = bothBackends((backend) => {
    const crc = createCrc(model, { backend });
    return () => crc.compute(data);
  });
  const theirs = Object.entries(peers).map(([name, make]) => ({
    name,
    ours: false,
    async prepare() {
      const compute = await make();
      return () => compute(data);
    },
  }));
  const isRight = (value: unknown): boolean => {
    if (typeof value === 'number') return BigInt(value >>> 0) === expected;
    return (typeof value === 'string' ? BigInt(`0x${value}`) : value) === expected;
  };
  return { bytes: size, contenders: [...ours, ...theirs], isRight };
}

/** ZXing works in place on one block of 32-bit symbols. */
function zxing(input: Uint8Array, from: number, to: number, convert: (word: Int32Array) => void): Contender {
  const blocks = input.length / from;
  const [word, output] = [new Int32Array(N), new Uint8Array(blocks * to)];
  const run = (): Uint8Array => {
    for (let block = 0; block < blocks; block++) {
      word.set(input.subarray(block * from, (block + 1) * from));
      convert(word);
      output.set(word.subarray(0, to), block * to);
    }
    return output;
  };
  return { name: '@zxing/library', ours: false, prepare: () => run };
}

/** RS(255,223) as QR codes define it, on whole blocks. With a number of `errors` a block, the work is to decode. */
function reedSolomonWorkload(size: number, errors?: number): Workload {
  const codecOn = (backend: Backend) => createCodec(reedSolomon({ n: N, k: K, firstRoot: 0 }), { backend });
  const data = randomBytes(K * Math.round(size / K));
  const stream = codecOn('js').encode(data) as Uint8Array;
  const expected = errors === undefined ? stream : data;
  const stride = Math.floor(N / (errors || 1));
  for (let start = 0; start < stream.length; start += N) {
    for (let i = 0; i < (errors ?? 0); i++) {
      stream[start + i * stride + Math.floor(Math.random() * stride)] ^= 1 + Math.random() * 255;
    }
  }

  const ours = bothBackends((backend) => {
    const [codec, into] = [codecOn(backend), new Uint8Array(expected.length)];
    return errors === undefined ? () => codec.encode(data, { into }) : () => codec.decode(stream, { into }).data;
  });
  const field = GenericGF.QR_CODE_FIELD_256;
  const [encoder, decoder] = [new ReedSolomonEncoder(field), new ReedSolomonDecoder(field)];
  const peer =
    errors === undefined
      ? zxing(data, K, N, (word) => encoder.encode(word, N - K))
      : zxing(stream, N, K, (word) => decoder.decode(word, N - K));
  const isRight = (bytes: unknown): boolean =>
    bytes instanceof Uint8Array && bytes.length === expected.length && bytes.every((byte, i) => byte === expected[i]);
  return { bytes: data.length, contenders: [...ours, peer], isRight };
}

// hash-wasm takes its polynomials reflected.
export const workloads = {
  crc32: (size: number) =>
    crcWorkload('CRC-32', size, {
      'hash-wasm': () => hashWasm(createCRC32()),
      'crc-32': () => sheetJsCrc32,
      'js-crc': () => jsCrc.crc_32_iso_hdlc,
    }),
  crc32c: (size: number) =>
    crcWorkload('CRC-32C', size, {
      'hash-wasm': () => hashWasm(createCRC32(0x82f63b78)),
      'crc-32': () => sheetJsCrc32c,
      'js-crc': () => jsCrc.crc_32_iscsi,
    }),
  crc64: (size: number) =>
    crcWorkload('CRC-64/NVME', size, {
      'hash-wasm': () => hashWasm(createCRC64('9a6c9329ac4bc9b5')),
      'js-crc': () => jsCrc.crc_64_nvme,
    }),
  crc16: (size: number) => crcWorkload('CRC-16/MODBUS', size, { 'js-crc': () => jsCrc.crc_16_modbus }),
  encode: (size: number) => reedSolomonWorkload(size),
  decodeClean: (size: number) => reedSolomonWorkload(size, 0),
  decodeDamaged: (size: number) => reedSolomonWorkload(size, 16),
};
