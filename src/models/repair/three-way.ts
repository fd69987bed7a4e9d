// C₃ and D₃ of three binary variables, from the chances of their eight outcomes.

/** The outcomes with an even and an odd number of working steps. */
export const EVEN = [0, 3, 5, 6];
export const ODD = [1, 2, 4, 7];

/** A value with the size of the terms that it was left over from. */
export interface Remainder {
  readonly value: number;
  readonly scale: number;
}

/** The joint cumulant as a sum of products of moments. `moment` takes a bit mask of steps. */
export function cumulantTerms<Value>(moment: (steps: number) => Value): [number, Value[]][] {
  const [a, b, ab, c, ac, bc, abc] = [1, 2, 3, 4, 5, 6, 7].map(moment);
  const all = moment(0);
  return [
    [1, [abc, all, all]],
    [-1, [a, bc, all]],
    [-1, [b, ac, all]],
    [-1, [c, ab, all]],
    [2, [a, b, c]],
  ];
}

/** The joint cumulant, with its sign. It takes the moments of the rarer state, which cancel less. */
export function cumulant(chances: readonly number[]): Remainder {
  const [sign, rare] = chances[7] < chances[0] ? [1, chances] : [-1, chances.toReversed()];
  const terms = cumulantTerms((steps) =>
    rare.reduce((sum, chance, outcome) => ((outcome & steps) === steps ? sum + chance : sum), 0),
  ).map(([factor, [x, y, z]]) => factor * x * y * z);
  return {
    value: sign * terms.reduce((sum, term) => sum + term),
    scale: terms.reduce((sum, term) => sum + Math.abs(term), 0),
  };
}

/** The three-way log odds ratio. Impossible outcomes are left out of it. */
export function logOddsRatio(chances: readonly number[]): Remainder {
  const logs = chances.map((chance) => (chance === 0 ? 0 : Math.log(chance)));
  return {
    value: EVEN.reduce((sum, outcome, at) => sum + (logs[outcome] - logs[ODD[at]]), 0),
    scale: logs.reduce((sum, log) => sum + Math.abs(log), 0),
  };
}

/** ln(after / before), where `change` is after − before. Each is known to full precision. */
function logGrowth(before: number, change: number, after: number): number {
  if (Math.abs(change) < before / 2) return Math.log1p(change / before);
  return Math.log(after) - (before === 0 ? 0 : Math.log(before));
}

/** before · ln(before / after) + change: never negative, and summing to the divergence. */
function divergenceShare(before: number, change: number, after: number): number {
  const x = change / before;
  if (!(Math.abs(x) < 0.1)) return change - before * logGrowth(before, change, after);
  let series = 0;
  for (let n = 18; n >= 2; n--) series = 1 / n - x * series;
  return change * x * series;
}

/** Whether the nearest pairwise model gives the even outcomes more than they have. */
function evenOutcomesGain(chances: readonly number[], logOdds: number): boolean {
  const isImpossible = (outcome: number): boolean => chances[outcome] === 0;
  return EVEN.some(isImpossible) || (!ODD.some(isImpossible) && logOdds <= 0);
}

/** Halvings that take a logit from ±745, the range of the doubles, to its last digit. */
const HALVINGS = 64;

/**
 * D₃ in bits. The distributions with the same pair marginals move some δ from each odd outcome to
 * each even one, or back, and the nearest pairwise model among them has a log odds ratio of 0.
 */
export function threeWayDivergence(chances: readonly number[], logOdds: number): number {
  const [even, odd] = [EVEN, ODD].map((outcomes) => outcomes.map((outcome) => chances[outcome]));
  if (even.includes(0) && odd.includes(0)) return 0;
  const evenGains = evenOutcomesGain(chances, logOdds);
  if (logOdds === 0 && !chances.includes(0)) return 0;
  const [gaining, losing, start] = evenGains ? [even, odd, logOdds] : [odd, even, -logOdds];
  const most = Math.min(...losing);
  // The logit of δ / most keeps the digits of δ and of what is left, however small either is.
  const total = (logit: number, share: typeof logGrowth, sign: number): number => {
    const moved = most / (1 + Math.exp(-logit));
    const left = Math.max(most / (1 + Math.exp(logit)), Number.MIN_VALUE);
    let sum = 0;
    for (const chance of gaining) sum += share(chance, moved, chance + moved);
    for (const chance of losing) sum += sign * share(chance, -moved, chance - most + left);
    return sum;
  };
  let low = -745;
  let high = 745;
  for (let halving = 0; halving < HALVINGS; halving++) {
    const middle = (low + high) / 2;
    if (start + total(middle, logGrowth, -1) < 0) low = middle;
    else high = middle;
  }
  return total(high, divergenceShare, 1) / Math.LN2;
}

/**
 * √D₃, with a sign for the side on which the pairwise model lies. D₃ is flat where it vanishes, but
 * this passes through 0 with a slope, so that errors can be carried through it.
 */
export function signedRootDivergence(chances: readonly number[]): number {
  const logOdds = logOddsRatio(chances).value;
  const root = Math.sqrt(Math.max(0, threeWayDivergence(chances, logOdds)));
  return evenOutcomesGain(chances, logOdds) ? -root : root;
}
