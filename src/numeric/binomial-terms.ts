import type { Chance } from "./chance.js";

/** The chances that 0 to `count` copies work. Built outward from the mode, so none overflows. */
export function binomialTerms(count: number, { works, fails }: Chance): number[] {
  const terms = new Array<number>(count + 1).fill(0);
  const mode = Math.min(count, Math.floor((count + 1) * works));
  terms[mode] = 1;
  for (let n = mode; n < count; n++) {
    terms[n + 1] = (terms[n] * (count - n) * works) / ((n + 1) * fails);
  }
  for (let n = mode; n > 0; n--) terms[n - 1] = (terms[n] * n * fails) / ((count - n + 1) * works);
  const total = terms.reduce((sum, term) => sum + term);
  return terms.map((term) => term / total);
}

/** The ways to choose 0, 1, …, `most` of `size` things. */
export function binomials(size: number, most: number = size): bigint[] {
  const row = [1n];
  for (let k = 0; k < most; k++) row.push((row[k] * BigInt(size - k)) / BigInt(k + 1));
  return row;
}
