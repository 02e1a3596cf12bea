// The known answers come from other implementations and from published examples.
import { GF } from 'cyclic-codes';
import * as standards from 'cyclic-codes/standards';
import { describe, expect, test } from 'vitest';
import { flipBits, toHex } from '../support/bytes.js';
import { damageStream, expectSame } from '../support/codec.js';
import { randomBytes, randomPositions, randomSource } from '../support/random.js';

const PRESETS = { ...standards };
const { ccsds, dabPlus, dvbS2, g709, nand } = PRESETS;
const counting = (length) => Uint8Array.from({ length }, (_, i) => i);

describe.each(['wasm', 'js'])('%s', (backend) => {
  const make = (name, options) => PRESETS[name]({ ...options, backend });

  test.each([
    ['dvbT', {}, '311d78d6c860f878b7189f1a54961d5f'],
    ['atsc', {}, 'cd2b87ceb3f66634b83f259b809b8d463741f76b'],
    ['dabPlus', {}, 'a28a690cea30bdd4a35c'],
    ['ccsds', {}, '4ffb92dd557ec67f27fb8982cf58f8fd028ad117fcef6b2793d0418826578651'],
    ['ccsds', { t: 8, dualBasis: false }, '2aa9a33235aefe260e3c55be8f495000'],
    ['dvbS2', { frame: 'normal', rate: '1/4' }, '9627bdc708c4e5f2c7e9c9b919fd918bc1ed6c7818e1a850'],
    ['dvbS2', { frame: 'short', rate: '1/4' }, '7229a75c4ea880c64cfa7a70213125b233a757e8a4'],
  ])('%s %j gives the known parity of 0, 1, 2, …, and corrects t errors', (name, options, parity) => {
    const codec = make(name, options);
    const data = counting(codec.chunkLength);
    const stream = codec.encode(data);
    expect([codec.backend, toHex(stream)]).toEqual([backend, toHex(data) + parity]);
    const { received, changed } = damageStream(randomSource(1), codec, stream, () => [codec.code.t, 0]);
    expect(codec.decode(received)).toEqual({ data, corrected: changed });
  });

  test.each([
    ['dataMatrix', { n: 8, k: 3 }, [142, 164, 186, 114, 25, 5, 88, 102]],
    ['aztec', { bits: 4, n: 7, k: 2 }, [0, 9, 12, 2, 3, 1, 9]],
    ['aztec', { bits: 12, n: 11, k: 7 }, [4095, 0, 1792, 2047, 4095, 0, 291, 3472, 2350, 3494, 575]],
    ['maxiCode', { n: 20, k: 10 }, [4, 13, 63, 1, 24, 9, 59, 3, 15, 4, 50, 2, 42, 51, 53, 34, 22, 20, 5, 16]],
    ['pdf417', { n: 9, k: 5 }, [5, 453, 178, 121, 239, 452, 327, 657, 619]],
  ])('%s %j gives a known block', (name, options, block) => {
    const message = block.slice(0, options.k);
    expect([...make(name, options).encode(message)]).toEqual(block);
    expect([...make(name, options).decode(block.with(1, 1)).data]).toEqual(message);
  });

  test.each([
    ['qrFormat', 1, 0x5125],
    ['qrVersion', 7, 0x07c94],
    ['pocsag', 0x7cd215d8 >>> 11, 0x7cd215d8],
    ['pocsag', 0x7a89c197 >>> 11, 0x7a89c197],
    ['golay24', 1, 0x18eb],
  ])('%s encodes %i as %i', (name, message, word) => {
    const codec = make(name);
    expect(codec.encode(message)).toBe(word);
    expect(codec.decode(word ^ (2 ** codec.code.t - 1))).toEqual({ message, errors: codec.code.t });
  });

  test('ethernetKp4 gives the known parity of 1023, 1022, …', () => {
    const stream = make('ethernetKp4').encode(Array.from({ length: 514 }, (_, i) => 1023 - i));
    expect([stream.length, ...stream.subarray(514, 517), stream.at(-1)]).toEqual([544, 891, 340, 52, 563]);
  });

  test('CCSDS in the dual basis takes short frames, bursts and erasures', () => {
    const codec = ccsds({ interleave: 5, backend });
    const data = randomBytes(3001);
    const erasures = Array.from({ length: 160 }, (_, i) => 3000 + i);
    expect(codec.decode(codec.encode(data).fill(0, 10, 90).fill(0, 3000, 3160), { erasures }).data).toEqual(data);
  });

  test.each([{}, { swapBits: true }, { mtd: true }, { swapBits: true, mtd: true }])(
    'NAND %j corrects and lists bits as they are given, and ignores the spare ones',
    (options) => {
      const codec = nand({ sectorBytes: 512, t: 4, backend, ...options });
      const data = randomBytes(3 * 512);
      const bits = randomPositions(randomSource(1), 4, 8 * 518).map((bit) => 8 * 519 + bit);
      const spare = 8 * 518 + (options.swapBits ? 0 : 7);
      expect(codec.decode(flipBits(codec.encode(data), [...bits, spare]))).toEqual({ data, corrected: bits });
      const erased = [0, 1, 2, 9, 10, 11, 12, 20];
      expect(codec.decode(flipBits(codec.encode(data), erased), { erasures: erased })).toEqual({
        data,
        corrected: erased,
      });
    },
  );

  test('NAND’s options are a mirror and a mask on the plain ECC', () => {
    const ecc = (data, options) =>
      nand({ sectorBytes: 512, t: 4, backend, ...options })
        .encode(data)
        .subarray(512);
    const mirror = (bytes) =>
      bytes.map((byte) => Number.parseInt([...byte.toString(2).padStart(8, '0')].reverse().join(''), 2));
    const [data, erased] = [randomBytes(512), new Uint8Array(512).fill(0xff)];
    expect(ecc(data, { swapBits: true })).toEqual(mirror(ecc(mirror(data))));
    expect(ecc(data, { mtd: true })).toEqual(ecc(data).map((byte, i) => byte ^ ~ecc(erased)[i]));
    expect(toHex(ecc(erased, { mtd: true }))).toBe('ff'.repeat(7));
  });

  test('NAND’s ECC is ceil(m·t / 8) bytes, also where the generator is shorter', () => {
    expect(toHex(nand({ sectorBytes: 2, t: 3, backend }).encode([0x65, 0x22]))).toBe('6522015e');
    const codec = nand({ sectorBytes: 1, t: 9, backend });
    const stream = codec.encode([1, 2, 3]);
    expect([codec.code.n - codec.code.k, stream.length]).toEqual([45, 3 * (1 + 7)]);
    expectSame(codec.decode(flipBits(stream, [64, 70, 100])).data, [1, 2, 3]);
  });
});

test('every DVB-S2 code has the standard’s parity', () => {
  const parity = (frame) => (rate) => {
    const { code } = dvbS2({ frame, rate });
    return code.n - code.k;
  };
  const rates = ['1/4', '1/3', '2/5', '1/2', '3/5', '2/3', '3/4', '4/5', '5/6', '8/9'];
  expect([...rates, '9/10'].map(parity('normal'))).toEqual([192, 192, 192, 192, 192, 160, 192, 192, 160, 128, 128]);
  expect(new Set(rates.map(parity('short')))).toEqual(new Set([168]));
});

test('presets have their standards’ depths and fields', () => {
  expect([g709().chunkLength, g709().encodedLength(3824), dabPlus({ interleave: 12 }).chunkLength]).toEqual([
    3824, 4080, 1320,
  ]);
  expect(ccsds().code.field.equals(GF(256, { modulus: 0x187 }))).toBe(true);
});

test.each([
  ['qr', undefined, TypeError],
  ['qr', { n: 300, k: 200 }, RangeError],
  ['aztec', { bits: 5, n: 7, k: 2 }, RangeError],
  ['dvbT', { interleave: 12 }, TypeError],
  ['ccsds', { interleave: 6 }, RangeError],
  ['ccsds', { t: 4 }, RangeError],
  ['dvbS2', { frame: 'short', rate: '9/10' }, RangeError],
  ['nand', { sectorBytes: 8192, t: 8 }, RangeError],
  ['nand', { sectorBytes: 512, t: 8, modulus: 0x11d }, RangeError],
  ['nand', { sectorBytes: 8, t: 2, modulus: 0x11b }, /primitive/],
  ['golay24', { extend: false }, TypeError],
])('%s refuses %j', (name, options, error) => expect(() => PRESETS[name](options)).toThrow(error));

test('NAND takes whole sectors only', () => {
  const codec = nand({ sectorBytes: 512, t: 8 });
  expect(() => codec.encode(new Uint8Array(600))).toThrow(/whole sectors of 512 bytes; received 600/);
  expect(() => codec.decode(new Uint8Array(600))).toThrow(/whole sectors of 525 bytes/);
});
