// Words as they are typed and shown: digits run together up to GF(10), and numbers with commas between above that.

/** The only part of a field that these functions need. */
interface Field {
  readonly order: number;
}

const hasDigitSymbols = (field: Field) => field.order <= 10;

/** The symbols of a typed word. With `allowErasures`, a ? is an erasure, and stands in the word as 0. */
export function readWord(
  option: string,
  text: string,
  field: Field,
  allowErasures = false,
): { symbols: number[]; erasures: number[] } {
  const groups = text.split(/[\s,]+/).filter(Boolean);
  const tokens = hasDigitSymbols(field) && !text.includes(',') ? [...groups.join('')] : groups;
  const erasures: number[] = [];
  const symbols = tokens.map((token, position) => {
    if (token === '?' && allowErasures) {
      erasures.push(position);
      return 0;
    }
    if (/^(\d+|0x[\da-f]+)$/i.test(token) && Number(token) < field.order) return Number(token);
    const rule = `symbols from 0 to ${field.order - 1}${hasDigitSymbols(field) ? '' : ', with commas between'}`;
    throw new RangeError(`${option} must have ${rule}; received ${JSON.stringify(token)} at position ${position}`);
  });
  return { symbols, erasures };
}

/** A word in the form that `readWord` takes. */
export function showWord(symbols: readonly number[], field: Field): string {
  return symbols.join(hasDigitSymbols(field) ? '' : ',');
}

/** A row of a matrix, with each symbol as wide as the field's widest. */
export function showRow(symbols: readonly number[], field: Field): string {
  const width = String(field.order - 1).length;
  return symbols.map((symbol) => String(symbol).padStart(width)).join(' ');
}
