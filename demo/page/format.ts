// Numbers, names and messages as the page shows them.

export const formatCount = (count: number | bigint): string => count.toLocaleString('en');

/** Such as "1 byte" or "4,096 bytes". */
export const formatQuantity = (count: number, noun: string): string =>
  `${formatCount(count)} ${noun}${count === 1 ? '' : 's'}`;

/** To three significant digits. */
export const formatMeasure = (value: number): string => value.toLocaleString('en', { maximumSignificantDigits: 3 });

/** 10 to a whole power, short enough for a chart's axis. */
export function formatPowerOfTen(exponent: number): string {
  if (exponent <= 4) return formatCount(10 ** exponent);
  return `10${String(exponent).replace(/\d/g, (digit) => '⁰¹²³⁴⁵⁶⁷⁸⁹'[Number(digit)])}`;
}

/** A message of the library, which starts in lower case, as a sentence. */
export const asSentence = (clause: string): string =>
  `${clause[0].toUpperCase()}${clause.slice(1).replace(/\.?$/, '.')}`;

/** A file's name as one argument for a POSIX shell. */
export function shellWord(name: string): string {
  const path = name.startsWith('-') ? `./${name}` : name;
  return /^[\w./-]+$/.test(path) ? path : `'${path.replaceAll("'", "'\\''")}'`;
}
