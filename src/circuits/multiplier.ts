import { Field } from '../algebra/field.js';
import { type Polynomial, type PolynomialLike, toPolynomial } from '../algebra/polynomial.js';
import { wrongValue } from '../common/arguments.js';
import { buildCircuit, type Circuit, shift, type TickState, topCell } from './circuit.js';
import { ADDER_RADIUS, type Diagram } from './diagram.js';
import { GAP, RegisterDrawing, signalLabel } from './register-drawing.js';
import { shifted, type VerilogParts } from './register-verilog.js';

function draw(diagram: Diagram, g: Polynomial, taps: Uint16Array, state?: TickState): void {
  const register = new RegisterDrawing(diagram, g.field, taps, false, state?.register);
  const sum = register.end + GAP + ADDER_RADIUS;
  diagram.arrow([register.end, 0], [sum - ADDER_RADIUS, 0]);
  diagram.adder(sum, 0);
  register.tap(sum, g.coefficients[g.degree], [sum, -ADDER_RADIUS]);
  register.drawBus([-18, register.bus]);
  diagram.arrow([-40, register.bus], [-14, register.bus]);
  diagram.label(-46, register.bus, signalLabel('input', state?.input), 'end');
  diagram.arrow([sum + ADDER_RADIUS, 0], [sum + 44, 0]);
  diagram.label(sum + 50, 0, signalLabel('product', state?.output), 'start');
}

function verilogParts(cells: number): VerilogParts {
  return {
    usage: `Clock in the other factor, highest power first, and then ${cells} zeros. The product comes out.`,
    logic: [`assign dout = cells[${cells - 1}] ^ din;`],
    step: [`cells <= ${shifted(cells, "1'b0", 'din')};`],
  };
}

/**
 * The feed-forward register that multiplies its input by g. It flushes itself with deg g zeros.
 *
 * @example
 * multiplierCircuit(polynomial('x + 1')).run([1, 1]).output; // [1, 0, 1]
 */
export function multiplierCircuit(g: PolynomialLike): Circuit {
  const factor = toPolynomial('g', g);
  if (factor.degree < 0) throw wrongValue('g', 'a polynomial other than zero', 0);
  const gf = Field.arithmetic(factor.field);
  const taps = Uint16Array.from(factor.coefficients.slice(0, -1));
  return buildCircuit({
    kind: 'multiplier',
    name: 'Multiplication by',
    g: factor,
    flushTicks: factor.degree,
    latency: 0,
    start: (register) => (input) => {
      const output = gf.add(topCell(register), gf.mul(input, factor.coefficients[factor.degree]));
      shift(gf, register, 0, taps, input);
      return output;
    },
    draw: (diagram, state) => draw(diagram, factor, taps, state),
    verilogParts: () => verilogParts(factor.degree),
  });
}
