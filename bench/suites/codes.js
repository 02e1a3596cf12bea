// Algebra and code construction, cold: each timing is the first call in a new process, so that no field table, cached
// distance or compiled code is left from an earlier one. Loading the package is not timed.
import { execFileSync } from 'node:child_process';

/** `run` and `check` are sent as source text, so they may use nothing but their arguments. */
function cold(name, limitMs, run, check) {
  const source = `
    import * as api from ${JSON.stringify(import.meta.resolve('cyclic-codes'))};
    const start = performance.now();
    const result = (${run})(api);
    const ms = performance.now() - start;
    if (!(${check})(result, api)) throw new Error('a wrong result');
    console.log(String(ms));`;
  const time = () => Number(execFileSync(process.execPath, ['--input-type=module', '-e', source]));
  return { name, limitMs, contenders: [{ name: 'cyclic-codes', time }] };
}

export default function* () {
  yield cold(
    'factor x^4095 - 1',
    500,
    ({ factorXnMinusOne }) => factorXnMinusOne(4095),
    (factors, { polynomial }) =>
      factors.length === 351 &&
      factors.reduce((all, { factor }) => all.mul(factor), polynomial(1)).equals('x^4095 - 1'),
  );
  yield cold(
    'build RS(65535,65503)',
    500,
    ({ GF, reedSolomon }) => reedSolomon({ n: 65535, k: 65503, field: GF(65536) }),
    ({ t, field, generator }) => t === 16 && [1, 17, 32].every((i) => generator.evaluate(field.exp(i)) === 0),
  );
  yield cold(
    'build BCH(65535), t = 12',
    500,
    ({ bch }) => bch({ n: 65535, distance: 25 }),
    ({ k, t }) => k === 65343 && t === 12,
  );
  yield cold(
    'weights of BCH(63,24), 2^24 words',
    1000,
    ({ bch }) => bch({ n: 63, distance: 15 }).weightDistribution(),
    (counts) => counts[15] === 651n && counts.reduce((sum, count) => sum + count) === 2n ** 24n,
  );
  yield cold(
    'weights of a (4095,24) code, 2^24 words',
    1000,
    ({ bch }) => bch({ n: 4095, distance: 5 }).dual().weightDistribution(),
    (counts) => counts[1984] > 0n && counts.reduce((sum, count) => sum + count) === 2n ** 24n,
  );
  yield cold(
    'order of a polynomial of degree 101, the hardest up to 128',
    2000,
    ({ polynomial }) => polynomial('x^101 + x^7 + x^6 + x + 1').order(),
    (order) => order === 2n ** 101n - 1n,
  );
}
