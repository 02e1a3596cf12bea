import { Field } from '../algebra/field.js';
import { type Polynomial, type PolynomialLike, toPolynomial } from '../algebra/polynomial.js';
import { wrongValue } from '../common/arguments.js';
import { buildCircuit, type Circuit, feedbackTaps, shift, type TickState, topCell } from './circuit.js';
import { ADDER_RADIUS, type Diagram, scalerRadius } from './diagram.js';
import { GAP, RegisterDrawing, signalLabel } from './register-drawing.js';
import { shifted, type VerilogParts } from './register-verilog.js';

function draw(diagram: Diagram, g: Polynomial, state?: TickState): void {
  const register = new RegisterDrawing(diagram, g.field, feedbackTaps(g), true, state?.register);
  diagram.label(-50, 0, signalLabel('input', state?.input), 'end');
  diagram.arrow([-44, 0], [-ADDER_RADIUS, 0]);

  let x = register.end;
  const inverse = g.field.inv(g.coefficients[g.degree]);
  if (inverse !== 1) {
    diagram.arrow([x, 0], [x + GAP, 0]);
    diagram.scaler(x + GAP + scalerRadius(inverse), 0, inverse);
    x += GAP + 2 * scalerRadius(inverse);
  }
  if (register.hasTaps) {
    diagram.dot(x + GAP, 0);
    register.drawBus([x + GAP, 0], [x + GAP, register.bus]);
  }
  diagram.arrow([x, 0], [x + 54, 0]);
  diagram.label(x + 60, 0, signalLabel('quotient', state?.output), 'start');
}

function verilogParts(cells: number): VerilogParts {
  return {
    usage: `Clock in the dividend, highest power first. The quotient comes out after ${cells} ticks, and the remainder stays in cells.`,
    logic: [`assign dout = cells[${cells - 1}];`],
    step: [`cells <= ${shifted(cells, 'din', 'dout')};`],
  };
}

/**
 * The feedback register that divides its input by g. The quotient comes out, and the remainder stays in the cells.
 *
 * @example
 * dividerCircuit(polynomial('x^2 + x + 1')).run([1, 0, 1, 1]); // output: [1, 1], register: [0, 1]
 */
export function dividerCircuit(g: PolynomialLike): Circuit {
  const divisor = toPolynomial('g', g);
  if (divisor.degree < 0) throw wrongValue('g', 'a polynomial other than zero', 0);
  const gf = Field.arithmetic(divisor.field);
  const taps = feedbackTaps(divisor);
  return buildCircuit({
    kind: 'divider',
    name: 'Division by',
    g: divisor,
    flushTicks: 0,
    latency: divisor.degree,
    start: (register) => (input) => {
      const output = gf.div(topCell(register, input), divisor.coefficients[divisor.degree]);
      shift(gf, register, input, taps, output);
      return output;
    },
    draw: (diagram, state) => draw(diagram, divisor, state),
    verilogParts: () => verilogParts(divisor.degree),
  });
}
