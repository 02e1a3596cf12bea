import { CyclicCode, checkCode } from '../codes/cyclic-code.js';
import { walkPatterns } from '../codes/patterns.js';
import { countEntries, SyndromeTable } from '../codes/syndrome-table.js';
import { powerSyndromes } from '../codes/unchecked-code.js';
import { wrongValue } from '../common/arguments.js';
import { buildCircuit, type Circuit, feedbackTaps, shift, type TickState, topCell } from './circuit.js';
import { ADDER_RADIUS, type Diagram, textWidth } from './diagram.js';
import { GAP, RegisterDrawing, signalLabel } from './register-drawing.js';
import { shifted, type VerilogParts } from './register-verilog.js';
import { bitsLiteral, range, wrap } from './verilog.js';

/** The most error patterns that the detector lists in Verilog. */
const MAX_PATTERNS = 65536;

/** The y of the detector, of the wire that carries its correction, and of the buffer. */
const DETECTOR_Y = 60;
const CORRECTION_Y = 102;
const BUFFER_Y = 142;

function draw(diagram: Diagram, { field, generator, n }: CyclicCode, state?: TickState): void {
  const register = new RegisterDrawing(diagram, field, feedbackTaps(generator), true, state?.register);
  const { end, bus, centres } = register;
  register.drawBus([end, 0], [end + GAP, 0], [end + GAP, bus]);
  diagram.label((end + GAP) / 2, bus - 14, 'syndrome register');
  diagram.label(-76, 0, signalLabel('received', state?.input), 'end');
  diagram.arrow([-70, 0], [-ADDER_RADIUS, 0]);

  const left = ADDER_RADIUS + GAP;
  const right = Math.max(end, left + textWidth('error-pattern detector'));
  const [middle, sum] = [Math.round((left + right) / 2), right + 2 * GAP];
  for (const x of centres) diagram.arrow([x, 17], [x, DETECTOR_Y - 17]);
  diagram.box(left, right, DETECTOR_Y, 'error-pattern detector');
  diagram.wire([middle, DETECTOR_Y + 17], [middle, CORRECTION_Y]);
  diagram.dot(middle, CORRECTION_Y);
  diagram.arrow([middle, CORRECTION_Y], [0, CORRECTION_Y], [0, ADDER_RADIUS]);
  diagram.arrow([middle, CORRECTION_Y], [sum, CORRECTION_Y], [sum, BUFFER_Y - ADDER_RADIUS]);
  diagram.label(sum, CORRECTION_Y - 11, 'correction', 'end');

  diagram.dot(-40, 0);
  diagram.arrow([-40, 0], [-40, BUFFER_Y], [left, BUFFER_Y]);
  diagram.box(left, right, BUFFER_Y, `buffer of ${n} symbols`);
  diagram.arrow([right, BUFFER_Y], [sum - ADDER_RADIUS, BUFFER_Y]);
  diagram.adder(sum, BUFFER_Y);
  diagram.arrow([sum + ADDER_RADIUS, BUFFER_Y], [sum + 44, BUFFER_Y]);
  diagram.label(sum + 50, BUFFER_Y, signalLabel('corrected', state?.output), 'start');
}

/** The syndromes at which the bit that leaves the buffer is wrong: those of the patterns with an error at the top. */
function detectorSyndromes(code: CyclicCode): string[] {
  const { n, t, shortenedBy } = code;
  const unchecked = CyclicCode.unchecked(code);
  const count = countEntries(unchecked, 'meggitt', t);
  if (count > MAX_PATTERNS)
    throw wrongValue('the number of error patterns', `at most ${MAX_PATTERNS} for Verilog`, count);
  if (count === 0) return [];
  const columns = powerSyndromes(unchecked, shortenedBy, n);
  const syndromes: string[] = [];
  walkPatterns(unchecked.gf, columns.slice(0, -1), columns[n - 1], t - 1, (_, syndrome) => {
    syndromes.push(bitsLiteral(syndrome));
    return false;
  });
  return syndromes;
}

function verilogParts(code: CyclicCode): VerilogParts {
  const { n, k, shortenedBy } = code;
  const [cells, latency] = [n - k, n + shortenedBy];
  const known = detectorSyndromes(code);
  return {
    usage:
      `A word takes ${n + latency} ticks, and the next may follow at once. The first ${n} take it, highest power ` +
      `first, and the last ${n} put it out corrected. If cells is not zero after those, it was past repair.`,
    period: n + latency,
    logic: [
      `reg ${range(n)} buffer;`,
      `wire filling = tick < ${n};`,
      `wire emptying = tick >= ${latency};`,
      `wire ${range(cells)} syndrome = tick == 0 ? ${cells}'d0 : cells;`,
      '',
      '// The syndromes of the error patterns that hit the bit which is leaving.',
      'reg known;',
      'always @* begin',
      '  case (cells)',
      ...(known.length > 0 ? wrap(`${known.join(', ')}:`, '    ', '    ').concat("      known = 1'b1;") : []),
      "    default: known = 1'b0;",
      '  endcase',
      'end',
      '',
      'wire correction = emptying & known;',
      'wire entering = filling ? din : correction;',
      `assign dout = emptying & (buffer[${n - 1}] ^ correction);`,
    ],
    step: [
      `cells <= ${shifted(cells, 'entering', `syndrome[${cells - 1}]`, 'syndrome')};`,
      `if (filling | emptying) buffer <= ${n > 1 ? `{buffer[${n - 2}:0], din}` : 'din'};`,
    ],
  };
}

/**
 * Meggitt's decoder. For n ticks the word fills a buffer and the syndrome register. For n more it leaves the buffer,
 * and a symbol is corrected whenever the detector knows the syndrome. The register ends at zero unless the word is
 * more than t errors from every codeword. A shortened code idles for `shortenedBy` ticks between the two.
 *
 * @example
 * meggittCircuit(hamming(3)).run([0, 0, 0, 1, 1, 1, 1]).output; // [0, 0, 0, 1, 0, 1, 1]
 */
export function meggittCircuit(code: CyclicCode): Circuit {
  const { generator, n, k, shortenedBy } = checkCode(code);
  const unchecked = CyclicCode.unchecked(code);
  const { gf } = unchecked;
  const taps = feedbackTaps(generator);
  const latency = n + shortenedBy;
  let detector: SyndromeTable | undefined;
  return buildCircuit({
    kind: 'meggitt',
    name: `Meggitt decoder of the (${n},${k}) code of`,
    g: generator,
    inputLength: n,
    flushTicks: latency,
    latency,
    start(register) {
      detector ??= new SyndromeTable(unchecked, 'meggitt', code.t, shortenedBy);
      const buffer = new Uint16Array(n);
      return (input, index) => {
        if (index < n) buffer[index] = input;
        const correction = index < latency ? 0 : gf.neg(detector?.lookUp(register)?.value ?? 0);
        // The shift takes the top position round to position 0, so that is where the correction enters.
        shift(gf, register, gf.add(input, correction), taps, topCell(register));
        return index < latency ? 0 : gf.add(buffer[index - latency], correction);
      };
    },
    draw: (diagram, state) => draw(diagram, code, state),
    verilogParts: () => verilogParts(code),
  });
}
