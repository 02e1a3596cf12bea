// CRC models as text: a name, or a line in the catalogue's style, `width=16 poly=0x1021 init=0xffff …`.

import type { CrcModel, CrcParameters, CrcValue } from '../crc/index.js';
import { paddedHex } from './phrases.js';

/** A parameter as the catalogue writes it. */
export const hexParameter = (value: CrcValue, width: number): string => `0x${paddedHex(value, width)}`;

/** A model with its values in hex, as JSON shows it. */
export function modelAsJson(model: CrcModel): Record<string, string | number | boolean | readonly string[]> {
  const values = (['poly', 'init', 'xorout', 'check', 'residue'] as const).map((key) => [
    key,
    hexParameter(model[key], model.width),
  ]);
  return { ...model, ...Object.fromEntries(values) };
}

/** The line that {@link parseModel} reads back. */
export function modelLine(model: CrcModel): string {
  const shown = modelAsJson(model);
  const keys = ['width', 'poly', 'init', 'refin', 'refout', 'xorout', 'check', 'residue'];
  return keys.map((key) => `${key}=${shown[key]}`).join(' ') + (model.name ? ` name="${model.name}"` : '');
}

function readParameter(key: string, text: string): string | boolean | CrcValue {
  if (key === 'name') return text.replaceAll('"', '');
  if (key === 'refin' || key === 'refout') {
    if (!/^(true|false)$/i.test(text)) throw new RangeError(`${key} must be true or false; received "${text}"`);
    return text.toLowerCase() === 'true';
  }
  if (!/^(width|poly|init|xorout|check|residue)$/.test(key)) {
    throw new RangeError(
      `a model has width, poly, init, refin, refout, xorout, check, residue and name, but no ${key}`,
    );
  }
  if (!/^(\d+|0x[\da-f]+|0b[01]+)$/i.test(text)) {
    throw new RangeError(`${key} must be a decimal number, or hex after 0x; received "${text}"`);
  }
  return key === 'width' ? Number(text) : BigInt(text);
}

/** What `createCrc` takes for a name or a line. */
export function parseModel(text: string): string | CrcParameters {
  if (!text.includes('=')) return text;
  const parameters: Record<string, unknown> = {};
  const rest = text.replace(/(\w+)\s*=\s*("[^"]*"|[^\s,]*)/g, (_, rawKey: string, value: string) => {
    const key = rawKey.toLowerCase();
    if (Object.hasOwn(parameters, key)) throw new RangeError(`the model gives ${key} twice`);
    parameters[key] = readParameter(key, value);
    return '';
  });
  const [stray] = /[^\s,]+/.exec(rest) ?? [];
  if (stray) throw new RangeError(`a model line holds only key=value pairs; received "${stray}"`);
  if (!('width' in parameters && 'poly' in parameters)) throw new RangeError('a model line needs width and poly');
  return parameters as unknown as CrcParameters;
}
