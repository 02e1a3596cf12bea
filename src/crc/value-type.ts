// Works out from a literal name or width whether a CRC is a number or a bigint.
import type { CrcValue } from './model.js';

type Unpunctuated<Name extends string> = Name extends `${infer First}${infer Rest}`
  ? `${First extends '-' | '_' | '/' | ' ' | '.' ? '' : First}${Unpunctuated<Rest>}`
  : Name;

/** The integers from 0 to 32. */
type UpTo32<Seen extends number[] = []> = Seen['length'] extends 33 ? Seen[number] : UpTo32<[...Seen, Seen['length']]>;

/** A template such as `CRC-${string}` is no literal, and a record with it as key has no required member. */
type ValueOfName<Name extends string> =
  Record<never, never> extends Record<Name, true>
    ? CrcValue
    : Uppercase<Unpunctuated<Name>> extends `CRC${40 | 64 | 82}${string}`
      ? bigint
      : number;

type ValueOfWidth<Width extends number> = number extends Width ? CrcValue : Width extends UpTo32 ? number : bigint;

/** The type of the values of a model. */
export type ValueOf<Model> = Model extends string
  ? ValueOfName<Model>
  : Model extends { readonly width: infer Width extends number }
    ? ValueOfWidth<Width>
    : CrcValue;
