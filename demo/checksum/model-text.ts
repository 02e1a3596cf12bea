// A CRC's parameters as the catalogue writes them, which is also how `cyclic crc -m` takes them.
import { type CrcModel, type CrcParameters, type CrcValue, createCrc } from 'cyclic-codes';

/** As many digits as the width needs. */
export const hexDigits = (value: CrcValue, width: number): string =>
  value.toString(16).padStart(Math.ceil(width / 4), '0');

export function writeModel({ width, poly, init, refin, refout, xorout }: CrcModel): string {
  const hex = (value: CrcValue): string => `0x${hexDigits(value, width)}`;
  return `width=${width} poly=${hex(poly)} init=${hex(init)} refin=${refin} refout=${refout} xorout=${hex(xorout)}`;
}

function readValue(key: string, text: string): boolean | CrcValue {
  if (key.startsWith('ref')) {
    if (text === 'true' || text === 'false') return text === 'true';
    throw new SyntaxError(`${key} must be true or false.`);
  }
  if (!/^(0x[0-9a-f]+|\d+)$/.test(text)) throw new SyntaxError(`${key} must be decimal, or hex after 0x.`);
  return key === 'width' ? Number(text) : BigInt(text);
}

/** The model of a line such as `width=16 poly=0x1021`. A name or a residue in it is passed over. */
export function readModel(line: string): CrcModel {
  const parameters = new Map<string, boolean | CrcValue>();
  for (const pair of line.toLowerCase().match(/name="[^"]*"|[^\s,]+/g) ?? []) {
    if (/^(name|residue)=/.test(pair)) continue;
    const [, key, text] = pair.match(/^(width|poly|init|refin|refout|xorout|check)=(.*)$/) ?? [];
    if (!key) throw new SyntaxError(`“${pair}” is not width=, poly=, init=, refin=, refout=, xorout= or check=.`);
    if (parameters.has(key)) throw new SyntaxError(`${key} is given twice.`);
    parameters.set(key, readValue(key, text));
  }
  if (!parameters.has('width') || !parameters.has('poly')) throw new SyntaxError('Give at least width= and poly=.');
  return createCrc(Object.fromEntries(parameters) as unknown as CrcParameters).model;
}
