// How the record of a release reads its objects and its help, and the files that its lists are of.

/** One of each kind of object that the library hands out. */
export function samples(lib, standards) {
  const [crc, code] = [lib.createCrc('CRC-32'), lib.hamming(3)];
  return {
    Crc: crc,
    CrcModel: crc.model,
    Hasher: crc.hasher(),
    CrcAnalysis: lib.analyzeCrc('CRC-8'),
    Field: lib.GF(4),
    Polynomial: code.generator,
    QuotientRing: lib.quotientRing('x^2 + 1'),
    CyclicCode: code,
    Codec: lib.createCodec(code),
    WordCodec: lib.createWordCodec(code),
    Circuit: lib.encoderCircuit(code),
    ConstantMultiplier: lib.constantMultiplier(2, lib.GF(4)),
    ShardCodec: lib.createShardCodec({ dataShards: 2, parityShards: 1 }),
    NandCodec: standards.nand({ sectorBytes: 16, t: 1 }),
  };
}

export function membersOf(object) {
  if (object === Object.prototype) return [];
  const own = Object.getOwnPropertyNames(object).filter((name) => name !== 'constructor');
  return [...own, ...membersOf(Object.getPrototypeOf(object))];
}

/** Such as "-m, --model <>": a value's name may change, but not that there is one. */
export const flagsIn = (help) =>
  help.match(/^ {2}(-\w, )?--[\w-]+( <)?/gm).map((flag) => flag.trim().replace('<', '<>'));

export const FILES = {
  'a.bin': '123456789',
  empty: '',
  'two  spaces': 'x',
  Bär: 'y',
  'back\\slash': 'z',
  'line\nbreak': 'w',
};

export const TEXT = 'Nothing may be lost, and no failure may pass for a success.';

/** What its recovery sets protect. */
export const FOLDER = { 'd/text': TEXT, 'd/sub/Bär': 'y', 'd/empty': '' };
