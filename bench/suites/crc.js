import native from '@node-rs/crc32';
import sheetJs from 'crc-32';
import { crc32, crc32c, crc64nvme, crcCatalogue, createCrc } from 'cyclic-codes/crc';
import { contender, crc32cPeers, crc32Peers, crc64Peers, pureJs, YARDSTICK, yardstick } from '../crc-peers.js';
import { KiB, MiB, sampleBytes, sizeName } from '../data.js';

const OURS = 'cyclic-codes';
const CRC32_TARGETS = [
  [16, { 'crc-32': 1 }],
  [64, { 'crc-32': 1 }],
  [KiB, { 'crc-32': 1.5 }],
  [16 * KiB, { 'hash-wasm': 4 }],
  [MiB, { '@node-rs/crc32': 1, 'node:zlib': 2.5, 'hash-wasm': 5 }],
  [8 * MiB, {}],
  [64 * MiB, { 'hash-wasm': 4 }],
];

/** What no WebAssembly CRC can pass: the copy into its window, with no work done there. */
function copyCeiling(data) {
  const window = new Uint8Array(new WebAssembly.Memory({ initial: 1 }).buffer, 0, 16 * KiB);
  const run = () => {
    for (let at = 0; at < data.length; at += window.length) window.set(new Uint8Array(data.buffer, at, window.length));
  };
  return { name: 'the copy alone', run, check: () => Buffer.compare(window, data.subarray(-window.length)) === 0 };
}

/** Of `models`, the one that we sum slowest. The timing here only picks it; the case measures it afresh. */
function slowest(models, data) {
  const times = models.map((model) => {
    const crc = createCrc(model);
    let least = Number.POSITIVE_INFINITY;
    for (let i = 0; i < 24; i++) {
      const start = performance.now();
      crc.compute(data);
      least = Math.min(least, performance.now() - start);
    }
    return least;
  });
  return models[times.indexOf(Math.max(...times))];
}

function customModels(width) {
  const polys = new BigUint64Array(sampleBytes(8 * 12).buffer);
  return Array.from(polys, (poly, i) => ({ width, poly: BigInt.asUintN(width, poly) | 1n, refin: i % 2 === 0 }));
}

function* anyModel() {
  for (const [width, target] of [
    [32, 3],
    [64, 1.7],
  ]) {
    const listed = crcCatalogue.filter((model) => model.width <= width && model.width > width - 32);
    for (const [kind, models] of [
      ['catalogue', listed],
      ['custom', customModels(width)],
    ]) {
      const setUp = () => {
        const data = sampleBytes(MiB);
        const crc = createCrc(slowest(models, data));
        const contenders = [contender(OURS, crc.model, data, () => crc.compute(data)), yardstick(data)];
        return { bytes: MiB, contenders, targets: { [YARDSTICK]: target } };
      };
      yield { name: `The slowest ${kind} model to width ${width}, 1 MiB`, setUp };
    }
  }
}

function batch(data) {
  const crc = createCrc('CRC-32');
  const ends = Uint32Array.from({ length: data.length / 64 }, (_, i) => 64 * (i + 1));
  const records = Array.from(ends, (end) => data.subarray(end - 64, end));
  const check = (results) => records.every((record, i) => results[i] === sheetJs.buf(record) >>> 0);
  const oneByOne = () => {
    const results = new Uint32Array(records.length);
    for (let i = 0; i < records.length; i++) results[i] = sheetJs.buf(records[i]);
    return results;
  };
  return {
    contenders: [
      { name: OURS, run: () => crc.computeMany(data, ends), check },
      { name: 'crc-32', run: oneByOne, check },
    ],
    targets: { 'crc-32': 2 },
  };
}

/** A case on `bytes` of sample data, for which `make` gives the contenders and targets. */
const sized = (name, bytes, make) => ({ name, bytes, setUp: () => make(sampleBytes(bytes)) });

function crc32Case(data, targets) {
  // The two slowest peers would take a second a call.
  const peers = crc32Peers(data).slice(0, data.length > MiB ? -2 : undefined);
  const contenders = [contender(OURS, 'CRC-32', data, () => crc32(data)), ...peers];
  if (data.length >= MiB) contenders.push(copyCeiling(data));
  return { contenders, targets };
}

/** As a stream arrives. The add-on has no hasher, but continues from a CRC. */
function inChunks(model, data, addOn) {
  const size = 64 * KiB;
  const chunks = Array.from({ length: data.length / size }, (_, i) => Buffer.from(data.buffer, i * size, size));
  const crc = createCrc(model);
  const ours = () => chunks.reduce((hasher, chunk) => hasher.update(chunk), crc.hasher()).value();
  const theirs = () => chunks.reduce((value, chunk) => addOn(chunk, value), 0);
  const peers = addOn ? [contender('@node-rs/crc32', model, data, theirs)] : [];
  return { contenders: [contender(OURS, model, data, ours), ...peers] };
}

function jsBackend(data) {
  const fallback = createCrc('CRC-32', { backend: 'js' });
  const expected = sheetJs.buf(data) >>> 0;
  return {
    contenders: [{ name: OURS, run: () => fallback.compute(data), check: (crc) => crc === expected }, pureJs(data)],
    targets: { 'crc-32': 0.9 },
  };
}

export default function* () {
  for (const [bytes, targets] of CRC32_TARGETS) {
    yield sized(`CRC-32, ${sizeName(bytes)}`, bytes, (data) => crc32Case(data, targets));
  }
  yield sized('CRC-32C, 1 MiB', MiB, (data) => ({
    contenders: [contender(OURS, 'CRC-32C', data, () => crc32c(data)), ...crc32cPeers(data)],
    targets: { '@node-rs/crc32': 1.7 },
  }));
  yield sized('CRC-64/NVME, 1 MiB', MiB, (data) => ({
    contenders: [contender(OURS, 'CRC-64/NVME', data, () => crc64nvme(data)), ...crc64Peers(data)],
    targets: { 'hash-wasm': 3 },
  }));
  yield sized('CRC-64/XZ, 1 MiB', MiB, (data) => {
    const xz = createCrc('CRC-64/XZ');
    return { contenders: [contender(OURS, xz.model, data, () => xz.compute(data))] };
  });
  for (const [model, addOn] of [['CRC-32', native.crc32], ['CRC-32C', native.crc32c], ['CRC-64/NVME']]) {
    yield sized(`A hasher of ${model}, 4 MiB in chunks of 64 KiB`, 4 * MiB, (data) => inChunks(model, data, addOn));
  }
  yield sized('computeMany, 64-byte records', MiB, batch);
  yield* anyModel();
  yield sized('The js backend, CRC-32, 1 MiB', MiB, jsBackend);
}
