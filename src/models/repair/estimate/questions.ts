// Which patterns to sample for a measure, and how it follows from their chances. The availability is
// exact, so the samples only have to share it out.
import type { Chance } from "../../../numeric/chance.js";
import { derivedEstimate, magnitudeOf } from "../../../numeric/simulation/derived.js";
import type { Estimate } from "../../../numeric/simulation/estimate.js";
import { sum } from "../../../numeric/sum.js";
import { deviationsFrom, everyPattern, type MarkedSteps } from "../pattern.js";
import { allBut, complementKey, lagKey, type Answers } from "../quantities.js";
import { cumulant, signedRootDivergence } from "../three-way.js";

export interface Question {
  readonly patterns: readonly MarkedSteps[];
  /** `chances` has an estimate for each of the patterns. */
  answer(chances: readonly Estimate[]): Answers;
}

const PROBABILITY = [0, 1] as const;
const CORRELATION = [-1, 1] as const;

/** The rarer state of the system, with its chance and that of the other. */
function rarity({ works, fails }: Chance): { state: boolean; rare: number; common: number } {
  return { state: works < fails, rare: Math.min(works, fails), common: Math.max(works, fails) };
}

/**
 * The chances of the eight outcomes, from those of RRR, RRC, CRC and RCR, where R is the rare state and
 * C the common one. The rest follows because the process is stationary and reversible.
 */
function threeSteps(chance: Chance, [always, ending, brief, relapse]: readonly number[]): number[] {
  const { state, rare, common } = rarity(chance);
  const [rrr, rrc, crc] = [always, ending, brief].map(
    (share) => rare * (share / (always + 2 * ending + brief)),
  );
  const rcr = Math.min(relapse, rrc + crc);
  const rcc = rrc + crc - rcr;
  const ccc = Math.max(0, common - 2 * rcc - rcr);
  const ifBrokenIsRare = [rrr, rrc, rcr, rcc, rrc, crc, rcc, ccc];
  return state ? ifBrokenIsRare.reverse() : ifBrokenIsRare;
}

/** All that three consecutive steps tell. */
export function standardQuestion(chance: Chance): Question {
  const { state, rare, common } = rarity(chance);
  const patterns = ["RRR", "RRC", "CRC", "RCR"].map((signs) => ({
    steps: [0, 1, 2],
    works: [...signs].map((sign) => (sign === "R") === state),
  }));
  const answer = (chances: readonly Estimate[]): Answers => {
    const of = (
      measure: (outcomes: number[]) => number,
      range?: readonly [number, number],
    ): Estimate | null =>
      derivedEstimate(chances, (values) => measure(threeSteps(chance, values)), range);
    const outages = (outcomes: number[]): number => outcomes[1] + outcomes[5];
    const perOutage = (share: number): Estimate | null =>
      of((outcomes) => share / outages(outcomes), [1, Infinity]);
    const correlation = (differing: (outcomes: number[]) => number): Estimate | null =>
      of((outcomes) => 1 - differing(outcomes) / rare / common, CORRELATION);
    const cumulants = of((outcomes) => cumulant(outcomes).value);
    const roots = of(signedRootDivergence);
    const answers: Answers = {
      outageFrequency: of(outages, PROBABILITY),
      meanOutageLength: perOutage(chance.fails),
      meanUptime: perOutage(chance.works),
      meanTimeBetweenOutages: perOutage(1),
      cor12: correlation(outages),
      cor13: correlation((outcomes) => outcomes[1] + outcomes[3]),
      c3: cumulants && magnitudeOf(cumulants),
      d3: roots && magnitudeOf(roots, 2),
    };
    for (const [text, outcome] of everyPattern(3)) {
      answers[text] = of((outcomes) => outcomes[outcome], PROBABILITY);
      answers[complementKey(text)] = of((outcomes) => allBut(outcomes, outcome), PROBABILITY);
    }
    return answers;
  };
  return { patterns, answer };
}

/** The correlation at a lag. */
export function lagQuestion(chance: Chance, lag: number): Question {
  if (lag === 0) return { patterns: [], answer: () => ({ [lagKey(lag)]: 1 }) };
  const { state, rare, common } = rarity(chance);
  const correlation = ([stays, leaves]: readonly number[]): number =>
    (stays / (stays + leaves) - rare) / common;
  return {
    patterns: [state, !state].map((later) => ({ steps: [0, lag], works: [state, later] })),
    answer: (chances) => ({ [lagKey(lag)]: derivedEstimate(chances, correlation, CORRELATION) }),
  };
}

/** The chance of a pattern, given that its first `kept` marked steps hold. */
export function patternQuestion(chance: Chance, whole: MarkedSteps, kept: number): Question {
  const [first] = whole.works;
  if (kept === 0 && whole.works.includes(!first)) {
    return {
      patterns: [whole],
      answer: (chances) => ({ probability: derivedEstimate(chances, sum, PROBABILITY) }),
    };
  }
  // This chance may be near 1, so it is weighed against all the ways to depart from the pattern.
  const [start, otherStart] = first ? [chance.works, chance.fails] : [chance.fails, chance.works];
  const [reached, missed] = kept === 0 ? [start, otherStart] : [1, 0];
  const holds = (values: readonly number[]): number => reached * (values[0] / sum(values));
  const departs = (values: readonly number[]): number =>
    missed + reached * (sum(values.slice(1)) / sum(values));
  return {
    patterns: [whole, ...deviationsFrom(whole, Math.max(1, kept))],
    answer: (chances) => ({
      probability: derivedEstimate(chances, holds, PROBABILITY),
      [complementKey("probability")]: derivedEstimate(chances, departs, PROBABILITY),
    }),
  };
}
