// The two binary divisions against each other. A codec chooses one, so this reaches below the public API to force each.
import { shapeOf } from '../../build/lib/codec/stream-codec.js';
import { bch, createCodec, golay } from '../../build/lib/index.js';
import { codecModule } from '../../build/lib/kernels/codec/codec-module.js';
import { WasmCodec } from '../../build/lib/kernels/codec/wasm-codec.js';
import { sameBytes, sampleBytes } from '../data.js';

function bothDivisions(code, interleave) {
  const frames = 8 * Math.min(128, Math.ceil(2 ** 16 / (code.n * interleave)));
  const data = sampleBytes((frames * code.k * interleave) / 8);
  const expected = createCodec(code, { interleave, backend: 'js' }).encode(data);
  const shape = shapeOf(code, interleave, 0);
  const chosen = new WasmCodec(shape, codecModule()).sliced;
  const contenders = [chosen, !chosen].map((sliced) => {
    const kernel = new WasmCodec(shape, codecModule(), sliced);
    const stream = new Uint8Array(expected.length);
    const name = `${sliced ? 'bit-sliced' : 'tables'}${sliced === chosen ? ', chosen' : ''}`;
    return { name, run: () => kernel.encode(data, frames, code.k, stream), check: () => sameBytes(stream, expected) };
  });
  return { bytes: data.length, rounds: 3, contenders };
}

export default function* () {
  for (const [name, code] of [
    ['Golay', golay()],
    ['BCH(255,191)', bch({ n: 255, distance: 17 })],
  ]) {
    for (const depth of [1, 8, 32, 64, 128]) {
      yield { name: `Division: ${name}, depth ${depth}`, setUp: () => bothDivisions(code, depth) };
    }
  }
}
