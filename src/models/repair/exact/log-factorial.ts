// ln n! in fixed point: exactly for small n, and by Stirling's series for the rest.
import { log, ONE, type Fixed } from "./fixed-point.js";

/** From here on, `TERMS` terms of the series reach the last place. */
const SERIES_FROM = 1024;
const TERMS = 128;

let coefficients: Fixed[] | undefined;
/** ½ ln 2π, taken from where the two methods meet. */
let constant: Fixed | undefined;
const exactLogs = new Map<number, Fixed>();

/** B(2k) / (2k (2k − 1)) for k from 1, from the tangent numbers, which are integers. */
function stirlingCoefficients(): Fixed[] {
  const tangent = [1n];
  for (let k = 1; k < TERMS; k++) tangent.push(BigInt(k) * tangent[k - 1]);
  for (let k = 1; k < TERMS; k++) {
    for (let j = k; j < TERMS; j++) {
      tangent[j] = BigInt(j - k) * tangent[j - 1] + BigInt(j - k + 2) * tangent[j];
    }
  }
  return tangent.map((value, index) => {
    const four = 4n ** BigInt(index + 1);
    return (value * (index % 2 === 0 ? ONE : -ONE)) / (four * (four - 1n) * BigInt(2 * index + 1));
  });
}

function stirlingWithoutConstant(count: number): Fixed {
  const n = BigInt(count);
  coefficients ??= stirlingCoefficients();
  const series = coefficients.reduceRight((sum, next) => next + sum / (n * n), 0n) / n;
  return ((2n * n + 1n) * log(n * ONE)) / 2n - n * ONE + series;
}

function exactLog(count: number): Fixed {
  let known = exactLogs.get(count);
  if (known === undefined) {
    let product = 1n;
    for (let factor = 2; factor <= count; factor++) product *= BigInt(factor);
    known = log(product * ONE);
    exactLogs.set(count, known);
  }
  return known;
}

export function logFactorial(count: number): Fixed {
  if (count <= SERIES_FROM) return exactLog(count);
  constant ??= exactLog(SERIES_FROM) - stirlingWithoutConstant(SERIES_FROM);
  return stirlingWithoutConstant(count) + constant;
}
