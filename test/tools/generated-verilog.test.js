// Simulates the generated Verilog with Icarus Verilog.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import {
  bch,
  constantMultiplier,
  crcCatalogue,
  cyclicCode,
  dividerCircuit,
  encoderCircuit,
  GF,
  generateVerilog,
  golay,
  hamming,
  meggittCircuit,
  multiplierCircuit,
} from 'cyclic-codes';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { toHex } from '../support/bytes.js';
import { inShell, scratchFolder } from '../support/cli.js';
import { anyParameters, crcByDivision } from '../support/crc.js';
import { randomBytes, randomSource, seeded } from '../support/random.js';

/** The lines that `steps` display. A `tick` is one enabled clock, and one that must change nothing. */
function simulate(modules, declarations, steps) {
  const cwd = scratchFolder();
  writeFileSync(
    join(cwd, 'all.v'),
    `\`default_nettype none
    ${modules.join('\n')}
    module bench;
      reg clk = 0, rst = 1, en = 0;
      ${declarations.join('\n')}
      task clock; begin #1 clk = 1; #1 clk = 0; end endtask
      task tick; begin en = 1; clock; en = 0; clock; end endtask
      initial begin clock; rst = 0;\n${steps.join('\n')}\nend
    endmodule`,
  );
  const { stdout, stderr } = inShell('iverilog -g2001 -Wall all.v && vvp a.out', cwd);
  expect(stderr).toBe('');
  return stdout.trimEnd().split('\n');
}

const models = [
  ...crcCatalogue,
  ...fc.sample(anyParameters(128), seeded(15)),
  { width: 4, poly: 0, init: 5, xorout: 0 },
];

test.each([
  [1, models],
  [8, models],
  [13, models],
  [64, models],
  [1024, models.filter((_, i) => i % 25 === 0)],
])('a CRC at %i bits a clock', (dataWidth, chosen) => {
  const words = 3;
  const data = randomBytes(Math.ceil((words * dataWidth) / 8));
  const word = (index, refin) => {
    const bits = Array.from({ length: dataWidth }, (_, j) => index * dataWidth + j).map(
      (i) => (data[i >> 3] >> (refin ? i % 8 : 7 - (i % 8))) & 1,
    );
    return `${dataWidth}'b${(refin ? bits.reverse() : bits).join('')}`;
  };
  const show = chosen.map((_, i) => `$display("%0h", crc${i});`);
  const lines = simulate(
    chosen.map((model, i) => generateVerilog(model, { name: `m${i}`, dataWidth })),
    [
      `reg [${dataWidth - 1}:0] low_first, top_first;`,
      ...chosen.map(
        ({ width, refin }, i) =>
          `wire [${width - 1}:0] crc${i}; m${i} u${i}(clk, rst, en, ${refin ? 'low' : 'top'}_first, crc${i});`,
      ),
    ],
    [
      ...Array.from({ length: words }, (_, i) => `low_first = ${word(i, true)}; top_first = ${word(i, false)}; tick;`),
      ...show,
      'rst = 1; tick;',
      ...show,
    ],
  );
  const crcs = (bits) => chosen.map((model) => crcByDivision(model, data, bits).toString(16));
  expect(lines).toEqual([...crcs(words * dataWidth), ...crcs(0)]);
});

test.each([
  [8, 4],
  [24, 4],
  [40, 4],
  [64, 1],
  [1024, 50],
])('a stream at %i bits a clock takes packets of any length, with and without pauses', (dataWidth, step) => {
  const [chosen, lanes, random] = [models.filter((_, i) => i % step === 0), dataWidth / 8, randomSource(dataWidth)];
  const packets = Array.from({ length: 16 }, (_, i) => randomBytes(i < 9 ? i : 1 + random(3 * lanes), i));
  const steps = packets.flatMap((packet) =>
    Array.from({ length: Math.ceil(packet.length / lanes) || 1 }, (_, i) => {
      const [word, part] = [randomBytes(lanes, i), packet.subarray(i * lanes, (i + 1) * lanes)];
      word.set(part);
      const keep = `${lanes}'h${((1n << BigInt(part.length)) - 1n).toString(16)}`;
      const last = Number((i + 1) * lanes >= packet.length);
      return `data = ${dataWidth}'h${toHex(word.reverse())}; keep = ${keep}; last = ${last}; en = 1; clock; ${random(3) ? '' : 'en = 0; clock;'}`;
    }),
  );
  const lines = simulate(
    chosen.map((model, i) => generateVerilog(model, { name: `m${i}`, dataWidth, stream: true })),
    [
      `reg [${dataWidth - 1}:0] data = 1; reg [${lanes - 1}:0] keep = ~0; reg last = 0;`,
      ...chosen.map(
        ({ width }, i) =>
          `wire [${width - 1}:0] crc${i}; wire done${i}; m${i} u${i}(clk, rst, en, data, keep, last, crc${i}, done${i});`,
      ),
      `always @(negedge clk) begin ${chosen.map((_, i) => `if (done${i}) $display("%0h", crc${i});`).join('\n')} end`,
    ],
    // A reset drops the packet that has begun.
    ['en = 1; clock; rst = 1; last = 1; clock; rst = 0;', ...steps, 'en = 0; clock;'],
  );
  expect(lines).toEqual(packets.flatMap((packet) => chosen.map((model) => crcByDivision(model, packet).toString(16))));
});

test.each([
  ['CRC-32', 64],
  ['CRC-16/XMODEM', 8],
  ['CRC-5/USB', 40],
  ['CRC-82/DARC', 24],
])('Verilator has no warning for a stream of %s at %i bits', (model, dataWidth) => {
  const script = `"$@" generate verilog -m ${model} --name unit --data-width ${dataWidth} --stream -o unit.v && verilator --lint-only -Wall unit.v`;
  expect(inShell(script, scratchFolder())).toMatchObject({ status: 0, stderr: '' });
});

const random = randomSource(5);
const bits = (length) => Array.from({ length }, () => random(2));
const codes = [hamming(3), golay(), bch({ n: 31, distance: 5 }).shorten(9), cyclicCode({ n: 4, generator: 'x + 1' })];

/** Codewords with up to t + 1 errors, highest power first. */
const received = (code) =>
  Array.from({ length: 4 * (code.t + 2) }, (_, i) => {
    const word = code.encode(bits(code.k)).reverse();
    for (let errors = i % (code.t + 2); errors > 0; errors--) word[random(code.n)] ^= 1;
    return word;
  });

test.each([
  ...['x + 1', 'x^3', 'x^70 + x^33 + x + 1'].flatMap((g) => [
    [`multiplier by ${g}`, multiplierCircuit(g), [bits(90)]],
    [`divider by ${g}`, dividerCircuit(g), [bits(90)]],
  ]),
  ...codes.flatMap((code) => [
    [`encoder of length ${code.n}`, encoderCircuit(code), [bits(code.k), bits(code.k), bits(code.k)]],
    [`Meggitt decoder of length ${code.n}`, meggittCircuit(code), received(code)],
  ]),
])('the %s goes through the ticks of run, word after word', (_, circuit, words) => {
  const ticks = words.flatMap((word) => circuit.run(word).ticks);
  const lines = simulate(
    [circuit.toVerilog({ name: 'unit' })],
    [`reg din; wire dout; wire [${ticks[0].register.length - 1}:0] cells; unit u(clk, rst, en, din, dout, cells);`],
    ticks.map(({ input }) => `din = ${input}; #1 $write("%b ", dout); tick; $display("%b", cells);`),
  );
  expect(lines).toEqual(ticks.map(({ output, register }) => `${output} ${register.toReversed().join('')}`));
});

test.each([0, 0x53])('the multiplier by the constant %i multiplies every element', (constant) => {
  const field = GF(256);
  const lines = simulate(
    [constantMultiplier(constant, field).toVerilog()],
    ['reg [7:0] b = 0; wire [7:0] c; constant_multiplier u(b, c);'],
    ['repeat (256) begin #1 $display("%0d", c); b = b + 1; end'],
  );
  expect(lines).toEqual(Array.from({ length: 256 }, (_, b) => `${field.mul(constant, b)}`));
});
