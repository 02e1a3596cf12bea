// Turns what a user gives as a model into a complete one.
import { checkBoolean, checkInteger, checkOptions, wrongType } from '../common/arguments.js';
import { crcCatalogue } from './catalogue.js';
import { CrcDefinition } from './definition.js';
import type { CrcModel, CrcParameters } from './model.js';
import { modelNamed } from './names.js';
import { checkBits, toCrcValue } from './value.js';

const DEFINING = ['width', 'poly', 'init', 'refin', 'refout', 'xorout'] as const;

export function resolveModel(model: string | CrcParameters): CrcModel {
  if (typeof model === 'string') return modelNamed(model);
  if (typeof model !== 'object' || model === null) throw wrongType('model', 'a name or an object of parameters', model);
  const given = checkOptions(model as CrcModel, [...DEFINING, 'check', 'residue', 'name', 'aliases'], 'model');

  const width = checkInteger('width', given.width, 1, 128);
  const { init = 0, refin = false, refout = refin, xorout = 0 } = given;
  const parameters = {
    width,
    poly: toCrcValue(width, checkBits('poly (without its top term)', given.poly, width)),
    init: toCrcValue(width, checkBits('init', init, width)),
    refin: checkBoolean('refin', refin),
    refout: checkBoolean('refout', refout),
    xorout: toCrcValue(width, checkBits('xorout', xorout, width)),
  };

  const definition = new CrcDefinition(parameters);
  const check = definition.check();
  if (given.check !== undefined && checkBits('check', given.check, width) !== check) {
    const values = `0x${check.toString(16)} for these parameters; received 0x${given.check.toString(16)}`;
    throw new RangeError(`check must be ${values}. Correct the parameters or the check, or drop the check`);
  }

  // Keep a catalogue name only if the parameters still match that model.
  const named = crcCatalogue.find(({ name }) => name === given.name);
  if (named && DEFINING.every((key) => named[key] === parameters[key])) return named;
  return Object.freeze({
    aliases: Object.freeze([]),
    ...parameters,
    check: toCrcValue(width, check),
    residue: toCrcValue(width, definition.residue()),
  });
}
