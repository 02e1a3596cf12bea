// Numbers as messages and generated code write them.

/** Such as "1 byte" or "2 bytes". */
export function plural(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}

/** Hex digits, padded with zeros to hold `bits` bits. */
export function paddedHex(value: number | bigint, bits: number): string {
  return value.toString(16).padStart(Math.ceil(bits / 4), '0');
}
