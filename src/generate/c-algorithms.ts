// The four ways in which generated C takes in `length` of `bytes`, from the smallest to the fastest.
import type { CRegister } from './c-register.js';

/** How generated C works: a bit at a time, or by a table of 16, 256 or 2,048 entries. */
export type CAlgorithm = 'bit' | 'nibble' | 'table' | 'slice8';

interface Algorithm {
  /** Completes "It works …". */
  readonly summary: string;
  /** The table's definition, if there is one. */
  readonly table: string[];
  readonly loops: string[];
}

export const indent = (lines: string[]): string[] => lines.map((line) => line && `    ${line}`);

const eachByte = (body: string[]): string[] => ['for (; length > 0; length--) {', ...indent(body), '}'];

function rows(register: CRegister, entries: bigint[]): string[] {
  const perRow = Math.min(8, 256 / register.bits);
  return Array.from({ length: entries.length / perRow }, (_, row) => {
    const literals = entries.slice(row * perRow, (row + 1) * perRow).map((entry) => register.literal(entry));
    return `    ${literals.join(', ')},`;
  });
}

function flatTable(register: CRegister, name: string, count: number): string[] {
  return [`static const ${register.type} ${name}[${2 ** count}] = {`, ...rows(register, register.table(count)), '};'];
}

function addByte({ reflected, bits, type }: CRegister): string {
  if (reflected || bits === 8) return 'crc ^= *bytes++;';
  const moved = `(${type})*bytes++ << ${bits - 8}`;
  return `crc ^= ${bits < 32 ? `(${type})(${moved})` : moved};`;
}

function byteByTable(register: CRegister, table: string): string[] {
  const entry = `${table}[${register.tableIndex(8, 0, '*bytes++')}]`;
  return eachByte([`crc = ${register.bits === 8 ? entry : register.narrow(`(${register.shifted(8)}) ^ ${entry}`)};`]);
}

export const ALGORITHMS: Record<CAlgorithm, (register: CRegister, table: string) => Algorithm> = {
  bit(register) {
    const edge = register.reflected ? '1' : register.literal(1n << BigInt(register.bits - 1));
    const moved = register.shifted(1);
    const step = register.narrow(`(crc & ${edge}) ? (${moved}) ^ ${register.literal(register.poly)} : ${moved}`);
    return {
      summary: 'a bit at a time, with no table',
      table: [],
      loops: eachByte([addByte(register), 'for (int bit = 0; bit < 8; bit++) {', `    crc = ${step};`, '}']),
    };
  },

  nibble(register, table) {
    const step = `crc = ${register.narrow(`(${register.shifted(4)}) ^ ${table}[${register.tableIndex(4)}]`)};`;
    return {
      summary: 'four bits at a time',
      table: flatTable(register, table, 4),
      loops: eachByte([addByte(register), step, step]),
    };
  },

  table: (register, table) => ({
    summary: 'a byte at a time',
    table: flatTable(register, table, 8),
    loops: byteByTable(register, table),
  }),

  slice8(register, table) {
    const slices = Array.from({ length: 8 }, (_, i) => i);
    const entries = slices.map((i) => {
      const index = i < register.bits / 8 ? register.tableIndex(8, i, `bytes[${i}]`) : `bytes[${i}]`;
      return `${table}[${7 - i}][${index}]`;
    });
    return {
      summary: 'eight bytes at a time, and reads them singly, so it needs no alignment or byte order',
      table: [
        '/* Row i holds the effect of a byte that i more bytes follow. */',
        `static const ${register.type} ${table}[8][256] = {`,
        ...indent(slices.flatMap((i) => ['{', ...rows(register, register.table(8, 8 * i)), '},'])),
        '};',
      ],
      loops: [
        'for (; length >= 8; length -= 8, bytes += 8) {',
        ...indent(`crc = ${register.narrow(entries.join('\n    ^ '))};`.split('\n')),
        '}',
        ...byteByTable(register, `${table}[0]`),
      ],
    };
  },
};
