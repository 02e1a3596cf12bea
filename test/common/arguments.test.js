import { expect, test } from 'vitest';
import { checkChoice, checkInteger, checkOptions } from '../../src/common/arguments.ts';

test('a refusal gives the argument, the rule and what was received', () => {
  expect(() => checkInteger('n', 9, 1, 8)).toThrow(new RangeError('n must be an integer from 1 to 8; received 9'));
  expect(() => checkInteger('n', '3', 1)).toThrow(new TypeError('n must be an integer of at least 1; received "3"'));
  expect(() => checkChoice('t', 9, [8, 16])).toThrow(new RangeError('t must be one of 8, 16; received 9'));
});

test('options must be an object with known keys', () => {
  expect(checkOptions(undefined, ['a'])).toEqual({});
  expect(() => checkOptions({ b: 1 }, ['a'])).toThrow(new TypeError('options may have only a; received "b"'));
  expect(() => checkOptions([], ['a'])).toThrow(new TypeError('options must be an object; received an Array'));
});
