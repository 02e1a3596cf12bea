// The init and xorout that go with a known polynomial.
//
// For a message of n bits, the true CRC XOR the bare CRC is init · x^n + xorout, in the register's bit order. The
// sum for two lengths is a linear equation in init alone, and xorout then follows from any sample.
import { crcCatalogue } from '../../crc/catalogue.js';
import { createCrc } from '../../crc/create.js';
import { CrcDefinition } from '../../crc/definition.js';
import type { CrcModel } from '../../crc/model.js';
import { resolveModel } from '../../crc/parameters.js';
import { AffineSpace } from '../affine-space.js';
import { registerShifter } from '../generator.js';
import type { BitOrder } from './relations.js';
import type { SplitSample } from './split-sample.js';

/** Where the samples leave more than 2^this sets of equivalent pairs, only the likeliest is given. */
const MAX_LISTED_BITS = 4;

/** A model without init and xorout. Its "bare CRC" takes both as zero. */
export interface BareModel extends BitOrder {
  readonly poly: bigint;
}

export interface InitXoroutSolutions {
  /** One model for each set of equivalent pairs, likeliest first. */
  readonly models: CrcModel[];
  /** A set holds 2^this pairs, which give the same CRC for every message. */
  readonly equivalentBits: number;
  /** 2^this sets fit the samples. */
  readonly undeterminedBits: number;
}

/** The sets of inits in `space` that give the same CRCs: those that one more zero byte, or bit, changes by the same amount. */
function equivalentSets(space: AffineSpace, change: (init: bigint) => bigint): AffineSpace[] {
  const changes = new Set(space.members().map(change));
  return [...changes].flatMap((amount) => space.where(change, amount) ?? []);
}

/** The models that fit one sample of each length. Messages grow by `unit` bits at a time. */
export function solveInitXorout(
  bare: BareModel,
  byLength: readonly SplitSample[],
  unit: number,
): InitXoroutSolutions | undefined {
  const { width, poly, refin, refout } = bare;
  const crc = createCrc(bare);
  const definition = new CrcDefinition(crc.model);
  const shifter = () => {
    const byBytes = registerShifter(bare);
    return (register: bigint, bits: number) =>
      definition.afterBits(byBytes(register, BigInt(Math.floor(bits / 8))), 0, bits % 8);
  };
  const shift = shifter();
  const [first, ...others] = byLength.map(({ data, bits, value }) => ({
    bits,
    unexplained: definition.toRegister(BigInt(crc.compute(data)) ^ value),
  }));

  // A shifter caches the power of x for its last length, so the first sample gets its own.
  const shiftFirst = shifter();
  const afterFirst = (init: bigint) => shiftFirst(init, first.bits);
  let fitting: AffineSpace | undefined = AffineSpace.whole(width);
  for (const { bits, unexplained } of others) {
    fitting = fitting.where((init) => afterFirst(init) ^ shift(init, bits), first.unexplained ^ unexplained);
    if (!fitting) return undefined;
  }

  const modelWith = (init: bigint): CrcModel =>
    resolveModel({ ...bare, init, xorout: definition.toValue(first.unexplained ^ afterFirst(init)) });
  const named = crcCatalogue.filter(
    (model) => model.width === width && BigInt(model.poly) === poly && model.refin === refin && model.refout === refout,
  );
  const plain = [0n, (1n << BigInt(width)) - 1n];

  /** Prefers a model of the catalogue, and then an init and xorout of all zeros or all ones. Rank is low for likely. */
  const likeliest = (space: AffineSpace): { model: CrcModel; rank: number } => {
    const withInit = (init: bigint) => space.where((vector) => vector, init);
    const withXorout = (part: AffineSpace | undefined, xorout: bigint) =>
      part?.where(afterFirst, first.unexplained ^ definition.toRegister(xorout));
    const known = named.find(({ init, xorout }) => withXorout(withInit(BigInt(init)), BigInt(xorout)));
    if (known) return { model: known, rank: -1 };
    const plainInits = plain.map(withInit);
    const choices = [
      ...plainInits.flatMap((part) => plain.map((xorout) => withXorout(part, xorout))),
      ...plain.map((xorout) => withXorout(space, xorout)),
      ...plainInits,
      space,
    ];
    const rank = choices.findIndex(Boolean);
    return { model: modelWith((choices[rank] as AffineSpace).point), rank };
  };

  const change = (init: bigint) => init ^ shift(init, unit);
  const equivalentBits = (fitting.where(change, change(fitting.point)) as AffineSpace).directions.length;
  const undeterminedBits = fitting.directions.length - equivalentBits;
  const sets = others.length > 0 && undeterminedBits <= MAX_LISTED_BITS ? equivalentSets(fitting, change) : [fitting];
  const ranked = sets.map(likeliest).sort((a, b) => a.rank - b.rank);
  return { models: ranked.map(({ model }) => model), equivalentBits, undeterminedBits };
}
