// Argument checks. A wrong type is a TypeError and a wrong value a RangeError; each message gives
// the argument, the rule and what was received.

const MAX_QUOTE_LENGTH = 60;

/** The built-in tag of a value, such as 'Uint8Array'. Unlike `instanceof`, it holds across realms. */
export function tagOf(value: unknown): string {
  return Object.prototype.toString.call(value).slice(8, -1);
}

/** A value as an error message shows it: short, and on one line. */
export function describe(value: unknown): string {
  if (typeof value === 'string') {
    return JSON.stringify(value.length > MAX_QUOTE_LENGTH ? `${value.slice(0, MAX_QUOTE_LENGTH)}…` : value);
  }
  if (typeof value === 'bigint') return `${value}n`;
  if (typeof value === 'function') return 'a function';
  if (typeof value !== 'object' || value === null) return String(value);
  const tag = tagOf(value);
  return `${/^[AEIO]/.test(tag) ? 'an' : 'a'} ${tag}`;
}

/** The error for an argument of the wrong type. `rule` completes "… must be". */
export function wrongType(name: string, rule: string, value: unknown): TypeError {
  return new TypeError(`${name} must be ${rule}; received ${describe(value)}`);
}

/** The error for an argument of the right type and the wrong value. `rule` completes "… must be". */
export function wrongValue(name: string, rule: string, value: unknown): RangeError {
  return new RangeError(`${name} must be ${rule}; received ${describe(value)}`);
}

/** Returns `value` if it is an integer from `min` to `max`. */
export function checkInteger(name: string, value: unknown, min: number, max = Number.MAX_SAFE_INTEGER): number {
  if (typeof value === 'number' && Number.isInteger(value) && value >= min && value <= max) return value;
  const bounded = max < Number.MAX_SAFE_INTEGER || (typeof value === 'number' && value > max);
  const rule = bounded ? `an integer from ${min} to ${max}` : `an integer of at least ${min}`;
  throw (typeof value === 'number' ? wrongValue : wrongType)(name, rule, value);
}

/** A new array of what `value` lists, if those are all positions below `limit`. */
export function checkPositions(name: string, value: Iterable<number>, limit: number): number[] {
  if (typeof value !== 'object' || typeof value?.[Symbol.iterator] !== 'function') {
    throw wrongType(name, 'an array of positions', value);
  }
  const positions = [...value];
  const wrong = positions.findIndex((position) => !(Number.isInteger(position) && position >= 0 && position < limit));
  if (wrong >= 0 && limit === 0) throw wrongValue(`the number of ${name}`, '0 in an empty stream', positions.length);
  if (wrong >= 0) checkInteger(`${name}[${wrong}]`, positions[wrong], 0, limit - 1);
  return positions;
}

/** Returns `value` if it is a boolean. */
export function checkBoolean(name: string, value: unknown): boolean {
  if (typeof value !== 'boolean') throw wrongType(name, 'true or false', value);
  return value;
}

/** Returns `value` if it is one of `choices`. */
export function checkChoice<T extends string | number>(name: string, value: unknown, choices: readonly T[]): T {
  if (choices.includes(value as T)) return value as T;
  const rule = `one of ${choices.map(describe).join(', ')}`;
  throw (typeof value === typeof choices[0] ? wrongValue : wrongType)(name, rule, value);
}

/** Returns `value` if it is a function or absent. */
export function checkCallback<T>(name: string, value: T): T {
  if (value !== undefined && typeof value !== 'function') throw wrongType(name, 'a function', value);
  return value;
}

/** By its shape, so that one from another realm or a polyfill will do. It may be absent. */
export function checkSignal(signal: AbortSignal | undefined): void {
  if (signal !== undefined && typeof signal?.aborted !== 'boolean') throw wrongType('signal', 'an AbortSignal', signal);
}

/** Returns `options`, or an empty object for none, if it has only the `known` keys. */
export function checkOptions<T extends object>(
  options: T | undefined,
  known: readonly (keyof T & string)[],
  name = 'options',
): Partial<T> {
  if (options === undefined) return {};
  if (tagOf(options) !== 'Object') throw wrongType(name, 'an object', options);
  for (const key in options) {
    if (!known.includes(key)) {
      throw new TypeError(`${name} may have only ${known.join(', ')}; received ${describe(key)}`);
    }
  }
  return options;
}
