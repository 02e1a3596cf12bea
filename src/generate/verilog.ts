// A CRC as XOR equations. One clock is a linear map of the register and the data, so each input bit is put through the
// map alone, and becomes a term in the equation of each bit that it sets.
import { CLOCK_PORTS, checkModuleName, clocked, literal, moduleText, range, xorEquation } from '../circuits/verilog.js';
import { checkInteger, checkOptions } from '../common/arguments.js';
import { CrcDefinition } from '../crc/definition.js';
import type { CrcParameters } from '../crc/model.js';
import { resolveModel } from '../crc/parameters.js';
import { defaultName, modelComment } from './model-comment.js';

const MAX_DATA_WIDTH = 1024;

/** The shape of a generated Verilog module. */
export interface VerilogOptions {
  /** The module's name. By default it comes from the model's, as `crc16_modbus` does. */
  name?: string;
  /** The bits that it takes at each clock, from 1 to 1,024. 8 by default. */
  dataWidth?: number;
}

/** For each bit of `state`, which is the CRC before `xorout`, the terms of its next value. */
function nextState(definition: CrcDefinition, dataWidth: number): string[][] {
  const { width, refin, xorout } = definition;
  const terms = Array.from({ length: width }, (): string[] => []);
  const addTerm = (term: string, register: bigint): void => {
    const state = definition.toValue(register) ^ xorout;
    for (let i = 0; i < width; i++) if ((state >> BigInt(i)) & 1n) terms[i].push(term);
  };

  for (let i = 0; i < width; i++) {
    const register = definition.toRegister((1n << BigInt(i)) ^ xorout);
    addTerm(`state[${i}]`, definition.afterBits(register, 0, dataWidth));
  }
  // Entry i is what a one leaves in the register when i more bits follow it.
  const effects = [definition.afterBits(0n, 0xff, 1)];
  while (effects.length < dataWidth) effects.push(definition.afterBits(effects[effects.length - 1], 0, 1));
  for (const [i, register] of (refin ? effects.reverse() : effects).entries()) addTerm(`data[${i}]`, register);
  return terms;
}

/**
 * A synthesisable Verilog-2001 module for a CRC: `module NAME(clk, rst, en, data, crc)`.
 *
 * @example
 * generateVerilog('CRC-32', { name: 'ethernet_fcs', dataWidth: 64 });
 */
export function generateVerilog(model: string | CrcParameters, options?: VerilogOptions): string {
  const resolved = resolveModel(model);
  const { name = defaultName(resolved), dataWidth = 8 } = checkOptions(options, ['name', 'dataWidth']);
  checkModuleName(name);
  checkInteger('dataWidth', dataWidth, 1, MAX_DATA_WIDTH);
  const definition = new CrcDefinition(resolved);
  const { width, init, refin, xorout } = definition;

  return moduleText({
    name,
    comment: [
      ...modelComment(resolved),
      '',
      `It takes a word at each rising edge of clk with en high. The word's first bit is data[${refin ? 0 : dataWidth - 1}]. ` +
        'crc is the finished CRC of all words since the reset. rst is synchronous and active high.',
    ],
    ports: [...CLOCK_PORTS, `input wire ${range(dataWidth)} data`, `output wire ${range(width)} crc`],
    body: [
      `reg ${range(width)} state;`,
      `assign crc = state${xorout ? ` ^ ${literal(xorout, width)}` : ''};`,
      '',
      ...clocked(
        [`state <= ${literal(definition.toValue(init) ^ xorout, width)};`],
        nextState(definition, dataWidth).flatMap((terms, i) => xorEquation(`state[${i}] <=`, terms)),
      ),
    ],
  });
}
