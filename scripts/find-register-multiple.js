// Prints the multiples of CRC-32's polynomial that assembly/crc/in-registers.ts could fold by, the cheapest first.
//
// A lag costs one XOR, and each distinct lag modulo 16, other than 0, one shuffle. So this takes each few residues in
// turn, and solves 1 = Σ x^-lag, over the lags that have those, by Gaussian elimination.
const POLY = 0x04c11db7;
/** A shorter lag would make each step wait for the one before. The longest is as many bytes as the registers hold. */
const [MIN_LAG, MAX_LAG] = [64, 144];
const MAX_RESIDUES = 4;

const overX = (value) => (value & 1 ? ((value ^ POLY) >>> 1) | (1 << 31) : value >>> 1);
const powers = [1];
while (powers.length <= MAX_LAG) powers.push(overX(powers.at(-1)));

/** Every subset of `lags` whose powers add up to 1, as a mask over all lags. */
function solutions(lags) {
  const basis = [];
  const reduce = (value, mask) => {
    for (const row of basis) if (value & row.pivot) [value, mask] = [value ^ row.value, mask ^ row.mask];
    return { value, mask, pivot: value & -value };
  };
  const dependencies = [];
  for (const lag of lags) {
    const row = reduce(powers[lag], 1n << BigInt(lag));
    if (row.value) basis.push(row);
    else dependencies.push(row.mask);
  }
  const { value, mask } = reduce(1, 0n);
  return value ? [] : dependencies.reduce((all, zero) => all.flatMap((one) => [one, one ^ zero]), [mask]);
}

const allLags = [...powers.keys()].slice(MIN_LAG);
const costOf = (lags) => lags.length + new Set(lags.map((lag) => lag % 16).filter(Boolean)).size;
const found = new Map();
for (let residues = 1; residues < 1 << 16; residues += 2) {
  if (residues.toString(2).replaceAll('0', '').length !== MAX_RESIDUES + 1) continue;
  for (const mask of solutions(allLags.filter((lag) => (residues >> (lag % 16)) & 1))) {
    found.set(
      mask,
      allLags.filter((lag) => (mask >> BigInt(lag)) & 1n),
    );
  }
}
const cheapest = [...found.values()].sort((a, b) => costOf(a) - costOf(b)).slice(0, 3);
for (const lags of cheapest) console.log(`${costOf(lags)} operations: ${lags.join(', ')}`);
