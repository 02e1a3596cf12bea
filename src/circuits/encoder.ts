import { Field } from '../algebra/field.js';
import { type CyclicCode, checkCode } from '../codes/cyclic-code.js';
import { buildCircuit, type Circuit, feedbackTaps, shift, type TickState, topCell } from './circuit.js';
import { ADDER_RADIUS, type Diagram, scalerRadius, textWidth } from './diagram.js';
import { GAP, RegisterDrawing, signalLabel } from './register-drawing.js';
import { shifted, type VerilogParts } from './register-verilog.js';

/** The y of the two wires that the output switch chooses between. */
const MESSAGE_Y = 48;
const PARITY_Y = 88;
const CONTACT_RADIUS = 3;

function draw(diagram: Diagram, { field, generator, k }: CyclicCode, state?: TickState): void {
  const register = new RegisterDrawing(diagram, field, feedbackTaps(generator), false, state?.register);
  const { end, bus } = register;
  // With no tick, the switches are drawn as at the start. At a tick of unknown index, they are drawn halfway.
  const index = state ? state.index : 0;
  const switchPosition = index === undefined ? 0.5 : Number(index >= k);

  const fork = end + GAP;
  const entry = fork + 12 + textWidth(signalLabel('message', field.order - 1));
  const sum = entry + 34;
  diagram.arrow([end, 0], [sum - ADDER_RADIUS, 0]);
  diagram.adder(sum, 0);
  diagram.label(entry - 6, MESSAGE_Y, signalLabel('message', state?.input), 'end');
  diagram.arrow([entry, MESSAGE_Y], [entry + 22, MESSAGE_Y]);
  diagram.dot(sum, MESSAGE_Y);
  diagram.arrow([sum, MESSAGE_Y], [sum, ADDER_RADIUS]);

  const [pivot, contact] = [sum - 40, sum - 76];
  diagram.wire([sum, -ADDER_RADIUS], [sum, bus], [pivot, bus]);
  diagram.dot(pivot, bus);
  diagram.wire([pivot, bus], [contact, bus - CONTACT_RADIUS - 16 * switchPosition]);
  diagram.circle(contact, bus, CONTACT_RADIUS);
  register.drawBus([contact - CONTACT_RADIUS, bus]);
  diagram.label((pivot + contact) / 2, bus + 17, 'feedback');

  const [contacts, pole, middle] = [sum + 36, sum + 72, (MESSAGE_Y + PARITY_Y) / 2];
  diagram.dot(fork, 0);
  diagram.wire([entry + 18, MESSAGE_Y], [contacts - CONTACT_RADIUS, MESSAGE_Y]);
  if (field.characteristic === 2) diagram.wire([fork, 0], [fork, PARITY_Y], [contacts - CONTACT_RADIUS, PARITY_Y]);
  else {
    diagram.arrow([fork, 0], [fork, PARITY_Y], [sum - scalerRadius('−1'), PARITY_Y]);
    diagram.scaler(sum, PARITY_Y, '−1');
    diagram.wire([sum + scalerRadius('−1'), PARITY_Y], [contacts - CONTACT_RADIUS, PARITY_Y]);
  }
  diagram.label((fork + entry) / 2, PARITY_Y + 13, 'parity');
  for (const y of [MESSAGE_Y, PARITY_Y]) diagram.circle(contacts, y, CONTACT_RADIUS);
  diagram.wire([pole, middle], [contacts + 2, MESSAGE_Y + 2 + (PARITY_Y - MESSAGE_Y - 4) * switchPosition]);
  diagram.dot(pole, middle);
  diagram.arrow([pole, middle], [pole + 32, middle]);
  diagram.label(pole + 38, middle, signalLabel('codeword', state?.output), 'start');
}

function verilogParts({ n, k }: CyclicCode): VerilogParts {
  const top = `cells[${n - k - 1}]`;
  return {
    usage: `A word takes ${n} ticks, and the next may follow at once. The first ${k} take the message, highest power first.`,
    period: n,
    logic: [
      `wire message = tick < ${k};`,
      `wire feedback = message & (${top} ^ din);`,
      `assign dout = message ? din : ${top};`,
    ],
    step: [`cells <= ${shifted(n - k, "1'b0", 'feedback')};`],
  };
}

/**
 * The systematic encoder: a divider fed at its top end. For k ticks the message goes both out and in. For n - k more
 * the feedback is open and the parity shifts out.
 *
 * @example
 * encoderCircuit(hamming(3)).run([1, 1, 0, 1]).output; // [1, 1, 0, 1, 0, 0, 1]
 */
export function encoderCircuit(code: CyclicCode): Circuit {
  const { field, generator, n, k } = checkCode(code);
  const gf = Field.arithmetic(field);
  const taps = feedbackTaps(generator);
  return buildCircuit({
    kind: 'encoder',
    name: `Encoder of the (${n},${k}) code of`,
    g: generator,
    inputLength: k,
    flushTicks: n - k,
    latency: 0,
    start: (register) => (input, index) => {
      const top = topCell(register);
      shift(gf, register, 0, taps, index < k ? gf.add(top, input) : 0);
      return index < k ? input : gf.neg(top);
    },
    draw: (diagram, state) => draw(diagram, code, state),
    verilogParts: () => verilogParts(code),
  });
}
