// What the probes of consumer/ must report. CRCs come from zlib and from long division, and streams from the js backend.
import assert from 'node:assert/strict';
import { crc32 } from 'node:zlib';
import { createCodec, createCrc, reedSolomon } from 'cyclic-codes';
import { createPar2 } from 'cyclic-codes/par2';
import { golay24, nand } from 'cyclic-codes/standards';
import { split } from '../bulk/blobs.js';
import { crcByDivision } from '../support/crc.js';
import { bytesOf, errorsIn, LENGTH, SHARDS, SLICING } from './consumer/bulk-probe.js';
import { BIT_ERRORS, BYTE_ERRORS, data, GOLAY_MESSAGES } from './consumer/probe.js';

const js = { backend: 'js' };

const roundTrip = (codec, errors) => ({
  encoded: crc32(codec.encode(data)),
  decoded: crc32(data),
  corrected: crc32(String(errors)),
});

const RESULTS = {
  crc32: crc32(data),
  crc64: String(crcByDivision(createCrc('CRC-64/NVME').model, data)),
  reedSolomon: roundTrip(createCodec(reedSolomon({ n: 255, k: 223 }), js), BYTE_ERRORS),
  nand: roundTrip(nand({ sectorBytes: 512, t: 8, ...js }), BIT_ERRORS),
  golay: { encoded: crc32(golay24(js).encodeMany(GOLAY_MESSAGES)), decoded: crc32(GOLAY_MESSAGES) },
  piped: crcByDivision(createCrc('CRC-16/MODBUS').model, data),
};

/** What each job of consumer/bulk-probe.js must give for data of this length. No worker has a part in it. */
export async function bulkResults(length) {
  const bytes = bytesOf(length);
  const file = new File([bytes], 'data.bin');
  const shards = await split(bytes, { ...SHARDS, ...js }, { threads: 0 });
  const set = await createPar2([file], { ...SLICING, threads: 0 });
  return {
    encodeBlob: crc32(createCodec(reedSolomon({ n: 255, k: 223 }), js).encode(createCrc('CRC-64/NVME').append(bytes))),
    decodeBlob: { decoded: crc32(bytes), corrected: crc32(String(errorsIn(length))) },
    splitBlob: shards.map((shard) => crc32(shard)),
    joinBlobs: crc32(bytes),
    createPar2: await Promise.all(set.map(async (each) => [each.name, crc32(Buffer.from(await each.arrayBuffer()))])),
    verifyPar2: { status: 'repairable', lostSlices: [1, 2, 3] },
    repairPar2: [['data.bin', crc32(bytes)]],
  };
}

const BULK_RESULTS = await bulkResults(LENGTH);

function assertBulk(bulk) {
  const results = Object.entries(bulk).map(([name, { result, error }]) => [name, error ?? result]);
  assert.deepEqual(Object.fromEntries(results), BULK_RESULTS);
}

/** Right results, all from the wasm backend. */
export function assertOnWasm({ backends, refusals, results, bulk }) {
  assertBulk(bulk);
  assert.deepEqual([new Set(refusals), new Set(backends), results], [new Set([null]), new Set(['wasm']), RESULTS]);
}

/** Right results, all from the js backend, since wasm was refused for `reason`. */
export function assertFallback({ backends, refusals, results, bulk }, reason) {
  assertBulk(bulk);
  assert.deepEqual([new Set(backends), results], [new Set(['js']), RESULTS]);
  for (const refusal of refusals) assert.match(refusal, reason);
}

/** The output of consumer/import.js or consumer/require.cjs, which also sum a file. */
export function assertPrintedReport(text) {
  const report = JSON.parse(text);
  assertOnWasm(report);
  assert.equal(report.file, RESULTS.crc32);
}
