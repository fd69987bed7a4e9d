// The system at three consecutive steps. C₃ and D₃ are differences by nature, so where floating
// point leaves too few of their digits, the scan is repeated with long integers.
import {
  cumulant,
  cumulantTerms,
  EVEN,
  logOddsRatio,
  ODD,
  threeWayDivergence,
  type Remainder,
} from "../three-way.js";
import { fixedArithmetic, FLOATING } from "./arithmetic.js";
import { BITS, ratio } from "./fixed-point.js";
import { scanWindow, type RepairedDiagram } from "./tuple-scan.js";

const WINDOW = { steps: [0, 1, 2] };
/** A remainder below this share of its terms has lost too many digits. */
const TRUSTED_SHARE = 1e-5;
/** Binary places beyond the least chance in a first repeat, and the share that it can resolve. */
const SPARE_BITS = 192;
const RESOLVED_SHARE = 2 ** -96;

/** The chances of the eight outcomes. Time is reversible, so mirror images are made exactly equal. */
export function threeStepChances(system: RepairedDiagram): number[] {
  const chances = scanWindow(system, WINDOW, FLOATING);
  [chances[4], chances[6]] = [chances[1], chances[3]];
  return chances.map((chance) => Math.min(chance, 1));
}

function product(factors: readonly bigint[]): bigint {
  return factors.reduce((all, factor) => all * factor);
}

function preciseCumulant(weights: readonly bigint[]): number {
  const moment = (steps: number): bigint =>
    weights.reduce(
      (sum, weight, outcome) => ((outcome & steps) === steps ? sum + weight : sum),
      0n,
    );
  const terms = cumulantTerms(moment).map(([factor, moments]) => BigInt(factor) * product(moments));
  return ratio(
    terms.reduce((sum, term) => sum + term),
    moment(0) ** 3n,
  );
}

function preciseLogOdds(weights: readonly bigint[]): number {
  const [even, odd] = [EVEN, ODD].map((outcomes) => product(outcomes.map((at) => weights[at])));
  return Math.log1p(ratio(even - odd, odd));
}

function refined(
  system: RepairedDiagram,
  chances: readonly number[],
  { value, scale }: Remainder,
  precise: (weights: readonly bigint[]) => number,
): number {
  if (Math.abs(value) >= TRUSTED_SHARE * scale) return value;
  const { diagram, blocks } = system;
  // With τ = 1 every step is a fresh draw, and all dependence is exactly 0.
  if (diagram.order.every((part) => blocks[part].connection.repairTime === 1)) return 0;
  const least = Math.min(...chances.filter((chance) => chance > 0));
  const at = (bits: number): number => precise(scanWindow(system, WINDOW, fixedArithmetic(bits)));
  const first = at(Math.min(BITS, SPARE_BITS - Math.floor(Math.log2(least))));
  return Math.abs(first) >= RESOLVED_SHARE * scale ? first : at(BITS);
}

export function jointCumulant(system: RepairedDiagram, chances: readonly number[]): number {
  return Math.abs(refined(system, chances, cumulant(chances), preciseCumulant));
}

export function pairwiseDistance(system: RepairedDiagram, chances: readonly number[]): number {
  const odds = logOddsRatio(chances);
  const logOdds = chances.includes(0) ? odds.value : refined(system, chances, odds, preciseLogOdds);
  return threeWayDivergence(chances, logOdds);
}
