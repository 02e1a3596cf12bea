import {
  constantMultiplier,
  dividerCircuit,
  encoderCircuit,
  GF,
  golay,
  hamming,
  meggittCircuit,
  multiplierCircuit,
  polynomial,
  reedSolomon,
} from 'cyclic-codes';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { anyField, randomPolynomial, randomSymbols, text, word } from '../support/algebra.js';
import { forSmallCodes, randomCodeword, withErrors } from '../support/codes.js';
import { randomSource, seeded } from '../support/random.js';

test('the multiplier and the divider agree with polynomial arithmetic', () => {
  const agree = fc.property(anyField(), fc.integer(), (field, seed) => {
    const random = randomSource(seed);
    const g = randomPolynomial(random, field, random(8));
    const input = randomSymbols(random, field, random(20));
    const fromWire = (symbols) => polynomial(symbols.toReversed(), field);

    const product = multiplierCircuit(g).run(input);
    expect(fromWire(product.output)).toEqual(fromWire(input).mul(g));
    expect([product.output.length, product.register]).toEqual([input.length + g.degree, Array(g.degree).fill(0)]);

    const { output, ticks } = dividerCircuit(g).run(input);
    expect(fromWire(output)).toEqual(fromWire(input).divmod(g).quotient);
    expect(output).toHaveLength(Math.max(0, input.length - g.degree));
    for (const [i, { register }] of ticks.entries()) {
      expect(polynomial(register, field)).toEqual(fromWire(input.slice(0, i + 1)).mod(g));
    }
  });
  fc.assert(agree, seeded(200));
});

test('the divider leaves the textbook CRC in its register, and zero for the whole frame', () => {
  const divider = dividerCircuit(polynomial(0b110101));
  expect(text(divider.run(word('101000110100000')).register.reverse())).toBe('01110');
  expect(text(divider.run(word('101000110101110')).register)).toBe('00000');
});

test('the encoder passes the message on, and then shifts the parity out', () => {
  const { ticks } = encoderCircuit(hamming(3)).run(word('1101'));
  const rows = ticks.map(({ input, register, output }) => `${input} ${text(register)} ${output}`);
  expect(rows).toEqual(['1 110 1', '1 101 1', '0 100 0', '1 100 1', '0 010 0', '0 001 0', '0 000 1']);
});

test('the encoder agrees with systematic encoding', () => {
  const agrees = (code, random) => {
    const message = randomSymbols(random, code.field, code.k);
    expect(encoderCircuit(code).run(message.toReversed()).output).toEqual(code.encode(message).reverse());
  };
  fc.assert(forSmallCodes(agrees), seeded(300));
});

test('the Meggitt circuit corrects t errors, and its register ends at zero only if it gives a codeword', () => {
  const corrects = (code, random) => {
    const circuit = meggittCircuit(code);
    const codeword = randomCodeword(random, code).reverse();
    const { output, ticks } = circuit.run(withErrors(random, code.field, codeword, random(code.t + 1)));
    expect([output, ticks.length]).toEqual([codeword, 2 * code.n + code.shortenedBy]);
    const noise = circuit.run(randomSymbols(random, code.field, code.n));
    expect(noise.register.every((symbol) => symbol === 0)).toBe(code.contains(noise.output.reverse()));
  };
  fc.assert(forSmallCodes(corrects), seeded(300));
  for (const code of [golay(), golay(GF(3)), reedSolomon({ n: 9, k: 5, field: GF(16) })])
    corrects(code, randomSource(1));
});

test('the constant multiplier XORs the bits of the product together', () => {
  expect(constantMultiplier(3, GF(16)).terms.map(text)).toEqual(['03', '013', '12', '23']);
  const multiplies = fc.property(anyField([2, 8, 256, 65536]), fc.nat(), fc.nat(), (field, i, j) => {
    const [constant, input] = [i % field.order, j % field.order];
    const bits = constantMultiplier(constant, field).terms.map(
      (row) => row.reduce((sum, bit) => sum ^ (input >> bit), 0) & 1,
    );
    expect(polynomial(bits).equals(field.mul(constant, input))).toBe(true);
  });
  fc.assert(multiplies, seeded());
});

test.each([
  [() => dividerCircuit(polynomial(0)), RangeError],
  [() => multiplierCircuit(polynomial(0)), RangeError],
  [() => encoderCircuit(polynomial(11)), TypeError],
  [() => encoderCircuit(hamming(3)).run([1]), /length of input must be 4/],
  [() => dividerCircuit(11).run([2]), RangeError],
  [() => dividerCircuit(11).run(new Uint8Array(2 ** 18 + 1)), RangeError],
  [() => multiplierCircuit('x^5000').run([1]), /at most 2\^24 symbols/],
  [() => meggittCircuit(reedSolomon({ n: 255, k: 223 })).run(new Uint8Array(255)), /Meggitt table/],
  [() => constantMultiplier(2, GF(9)), RangeError],
  [() => constantMultiplier(16, GF(16)), RangeError],
])('circuits refuse %s', (call, error) => expect(call).toThrow(error));
