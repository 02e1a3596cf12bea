// Checks of the lists of shards that users give.
import { tagOf, wrongType, wrongValue } from '../common/arguments.js';
import { type Bytes, checkAttached, toBytes } from '../common/bytes.js';
import { groupBy } from '../common/lists.js';

function checkList(name: string, list: unknown, count: number, hint = ''): asserts list is unknown[] {
  if (!Array.isArray(list)) throw wrongType(name, `an array of ${count} shards${hint}`, list);
  if (list.length !== count) throw wrongValue(`the length of ${name}`, `${count}${hint}`, list.length);
}

/** It blames a shard that differs from most of those that are not empty, as some libraries mark a lost one. */
function unequalLengths(name: string, shards: readonly Uint8Array[], hint: string): RangeError {
  const filled = [...shards.keys()].filter((i) => shards[i]?.length > 0);
  const [[usual]] = [...groupBy(filled, (i) => shards[i].length).values()].sort((a, b) => b.length - a.length);
  const odd = shards.findIndex((shard) => shard && shard.length !== shards[usual].length);
  const rule = `${shards[usual].length}, as that of ${name}[${usual}] is${hint}`;
  return wrongValue(`the length of ${name}[${odd}]`, rule, shards[odd].length);
}

/** The bytes of `count` shards of equal length. If they `mayBeLost`, a lost one leaves a hole. */
export function checkShards(name: string, list: unknown, count: number, mayBeLost = false): Uint8Array[] {
  const hint = mayBeLost ? ', with null for each lost shard' : '';
  checkList(name, list, count, hint);
  const shards = new Array<Uint8Array>(count);
  let length: number | undefined;
  let areEqual = true;
  for (let i = 0; i < count; i++) {
    const shard = list[i];
    if (mayBeLost && (shard === null || shard === undefined)) continue;
    shards[i] = toBytes(shard as Bytes, `${name}[${i}]`);
    length ??= shards[i].length;
    areEqual &&= shards[i].length === length;
  }
  if (!areEqual) throw unequalLengths(name, shards, hint);
  return shards;
}

/**
 * Checks `into`, and returns the start of each of its `count` arrays, as long as an input. None may overlap an input or
 * another.
 */
export function checkInto(into: unknown, count: number, inputs: readonly Uint8Array[]): Uint8Array[] {
  checkList('into', into, count);
  const { length } = inputs[0];
  const outputs: Uint8Array[] = [];
  for (let i = 0; i < count; i++) {
    const array = into[i] as Uint8Array;
    if (!(array instanceof Uint8Array) && tagOf(array) !== 'Uint8Array')
      throw wrongType(`into[${i}]`, 'a Uint8Array', array);
    if (array.length === 0) checkAttached(`into[${i}]`, array);
    if (array.length < length) throw wrongValue(`the length of into[${i}]`, `at least ${length}`, array.length);
    outputs.push(array.length === length ? array : array.subarray(0, length));
  }

  const all = [...inputs, ...outputs];
  const buffers = all.map((shard) => shard.buffer);
  for (let i = inputs.length; i < all.length; i++) {
    for (let j = 0; j < i; j++) {
      const shared = buffers[i] === buffers[j] ? length - Math.abs(all[i].byteOffset - all[j].byteOffset) : 0;
      if (shared <= 0) continue;
      const other = j < inputs.length ? `dataShards[${j}]` : `into[${j - inputs.length}]`;
      throw new RangeError(`into[${i - inputs.length}] must not overlap ${other}; received ${shared} bytes that do`);
    }
  }
  return outputs;
}
