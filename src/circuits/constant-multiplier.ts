import { checkField, type Field } from '../algebra/field.js';
import { polynomial } from '../algebra/polynomial.js';
import { checkInteger, wrongValue } from '../common/arguments.js';
import { ADDER_RADIUS, Diagram } from './diagram.js';
import { moduleName, moduleText, range, xorEquation } from './verilog.js';

/** The XOR network that multiplies an element of GF(2^m) by a constant. */
export interface ConstantMultiplier {
  /** `terms[i]` lists the input bits that are XORed into bit i of the product. */
  readonly terms: number[][];
  /** The network's diagram. */
  toSvg(): string;
  /** The network as `module NAME(b, c)`, where c is the constant times b. */
  toVerilog(options?: { name?: string }): string;
}

const COLUMN = 62;
const ROW = 48;
/** How far right of its input's wire an adder sits, and how far above its row it takes the input. */
const OFFSET = 28;

/** The inputs run down and the outputs run across. */
function draw(diagram: Diagram, terms: number[][]): void {
  const rowOf = (i: number) => 14 + ROW * (i + 1);
  const right = COLUMN * terms.length + 8;
  for (let j = 0; j < terms.length; j++) {
    const x = COLUMN * j;
    diagram.box(x - 18, x + 18, 0, `b_${j}`);
    const branches = terms.flatMap((bits, i) => (bits.includes(j) ? [rowOf(i) - (bits[0] === j ? 0 : OFFSET)] : []));
    if (branches.length > 0) diagram.wire([x, 17], [x, branches[branches.length - 1]]);
    for (const y of branches.slice(0, -1)) diagram.dot(x, y);
  }
  for (const [i, bits] of terms.entries()) {
    const y = rowOf(i);
    diagram.label(right + 6, y, `c_${i} = ${bits.map((j) => `b_${j}`).join(' + ') || 0}`, 'start');
    if (bits.length === 0) continue;
    let from = COLUMN * bits[0];
    for (const j of bits.slice(1)) {
      const sum = COLUMN * j + OFFSET;
      diagram.arrow([from, y], [sum - ADDER_RADIUS, y]);
      diagram.arrow([sum - OFFSET, y - OFFSET], [sum, y - OFFSET], [sum, y - ADDER_RADIUS]);
      diagram.adder(sum, y);
      from = sum + ADDER_RADIUS;
    }
    diagram.arrow([from, y], [right, y]);
  }
}

/**
 * The circuit without cells that multiplies by a constant of GF(2^m).
 *
 * @example
 * constantMultiplier(3, GF(16)).terms; // [[0, 3], [0, 1, 3], [1, 2], [2, 3]]
 */
export function constantMultiplier(constant: number, field: Field): ConstantMultiplier {
  if (checkField(field).characteristic !== 2) throw wrongValue('the order of field', 'a power of 2', field.order);
  checkInteger('constant', constant, 0, field.order - 1);
  const bits = Array.from({ length: field.degree }, (_, i) => i);
  // The product is linear in the input, and input bit j alone gives constant · x^j.
  const findTerms = () => bits.map((i) => bits.filter((j) => (field.mul(constant, 1 << j) >> i) & 1));
  const title = `Multiplication by ${polynomial(constant)} modulo ${polynomial(field.modulus)}`;
  return {
    terms: findTerms(),
    toSvg() {
      const diagram = new Diagram();
      draw(diagram, findTerms());
      return diagram.toSvg([title]);
    },
    toVerilog: (options) =>
      moduleText({
        name: moduleName(options, 'constant_multiplier'),
        comment: [`${title}. Bit i holds x^i.`],
        ports: [`input wire ${range(field.degree)} b`, `output wire ${range(field.degree)} c`],
        body: findTerms().flatMap((terms, i) =>
          xorEquation(
            `assign c[${i}] =`,
            terms.map((j) => `b[${j}]`),
          ),
        ),
      }),
  };
}
