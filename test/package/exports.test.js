// A released name must stay, and nothing internal may leak, so each change to these lists is a decision.
import { join } from 'node:path';
import ts from 'typescript';
import { expect, test } from 'vitest';
import manifest from '../../package.json' with { type: 'json' };
import { root } from '../support/cli.js';

const names = (...lists) => [...new Set(lists.join(' ').trim().split(/\s+/))].sort();

const CRC = {
  values: 'appendCrcStream crc32 crc32c crc64nvme crcCatalogue createCrc verifyCrcStream',
  types: `Backend BackendOptions ByteOrder ByteSource Bytes CatalogueModel Crc CrcModel CrcParameters CrcValue
    DigestOptions FrameOptions Hasher StreamOptions`,
};

const PAR2_TYPES = 'Par2FileReport Par2Options Par2Report Par2Stage';

const ENTRIES = {
  '.': {
    values: `${CRC.values}
      analyzeCrc findCrc forgeCrc forgeMask identifyCode identifyCrc recoverCrc repairFrame SearchLimitError
      cyclotomicCosets factorXnMinusOne GF minimalPolynomial polynomial quotientRing
      bch countCyclicCodes cyclicCode cyclicCodes findCyclicEquivalent fire golay hamming idealOf isCyclic reedSolomon
      constantMultiplier dividerCircuit encoderCircuit meggittCircuit multiplierCircuit
      createCodec createWordCodec decodeStream encodeStream multiplyMany packSymbols unpackSymbols UncorrectableError
      createShardCodec generateC generateVerilog`,
    types: `${CRC.types}
      CrcAnalysis CrcMatch RecoveredCrc RecoverOptions RecoveryCaveat RepairedFrame RepairOptions Sample
      CapturedFrame CodeMatch CrcFindings FindOptions FireParameters ForgeOptions FoundCrc FrameLayout
      Factor Field FieldOptions Polynomial PolynomialLike QuotientRing
      BchParameters CyclicCode CyclicCodeParameters CyclicEquivalent DecodedWord ReedSolomonParameters SyndromeEntry
      SearchOptions WordDecodeOptions
      Circuit CircuitRun ConstantMultiplier Tick
      Codec CodecOptions Damage Decoded DecodeOptions DecodeReport DecodeStreamOptions EncodeStreamOptions IntoOptions ResultSymbols
      SymbolData Symbols WordCodec WordCodecDecodeOptions WordCodecOptions
      DecodedFrame DecodeFrameOptions EncodeFrameOptions
      DecodedShards ShardCodec ShardCodecOptions ShardMatrix Shards SoftDecodedWord
      CAlgorithm COptions VerilogOptions`,
  },
  './crc': CRC,
  './standards': {
    values: `atsc aztec ccsds dabPlus dataMatrix dvbS2 dvbT ethernetKp4 g709 golay24 maxiCode nand pdf417 pocsag
      qr qrFormat qrVersion rds`,
    types: 'BlockOptions CcsdsOptions DvbS2Options DvbS2Rate NandCodec NandOptions RdsOptions',
  },
  './par2': {
    values: 'createPar2 repairPar2 UncorrectableError verifyPar2',
    types: `${PAR2_TYPES} CreatePar2Options Par2Repair`,
  },
  './bulk': {
    values: 'decodeBlob encodeBlob joinBlobs splitBlob UncorrectableError',
    types: 'BulkOptions DecodeBlobOptions EncodeBlobOptions JoinOptions ShardDamage',
  },
  './node': {
    values: 'crcFile crcFileSync protectFiles repairFiles verifyFiles',
    types: `${PAR2_TYPES} ProtectChanges ProtectOptions ProtectResult RepairFailure RepairOptions RepairResult VerifyOptions`,
  },
};

const exportedBy = async (path) => Object.keys(await import(join(root, path))).sort();

function declaredBy(path) {
  const file = join(root, path.replace(/js$/, 'd.ts'));
  const program = ts.createProgram([file], { module: ts.ModuleKind.NodeNext, noLib: true, types: [] });
  const checker = program.getTypeChecker();
  const symbols = checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(file)));
  return symbols.map(({ name }) => name).sort();
}

test('the package has these entry points and no others', () => {
  expect(Object.keys(manifest.exports)).toEqual([...Object.keys(ENTRIES), './package.json']);
});

test.each(Object.entries(ENTRIES))('%s exports these names and no others', async (entry, { values, types }) => {
  expect(await exportedBy(manifest.exports[entry].import)).toEqual(names(values));
  expect(declaredBy(manifest.exports[entry].import)).toEqual(names(values, types));
});

test('the standalone file exports every entry point but that for Node', async () => {
  expect(await exportedBy('dist/cyclic-codes.min.js')).toEqual(
    names(ENTRIES['.'].values, ENTRIES['./standards'].values, ENTRIES['./par2'].values, ENTRIES['./bulk'].values),
  );
});
