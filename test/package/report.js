// What consumer/probe.js must report. CRCs come from zlib and from long division, and streams from the js backend.
import assert from 'node:assert/strict';
import { crc32 } from 'node:zlib';
import { createCodec, createCrc, reedSolomon } from 'cyclic-codes';
import { golay24, nand } from 'cyclic-codes/standards';
import { crcByDivision } from '../support/crc.js';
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

/** Right results, all from the wasm backend. */
export function assertOnWasm({ backends, refusals, results }) {
  assert.deepEqual([new Set(refusals), new Set(backends), results], [new Set([null]), new Set(['wasm']), RESULTS]);
}

/** Right results, all from the js backend, since wasm was refused for `reason`. */
export function assertFallback({ backends, refusals, results }, reason) {
  assert.deepEqual([new Set(backends), results], [new Set(['js']), RESULTS]);
  for (const refusal of refusals) assert.match(refusal, reason);
}

/** The output of consumer/import.js or consumer/require.cjs, which also sum a file. */
export function assertPrintedReport(text) {
  const report = JSON.parse(text);
  assertOnWasm(report);
  assert.equal(report.file, RESULTS.crc32);
}
