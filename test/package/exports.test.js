// A released name must stay, and nothing internal may leak, so each change to these lists is a decision.
import { join } from 'node:path';
import ts from 'typescript';
import { expect, test } from 'vitest';
import manifest from '../../package.json' with { type: 'json' };
import { root } from '../support/cli.js';

const names = (...lists) => lists.join(' ').trim().split(/\s+/).sort();

const CRC = {
  values: 'crc32 crc32c crc64nvme crcCatalogue createCrc',
  types: `Backend BackendOptions ByteOrder ByteSource Bytes CatalogueModel Crc CrcModel CrcParameters CrcValue
    FrameOptions Hasher StreamOptions`,
};

const ENTRIES = {
  '.': {
    values: `${CRC.values}
      analyzeCrc identifyCrc recoverCrc repairFrame SearchLimitError
      cyclotomicCosets factorXnMinusOne GF minimalPolynomial polynomial quotientRing
      bch countCyclicCodes cyclicCode cyclicCodes findCyclicEquivalent golay hamming idealOf isCyclic reedSolomon
      constantMultiplier dividerCircuit encoderCircuit meggittCircuit multiplierCircuit
      createCodec createWordCodec decodeStream encodeStream multiplyMany UncorrectableError`,
    types: `${CRC.types}
      CrcAnalysis CrcMatch RecoveredCrc RecoverOptions RecoveryCaveat RepairedFrame RepairOptions Sample
      Factor Field FieldOptions Polynomial PolynomialLike QuotientRing
      BchParameters CyclicCode CyclicCodeParameters CyclicEquivalent DecodedWord ReedSolomonParameters SyndromeEntry
      WordDecodeOptions
      Circuit CircuitRun ConstantMultiplier Tick
      Codec CodecOptions Damage Decoded DecodeOptions DecodeReport DecodeStreamOptions IntoOptions ResultSymbols
      SymbolData Symbols WordCodec WordCodecOptions`,
  },
  './crc': CRC,
  './standards': {
    values: `atsc aztec ccsds dabPlus dataMatrix dvbS2 dvbT ethernetKp4 g709 golay24 maxiCode nand pdf417 pocsag
      qr qrFormat qrVersion`,
    types: 'BlockOptions CcsdsOptions DvbS2Options DvbS2Rate NandOptions',
  },
  './node': { values: 'crcFile', types: '' },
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
  expect(await exportedBy(manifest.exports[entry])).toEqual(names(values));
  expect(declaredBy(manifest.exports[entry])).toEqual(names(values, types));
});

test('the standalone file exports the root and the presets', async () => {
  expect(await exportedBy('dist/cyclic-codes.min.js')).toEqual(
    names(ENTRIES['.'].values, ENTRIES['./standards'].values),
  );
});
