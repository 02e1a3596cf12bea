// Words as they are typed: digits side by side up to GF(10), and numbers with spaces or commas between above that.

export const writeWord = (symbols: readonly number[], q: number): string => symbols.join(q > 10 ? ' ' : '');

/** The `length` symbols that `text` spells. */
export function readWord(text: string, q: number, length: number): number[] {
  const tokens = text.match(q > 10 ? /[^\s,]+/gu : /[^\s,]/gu) ?? [];
  const wrong = tokens.find((token) => !/^\d+$/.test(token) || Number(token) >= q);
  if (wrong) throw new RangeError(`“${wrong}” is not a symbol from 0 to ${q - 1}.`);
  if (tokens.length !== length)
    throw new RangeError(`The message needs k = ${length} symbols, and has ${tokens.length}.`);
  return tokens.map(Number);
}
