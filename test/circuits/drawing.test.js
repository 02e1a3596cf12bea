import { readFileSync } from 'node:fs';
import {
  constantMultiplier,
  dividerCircuit,
  encoderCircuit,
  GF,
  hamming,
  multiplierCircuit,
  polynomial,
} from 'cyclic-codes';
import { expect, test } from 'vitest';
import { figures, folder } from '../../scripts/figures.js';

const count = (svg, pattern) => svg.split(pattern).length - 1;
const adders = (svg) => count(svg, 'r="10"');
/** The text of each label, without its markup. */
const labels = (svg) => [...svg.matchAll(/<text[^>]*>(.*)<\/text>/g)].map(([, text]) => text.replace(/<[^>]*>/g, ''));
const numbers = (svg) =>
  labels(svg)
    .filter((text) => /^\d+$/.test(text))
    .map(Number);
const strokes = (svg) => svg.slice(svg.indexOf('<g'), svg.indexOf('</g>'));

test.each(Object.keys(figures))('%s in the docs is what the package draws', (name) => {
  expect(readFileSync(new URL(name, folder), 'utf8')).toBe(figures[name]);
});

test('a drawing has a cell for each power and an adder for each tap', () => {
  const svg = dividerCircuit('x^16 + x^12 + x^5 + 1').toSvg();
  expect([count(svg, '<rect'), adders(svg)]).toEqual([16, 3]);
  expect(adders(dividerCircuit('x^3').toSvg())).toBe(0);
  expect(adders(constantMultiplier(3, GF(16)).toSvg())).toBe(5);
});

test('taps show g in a multiplier, and -g and the inverse of its leading coefficient in a divider', () => {
  const g = polynomial('3x^2 + 2x + 4', GF(7));
  expect(numbers(multiplierCircuit(g).toSvg())).toEqual([4, 2, 3]);
  expect(numbers(dividerCircuit(g).toSvg())).toEqual([3, 5, 5]);
});

test('a tick puts its symbols in the cells and on the lines', () => {
  const circuit = dividerCircuit('x^3 + x + 1');
  const svg = circuit.toSvg({ tick: circuit.run([1, 0, 0, 0]).ticks[3] });
  expect(numbers(svg)).toEqual([1, 1, 0]);
  expect(labels(svg)).toEqual(expect.arrayContaining(['input = 0', 'quotient = 1', 'after tick 4']));
});

test('the encoder throws its switches after k ticks', () => {
  const circuit = encoderCircuit(hamming(3));
  const { ticks } = circuit.run([0, 0, 0, 0]);
  const atRest = ticks.map((tick) => strokes(circuit.toSvg({ tick })) === strokes(circuit.toSvg()));
  expect(atRest).toEqual([true, true, true, true, false, false, false]);
});

test('a drawing takes the colour of its page, and has no ids to clash there', () => {
  for (const svg of [...Object.values(figures), constantMultiplier(0, GF(4)).toSvg()]) {
    expect(svg).not.toMatch(/ id=|NaN|undefined|Infinity|(fill|stroke)="(?!none|currentColor)/);
    expect(count(svg, '<tspan')).toBe(count(svg, '</tspan>'));
  }
});

test.each([
  [() => dividerCircuit('x^257').toSvg(), /from 1 to 256/],
  [() => dividerCircuit('1').toSvg(), RangeError],
  [() => dividerCircuit('x + 1').toSvg({ tick: 3 }), /one of the ticks/],
  [() => dividerCircuit('x + 1').toSvg({ tick: { input: 0, output: 0, register: ['<script>'] } }), TypeError],
  [() => dividerCircuit('x + 1').toSvg({ tick: { input: '<b>', output: 0, register: [0] } }), TypeError],
  [() => dividerCircuit('x + 1').toSvg({ title: 'a' }), TypeError],
])('a drawing refuses %s', (call, error) => expect(call).toThrow(error));
