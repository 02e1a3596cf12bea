// The CRC libraries that we are compared with. Each function gives a contender for `data`.
import zlib from 'node:zlib';
import { Crc64Nvme } from '@aws-sdk/crc64-nvme';
import native from '@node-rs/crc32';
import crcPackage from 'crc';
import sheetJs from 'crc-32';
import { createCrc } from 'cyclic-codes/crc';
import { createCRC32, createCRC64 } from 'hash-wasm';
import jsCrc from 'js-crc';

const hashWasm32 = await createCRC32();
// hash-wasm takes the polynomial reflected.
const hashWasm64 = await createCRC64('9a6c9329ac4bc9b5');

/** A contender whose result, as a number, a bigint or hex, must be what our `js` backend gives for `model`. */
export function contender(name, model, data, run, read = (result) => result) {
  const check = async (result) => {
    const value = await read(result);
    const unsigned = typeof value === 'string' ? `0x${value}` : typeof value === 'number' ? value >>> 0 : value;
    return BigInt(unsigned) === BigInt(createCrc(model, { backend: 'js' }).compute(data));
  };
  return { name, run, check };
}

export function crc32Peers(data) {
  const buffer = Buffer.from(data.buffer, data.byteOffset, data.length);
  return [
    contender('@node-rs/crc32', 'CRC-32', data, () => native.crc32(buffer)),
    contender('node:zlib', 'CRC-32', data, () => zlib.crc32(data)),
    yardstick(data, 'hash-wasm'),
    pureJs(data),
    contender('crc', 'CRC-32', data, () => crcPackage.crc32(buffer)),
    contender('js-crc', 'CRC-32', data, () => jsCrc.crc32(data)),
  ];
}

export const pureJs = (data) => contender('crc-32', 'CRC-32', data, () => sheetJs.buf(data));

export const YARDSTICK = "hash-wasm's CRC-32";

/** What work that has no peer of its own is measured against. */
export function yardstick(data, name = YARDSTICK) {
  return contender(name, 'CRC-32', data, () => hashWasm32.init().update(data).digest());
}

export const crc32cPeers = (data) => [contender('@node-rs/crc32', 'CRC-32C', data, () => native.crc32c(data))];

export function crc64Peers(data) {
  const aws = () => {
    const hasher = new Crc64Nvme();
    hasher.update(data);
    return hasher;
  };
  const digest = async (hasher) => Buffer.from(await hasher.digest()).toString('hex');
  return [
    contender('hash-wasm', 'CRC-64/NVME', data, () => hashWasm64.init().update(data).digest()),
    contender('@aws-sdk/crc64-nvme', 'CRC-64/NVME', data, aws, digest),
  ];
}
