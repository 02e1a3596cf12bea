// The three most used CRCs as plain functions. They need no catalogue, so a bundle of one stays small.
//
// Each is reflected, with `init` and `xorout` all ones: its register is the complement of its value.
// The 32-bit ones call their kernels directly for bytes: the call site in `absorb` is shared by all kernels, so it
// turns polymorphic and then costs a third of a short input's time.
import type { Bytes } from '../common/bytes.js';
import type { CrcKernel } from '../kernels/crc/kernel.js';
import { crcKernel, preferringBun } from '../kernels/crc/select.js';
import { absorb } from './absorb.js';
import { checkNarrow, checkWide } from './value.js';

const ONES_64 = 0xffffffffffffffffn;

let isoHdlc: CrcKernel<number> | undefined;
let iscsi: CrcKernel<number> | undefined;
let nvme: CrcKernel<bigint> | undefined;

/**
 * The CRC-32 of gzip, zip, PNG and Ethernet, unsigned. `previous` is the CRC of what came before.
 *
 * @example
 * crc32('123456789'); // 0xcbf43926
 * crc32('6789', crc32('12345')); // the same
 */
export function crc32(data: Bytes, previous?: number): number {
  isoHdlc ??= preferringBun(crcKernel({ width: 32, poly: 0x04c11db7n, refin: true }) as CrcKernel<number>);
  const register = previous === undefined ? -1 : ~checkNarrow('previous', previous, 32);
  const direct = data instanceof Uint8Array && data.length > 0;
  return ~(direct ? isoHdlc.update(register, data, 0, data.length) : absorb(isoHdlc, register, data)) >>> 0;
}

/** The CRC-32C of iSCSI, ext4 and cloud storage, unsigned. `previous` is the CRC of what came before. */
export function crc32c(data: Bytes, previous?: number): number {
  iscsi ??= crcKernel({ width: 32, poly: 0x1edc6f41n, refin: true }) as CrcKernel<number>;
  const register = previous === undefined ? -1 : ~checkNarrow('previous', previous, 32);
  const direct = data instanceof Uint8Array && data.length > 0;
  return ~(direct ? iscsi.update(register, data, 0, data.length) : absorb(iscsi, register, data)) >>> 0;
}

/** The CRC-64/NVME of NVMe and Amazon S3. `previous` is the CRC of what came before. */
export function crc64nvme(data: Bytes, previous?: bigint): bigint {
  nvme ??= crcKernel({ width: 64, poly: 0xad93d23594c93659n, refin: true }) as CrcKernel<bigint>;
  return absorb(nvme, previous === undefined ? ONES_64 : checkWide('previous', previous, 64) ^ ONES_64, data) ^ ONES_64;
}
