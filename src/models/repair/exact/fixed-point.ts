// Fixed-point numbers whose last place lies far below the least double. Sums and differences of
// them may cancel as they like: what is left still has every digit that a double can hold, and
// what should be 0 comes out as exactly 0.

/** A real number times 2 to the `BITS`. */
export type Fixed = bigint;

export const BITS = 1280;
const SHIFT = BigInt(BITS);
export const ONE: Fixed = 1n << SHIFT;

/** Rounding errors stay below 2^−1150, and the least double is 2^−1074. */
const NOISE: Fixed = 1n << BigInt(BITS - 1150);

export function times(a: Fixed, b: Fixed): Fixed {
  return (a * b) >> SHIFT;
}

export function over(a: Fixed, b: Fixed): Fixed {
  return (a << SHIFT) / b;
}

export function power(base: Fixed, exponent: number): Fixed {
  if (exponent <= 1) return exponent === 1 ? base : ONE;
  const root = power(base, Math.floor(exponent / 2));
  return exponent % 2 === 1 ? times(times(root, root), base) : times(root, root);
}

export function denoised(value: Fixed): Fixed {
  return value < NOISE && value > -NOISE ? 0n : value;
}

/** The decimal that a probability prints as, so that 0.1 is one tenth. */
export function fromProbability(probability: number): Fixed {
  const [mantissa, exponent] = probability.toExponential().split("e");
  const digits = mantissa.replace(".", "");
  return (BigInt(digits) << SHIFT) / 10n ** BigInt(digits.length - 1 - Number(exponent));
}

/** The number of binary digits, rounded up to a multiple of four. */
function width(value: bigint): number {
  return 4 * (value < 0n ? -value : value).toString(16).length;
}

/** The quotient of two integers of any size. */
export function ratio(top: bigint, bottom: bigint): number {
  const topShift = width(top) - 80;
  const bottomShift = width(bottom) - 80;
  const leading = Number(top >> BigInt(topShift)) / Number(bottom >> BigInt(bottomShift));
  // In two halves, since the power alone may leave the doubles where the product does not.
  const half = 2 ** ((topShift - bottomShift) / 2);
  return top === 0n ? 0 : leading * half * half + 0;
}

export function toNumber(value: Fixed): number {
  return ratio(value, ONE);
}

/** ln((1 + x) / (1 − x)), for x from 0 to well below 1. */
function logSeries(x: Fixed): Fixed {
  const square = times(x, x);
  let sum = 0n;
  for (let term = x, odd = 1n; term > 0n; term = times(term, square), odd += 2n) sum += term / odd;
  return 2n * sum;
}

/** The 2^j-th roots of 2 with their logarithms, for j from 0 on. */
let roots: readonly { readonly root: Fixed; readonly log: Fixed }[] | undefined;
const ROOTS = 32;

function expSeries(x: Fixed): Fixed {
  let sum = 0n;
  for (let term = ONE, n = 1n; term > 0n; n++) {
    sum += term;
    term = times(term, x) / n;
  }
  return sum;
}

function rootsOfTwo(): NonNullable<typeof roots> {
  if (roots) return roots;
  const logTwo = logSeries(ONE / 3n);
  const logs = Array.from({ length: ROOTS }, (_, j) => logTwo >> BigInt(j));
  roots = logs.map((log) => ({ root: expSeries(log), log }));
  return roots;
}

/** The natural logarithm of a positive number. */
export function log(value: Fixed): Fixed {
  const doublings = BigInt(value.toString(2).length - 1 - BITS);
  const mantissa = value >> doublings;
  let sum = doublings * rootsOfTwo()[0].log;
  let near = ONE;
  for (const { root, log } of rootsOfTwo()) {
    const nearer = times(near, root);
    if (nearer <= mantissa) {
      near = nearer;
      sum = sum + log;
    }
  }
  return sum + logSeries(over(mantissa - near, mantissa + near));
}

export function exp(value: Fixed): Fixed {
  const logTwo = rootsOfTwo()[0].log;
  const doublings = value / logTwo - 1n;
  if (doublings < -SHIFT) return 0n;
  let rest = value - doublings * logTwo;
  let product = ONE;
  for (const { root, log } of rootsOfTwo()) {
    if (rest >= log) {
      product = times(product, root);
      rest = rest - log;
    }
  }
  return times(product, expSeries(rest)) << doublings;
}
