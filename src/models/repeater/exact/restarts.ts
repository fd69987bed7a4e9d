// A failed attempt starts again, so deliveries obey P = S + F * P, and their weights V = W + F * V.
// Both are solved together, as the real and the imaginary part of one series.
import FFT from "fft.js";

/** Up to this length, plain sums are quicker than Fourier transforms. */
const DIRECT = 128;

const transforms = new Map<number, FFT>();

function transformOf(length: number): FFT {
  const transform = transforms.get(length) ?? new FFT(length);
  transforms.set(length, transform);
  return transform;
}

/** Solves for the cells from `from` to before `to`, to which all earlier ones have been added. */
function solveDirectly(
  [chance, weight]: readonly Float64Array[],
  failure: Float64Array,
  pivot: number,
  from: number,
  to: number,
): void {
  for (let cell = from; cell < to; cell++) {
    let chanceSum = chance[cell];
    let weightSum = weight[cell];
    const longest = Math.min(cell - from, failure.length - 1);
    for (let delay = 1; delay <= longest; delay++) {
      chanceSum += failure[delay] * chance[cell - delay];
      weightSum += failure[delay] * weight[cell - delay];
    }
    chance[cell] = chanceSum / pivot;
    weight[cell] = weightSum / pivot;
  }
}

/** Returns a function that adds what the first half of a block passes on to its second half. */
function carrier(
  [chance, weight]: readonly Float64Array[],
  failure: Float64Array,
  length: number,
): (from: number) => void {
  const transform = transformOf(length);
  const [signal, spectrum, kernel] = [0, 1, 2].map(() => new Float64Array(2 * length));
  for (let delay = 1; delay < Math.min(length, failure.length); delay++) {
    signal[2 * delay] = failure[delay];
  }
  transform.transform(kernel, signal);
  return (from) => {
    signal.fill(0, length);
    for (let at = 0; at < length / 2; at++) {
      signal[2 * at] = chance[from + at];
      signal[2 * at + 1] = weight[from + at];
    }
    transform.transform(spectrum, signal);
    for (let at = 0; at < spectrum.length; at += 2) {
      const real = spectrum[at];
      spectrum[at] = real * kernel[at] - spectrum[at + 1] * kernel[at + 1];
      spectrum[at + 1] = real * kernel[at + 1] + spectrum[at + 1] * kernel[at];
    }
    transform.inverseTransform(signal, spectrum);
    for (let at = length / 2; at < length; at++) {
      chance[from + at] += signal[2 * at];
      weight[from + at] += signal[2 * at + 1];
    }
  };
}

/**
 * Turns S and W into P and V, in place. `pivot` is 1 − F(0). Halving the range, in place of one
 * large transform, lets no rounding of late and large values reach the early and tiny ones.
 */
export function addRestarts(
  series: readonly [chance: Float64Array, weight: Float64Array],
  failures: Float64Array,
  pivot: number,
): void {
  const failure = failures.subarray(0, 1 + failures.findLastIndex((value) => value !== 0));
  const carriers = new Map<number, (from: number) => void>();
  const solve = (from: number, length: number): void => {
    if (length <= DIRECT || failure.length <= DIRECT) {
      return solveDirectly(series, failure, pivot, from, from + length);
    }
    solve(from, length / 2);
    const carry = carriers.get(length) ?? carrier(series, failure, length);
    carriers.set(length, carry);
    carry(from);
    solve(from + length / 2, length / 2);
  };
  solve(0, failures.length);
}
