// Division by a Reed-Solomon generator of thousands of terms, in a time that depends on the field alone.
//
// The power p has the locator X_p = β^p. By Lagrange's interpolation, the symbols m_p of a message leave, at each
// power j below r, the remainder
//
//   (1 / w_j) · Σ m_p·w_p / (X_p + X_j),   where w_p = X_p^first · Π (X_p + X_q) over the q below r other than p
//
// and cauchy.ts gives those sums. A code's tables for this are | the log of each w_p (u16) | the factors of cauchy.ts |
import { addCauchySums, buildFactors, factorsSize } from './cauchy';
import { Code } from './code';
import { antilog, logOf, reduceExponent, scale } from './field';
import { CURRENT, ROWS } from './layout';

/** The cost of one product here, in products of long division: by tables, and by logarithms. */
const COST_VS_TABLES: u64 = 24;
const COST_VS_LOGS: u64 = 3;

export function wideTablesSize(degree: u32): u32 {
  return (2 << degree) + factorsSize(degree);
}

/** Whether this beats long division, for a message of `rows` symbols. */
export function isWideFaster(code: Code, rows: u32): bool {
  if (!code.wideTables) return false;
  const degree = code.field.degree;
  const products = <u64>((3 * degree) << (degree - 1));
  return <u64>rows * code.parity > products * (code.tables ? COST_VS_TABLES : COST_VS_LOGS);
}

/** The log of 1 + β^power, and 0 where that is zero. */
function logOfSum(code: Code, power: u32): u32 {
  return logOf(code.field.logs, 1 ^ antilog(code.field.antilogs, (code.step * power) % code.field.period));
}

/** X_p + X_q is X_q·(1 + β^(p - q)), so each product is the last with one factor changed. A common scale cancels. */
function buildWeights(code: Code): void {
  const period = code.field.period;
  const parity = code.parity;
  for (let power: u32 = 0, product: u32 = 0; power < period; power++) {
    const locator = (code.step * power) % period;
    const skipped = power < parity ? period - locator : 0;
    store<u16>(code.wideTables + 2 * power, (((locator * code.first) % period) + product + skipped) % period);
    const dropped = logOfSum(code, (power + 1 + period - parity) % period);
    product = (product + logOfSum(code, power + 1) + period - dropped) % period;
  }
}

/** The place in CURRENT of the value at X_power. */
function addressOf(code: Code, power: u32): usize {
  const field = code.field;
  return CURRENT + 2 * antilog(field.antilogs, reduceExponent(code.step * power, field.period, field.degree));
}

/** Has the signature of the loops in steps.ts, and works on the same rows. */
export function divideWide(code: Code, length: u32, stride: u32, count: u32): void {
  const field = code.field;
  const logs = field.logs;
  const antilogs = field.antilogs;
  const weights = code.wideTables;
  const factors = weights + (2 << field.degree);
  const parity = code.parity;
  if (!code.wideBuilt) {
    buildWeights(code);
    buildFactors(field, factors, CURRENT);
    code.wideBuilt = true;
  }

  for (let row = ROWS; row < ROWS + count * stride; row += stride) {
    const lowest = row + length + 2 * (parity - 1);
    memory.fill(CURRENT, 0, 2 << field.degree);
    for (let power = parity; power < parity + length / 2; power++) {
      const symbol = <u32>load<u16>(lowest - 2 * power);
      // The zeros before the message may lie past the code's length, where locators repeat.
      if (symbol) store<u16>(addressOf(code, power), scale(logs, antilogs, symbol, load<u16>(weights + 2 * power)));
    }
    addCauchySums(field, factors, CURRENT);
    for (let power: u32 = 0; power < parity; power++) {
      const inverse = field.period - load<u16>(weights + 2 * power);
      const at = lowest - 2 * power;
      store<u16>(at, load<u16>(at) ^ scale(logs, antilogs, load<u16>(addressOf(code, power)), inverse));
    }
  }
}
