// What goes wrong for users of other CRC libraries.
import { runInNewContext } from 'node:vm';
import zlib from 'node:zlib';
import { crc32, crc32c, crc64nvme, createCrc } from 'cyclic-codes/crc';
import { describe, expect, test } from 'vitest';
import { fromHex, toHex } from '../support/bytes.js';
import { randomBytes } from '../support/random.js';

describe.each(['wasm', 'js'])('%s', (backend) => {
  const crc = (name = 'CRC-32') => createCrc(name, { backend });

  test('results are unsigned', () => {
    expect(crc().compute(fromHex('4948445200000020000000200802000000'))).toBe(0xfc18eda3);
  });

  test('a previous value of 0 is a value', () => {
    expect(crc('modbus').compute('1', 0)).toBe(crc('CRC-16/ARC').compute('1'));
    expect(crc('modbus').compute('1', 0)).not.toBe(crc('modbus').compute('1'));
  });

  test('text is UTF-8 as TextEncoder gives it', () => {
    expect(['\u{24b62}', 'a\ud800b', '\xff'].map((text) => crc().compute(text))).toEqual([
      0x5a223c67, 0xd0b99122, 0xfad0386f,
    ]);
    expect(crc().compute([0xff])).toBe(0xff000000);
  });

  test('long text is not cut inside a surrogate pair', () => {
    for (const text of ['\u{24b62}'.repeat(50_000), `a${'\u{24b62}'.repeat(50_000)}`, '€'.repeat(70_000)]) {
      expect(crc().compute(text)).toBe(zlib.crc32(text));
    }
  });

  test('a view is the bytes that it covers', () => {
    const padded = new TextEncoder().encode('..12345678..');
    const { buffer } = padded.slice(2, 10);
    const shared = new Uint8Array(new SharedArrayBuffer(8));
    shared.set(padded.subarray(2, 10));
    const foreign = runInNewContext('new Uint8Array([49, 50, 51, 52, 53, 54, 55, 56])');
    const views = [new DataView(padded.buffer, 2, 8), new Uint16Array(buffer), padded.subarray(2, 10), foreign];
    for (const data of [
      ...views,
      buffer,
      shared.buffer,
      foreign.buffer,
      runInNewContext('[49,50,51,52,53,54,55,56]'),
    ]) {
      expect(crc().compute(data)).toBe(0x9ae0daaf);
    }
  });

  test('what is not bytes is refused', () => {
    for (const data of [5, null, undefined, {}, ['a'], new Set([1])])
      expect(() => crc().compute(data)).toThrow(TypeError);
    for (const data of [[256], [-1], [0.5]]) expect(() => crc().compute(data)).toThrow(RangeError);
  });

  test('hex text is text', () => {
    expect([fromHex('08000001'), '08000001'].map((data) => crc('modbus').compute(data))).toEqual([0x84c3, 0xf365]);
  });

  test('a value is not its wire order', () => {
    expect(crc('modbus').compute(fromHex('0103020184'))).toBe(0xb7b9);
    expect(toHex(crc('modbus').append(fromHex('0103020184')))).toBe('0103020184b9b7');
  });

  test('the models called CCITT differ', () => {
    const data = fromHex('66236366675f676574400d0a');
    expect([crc('kermit').compute(data), crc('CRC-16/IBM-3740').compute(data)]).toEqual([0x5288, 0x73e1]);
    expect(() => crc('CRC-CCITT')).toThrow(RangeError);
  });

  test('base64 is big-endian and padded, as cloud storage wants', () => {
    const digests = ['crc32', 'crc32c', 'crc64nvme'].map((name) =>
      crc(name).hasher().update('123456789').digest('base64'),
    );
    expect(digests).toEqual(['y/Q5Jg==', '4waSgw==', 'rosUhgp5mIg=']);
  });

  test('the CRCs of parts can be joined, at any length', () => {
    expect(crc().combine(crc32('foo'), crc32('bar'), 3)).toBe(0x9ef61f95);
    const fourGiB = crc().combine(0x4dbdf21c, 0x4dbdf21c, 2 ** 31);
    expect(crc().combine(crc32([0]), fourGiB, 2n ** 32n)).toBe(0x41d912ff);
  });

  test('a message may have any number of bits', () => {
    expect(crc({ width: 6, poly: 0x21 }).computeBits([0b10111101, 0b00010111], 13)).toBe(0x2f);
  });
});

test('the shortcuts are their models, and resume', () => {
  const data = randomBytes(70_000);
  for (const [shortcut, name] of [
    [crc32, 'CRC-32'],
    [crc32c, 'CRC-32C'],
    [crc64nvme, 'CRC-64/NVME'],
  ]) {
    expect(shortcut(data.subarray(9), shortcut(data.subarray(0, 9)))).toBe(
      createCrc(name, { backend: 'js' }).compute(data),
    );
    expect(() => shortcut(data, null)).toThrow(TypeError);
    expect(() => shortcut(data, 0.5)).toThrow(RangeError);
  }
});

test('a signed previous value of 32 bits is read as unsigned', () => {
  expect(crc32('bar', crc32('foo') | 0)).toBe(0x9ef61f95);
  expect(createCrc('CRC-32').compute('bar', crc32('foo') | 0)).toBe(0x9ef61f95);
  expect(() => createCrc('modbus').compute('', -1)).toThrow(RangeError);
  expect(() => crc32('', 2 ** 32)).toThrow(RangeError);
});

test('the CRC in the trailer of gzip data is ours', () => {
  for (const length of [0, 1, 1000, 300_000]) {
    const gzip = zlib.gzipSync(randomBytes(length));
    expect(crc32(zlib.gunzipSync(gzip))).toBe(gzip.readUInt32LE(gzip.length - 8));
    expect(createCrc('CRC-32').verify(Buffer.concat([randomBytes(length), gzip.subarray(-8, -4)]))).toBe(true);
  }
});

test('methods work as callbacks, and an index is not taken for the CRC so far', () => {
  const { compute, append, verify, hasher } = createCrc('modbus');
  expect([compute('123456789'), compute('6789', compute('12345'))]).toEqual([0x4b37, 0x4b37]);
  expect(['123456789', '123456789'].map(compute)).toEqual([0x4b37, 0x4b37]);
  expect(['a', 'b'].map(append).every(verify)).toBe(true);
  expect(hasher().update('123456789').value()).toBe(0x4b37);
});
