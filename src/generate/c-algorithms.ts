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

/** A table's name, and the macros that put it in an AVR's flash and read an entry from there. */
export interface CTable {
  readonly name: string;
  readonly place: string;
  readonly read: string;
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

/** An AVR copies constants to its few kilobytes of RAM, unless they are marked for flash and read by special instructions. */
function definition(register: CRegister, { name, place, read }: CTable, size: string, entries: string[]): string[] {
  const fromFlash = {
    8: 'pgm_read_byte(&(entry))',
    16: 'pgm_read_word(&(entry))',
    32: 'pgm_read_dword(&(entry))',
    64: '((uint64_t)pgm_read_dword((const uint8_t *)&(entry) + 4) << 32 | pgm_read_dword(&(entry)))',
  }[register.bits];
  return [
    '#ifdef __AVR__',
    '#include <avr/pgmspace.h>',
    `#define ${place} PROGMEM`,
    `#define ${read}(entry) ${fromFlash}`,
    '#else',
    `#define ${place}`,
    `#define ${read}(entry) (entry)`,
    '#endif',
    '',
    `static const ${register.type} ${name}${size} ${place} = {`,
    ...entries,
    '};',
  ];
}

const flatTable = (register: CRegister, table: CTable, count: number): string[] =>
  definition(register, table, `[${2 ** count}]`, rows(register, register.table(count)));

const entryAt = ({ name, read }: CTable, ...indices: (number | string)[]): string =>
  `${read}(${name}[${indices.join('][')}])`;

function addByte({ reflected, bits, type }: CRegister): string {
  if (reflected || bits === 8) return 'crc ^= *bytes++;';
  const moved = `(${type})*bytes++ << ${bits - 8}`;
  return `crc ^= ${bits < 32 ? `(${type})(${moved})` : moved};`;
}

function byteByTable(register: CRegister, table: CTable, ...row: number[]): string[] {
  // A macro may evaluate its argument twice.
  const entry = entryAt(table, ...row, register.tableIndex(8, 0, '*bytes'));
  const sum = register.bits === 8 ? entry : register.narrow(`(${register.shifted(8)}) ^ ${entry}`);
  return eachByte([`crc = ${sum};`, 'bytes++;']);
}

export const ALGORITHMS: Record<CAlgorithm, (register: CRegister, table: CTable) => Algorithm> = {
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
    const step = `crc = ${register.narrow(`(${register.shifted(4)}) ^ ${entryAt(table, register.tableIndex(4))}`)};`;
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
      return entryAt(table, 7 - i, index);
    });
    return {
      summary: 'eight bytes at a time, and reads them singly, so it needs no alignment or byte order',
      table: definition(
        register,
        table,
        '[8][256]',
        indent([
          '/* Row i holds the effect of a byte that i more bytes follow. */',
          ...slices.flatMap((i) => ['{', ...rows(register, register.table(8, 8 * i)), '},']),
        ]),
      ),
      loops: [
        'for (; length >= 8; length -= 8, bytes += 8) {',
        ...indent(`crc = ${register.narrow(entries.join('\n    ^ '))};`.split('\n')),
        '}',
        ...byteByTable(register, table, 0),
      ],
    };
  },
};
