// The codec module: division, decoding and bulk products over GF(2^m). layout.ts has its memory.
import { allocate, roundToCacheLines } from './arena';
import { CODE_SIZE, Code } from './code';
import { buildTaps } from './divide-sliced';
import { wideTablesSize } from './divide-wide';
import { buildField, Field, fieldSize, multiplyPairs } from './field';
import { INPUT, MEMORY_SIZE, OUTPUT } from './layout';
import { maxSequenceDegree, sequencesSize } from './sequences';
import { buildTables, tablesSize } from './step-tables';

export { epoch } from './arena';
export { encode, extract, findDamaged, remainderOf, restoreInput, scan } from './batch';
export { listChanged } from './changes';
export { listErased, markErased } from './erased';
export { scaleWords } from './field';
export {
  DAMAGED,
  ERASURES,
  FAILED,
  INPUT,
  LIST,
  LIST_LENGTH,
  OUTPUT,
  REMAINDERS,
  ROWS,
  SLICES,
  SLICES_SIZE,
  SOLUTIONS,
  VALUES,
} from './layout';
export { mapBytes, mapWords } from './maps';
export { beginRepair, repair } from './repair';
export { applySolutions, countSameErasures, findRun, sliceRemainders } from './shared-erasures';

if (memory.grow(<i32>((MEMORY_SIZE + 0xffff) >> 16) - memory.size()) < 0) unreachable();

/** Builds GF(2^degree) from the powers of α in the input. */
export function defineField(degree: u32): Field {
  return buildField(allocate(fieldSize(degree)), degree, INPUT);
}

/**
 * Builds a code, with a field of its own as in `defineField`, from its generator in the output. The other
 * arguments are members of `Code`.
 */
export function defineCode(
  degree: u32,
  bits: u32,
  parity: u32,
  depth: u32,
  gap: u32,
  sliced: bool,
  step: u32,
  first: u32,
  roots: u32,
): Code {
  const period: u32 = (1 << degree) - 1;
  // In a small field the syndromes come from sequences too, and a remainder has more terms than a locator.
  const maxDegree = maxSequenceDegree(period, step, roots > 0 && degree <= 8 ? parity : roots);
  const tableBytes = sliced ? 4 * parity : tablesSize(bits, parity, depth);
  const generator = CODE_SIZE + fieldSize(degree);
  const tables = generator + roundToCacheLines(2 * parity);
  const wideBytes = bits === 16 && roots > 0 ? wideTablesSize(degree) : 0;
  const wideTables = tables + roundToCacheLines(tableBytes);
  const sequences = wideTables + roundToCacheLines(wideBytes);
  const at = allocate(sequences + sequencesSize(period, step, maxDegree));

  const code = changetype<Code>(at);
  code.field = buildField(at + CODE_SIZE, degree, INPUT);
  code.bits = bits;
  code.parity = parity;
  code.generator = at + generator;
  code.depth = depth;
  code.gap = gap;
  code.sliced = sliced;
  code.tables = tableBytes ? at + tables : 0;
  code.wideTables = wideBytes ? at + wideTables : 0;
  code.wideBuilt = false;
  code.step = step;
  code.first = first % period;
  code.roots = roots;
  code.forneyShift = period - ((step * ((first + roots + period - 1) % period)) % period);
  code.sequences = at + sequences;
  code.maxSequenceDegree = maxDegree;
  code.sequencesBuilt = 0;

  memory.copy(code.generator, OUTPUT, 2 * parity);
  if (sliced) buildTaps(code);
  else if (code.tables) buildTables(code);
  return code;
}

/** Multiplies the `count` symbols of the input by those of the output, in place. */
export function multiplyInput(field: Field, count: u32): void {
  if (field.degree <= 8) multiplyPairs<u8>(field, INPUT, OUTPUT, count);
  else multiplyPairs<u16>(field, INPUT, OUTPUT, count);
}
