// Small pieces of messages and of generated code.

/** Such as "1 byte" or "2 bytes". */
export function plural(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}

/** Hex digits, padded with zeros to hold `bits` bits. */
export function paddedHex(value: number | bigint, bits: number): string {
  return value.toString(16).padStart(Math.ceil(bits / 4), '0');
}

// `findCrc` reports in sentences, and the reading of text captures ranks its findings by these parts of them.
export const BY_CHANCE = 'by chance';
export const NOT_A_CRC = 'the check looks like no CRC';
