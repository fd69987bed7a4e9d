// The two kinds of weight that a scan can carry.
import { BITS, toNumber, type Fixed } from "./fixed-point.js";

export interface Arithmetic<Weight> {
  readonly zero: Weight;
  readonly one: Weight;
  /** The size of a weight, and the time of a move relative to floating point. */
  readonly cost: { readonly bytes: number; readonly work: number };
  from(chance: Fixed): Weight;
  add(a: Weight, b: Weight): Weight;
  times(a: Weight, b: Weight): Weight;
}

export const FLOATING: Arithmetic<number> = {
  zero: 0,
  one: 1,
  cost: { bytes: 16, work: 1 },
  from: toNumber,
  add: (a, b) => a + b,
  times: (a, b) => a * b,
};

/** Integers that count in units of 2 to the minus `bits`. */
export function fixedArithmetic(bits: number): Arithmetic<bigint> {
  const shift = BigInt(bits);
  return {
    zero: 0n,
    one: 1n << shift,
    cost: { bytes: 32 + bits / 8, work: 2 + bits / 128 },
    from: (chance) => chance >> BigInt(BITS - bits),
    add: (a, b) => a + b,
    times: (a, b) => (a * b) >> shift,
  };
}
