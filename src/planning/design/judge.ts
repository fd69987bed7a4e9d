// The reliability of a whole design: exact if there is a diagram, and else a seeded estimate.
import { evaluate } from "../../exact/walk/upward.js";
import { Reliability } from "../../models/reliability/result.js";
import type { Chance } from "../../numeric/chance.js";
import { checkSampling, samplesWithin } from "../../numeric/simulation/random.js";
import { estimateReliability, type Steps } from "../simulate/steps.js";
import type { Problem } from "./problem.js";
import type { Solution } from "./solve.js";

/** A search judges several designs, so each gets a fifth of the samples of `reliability`. */
const PARTS_TO_SAMPLE = 5e6;
/** A trial takes this share of the samples. */
const TRIAL_SHARE = 1 / 4;

/** `chances` are those of all parts. A trial draws from another seed than the reported estimate. */
export function* judgeChances(
  problem: Problem,
  chances: readonly Chance[],
  trial: boolean,
): Steps<Reliability> {
  const { system, diagram } = problem;
  if (diagram) return new Reliability(system.name, evaluate(diagram, chances), []);
  const usual = checkSampling(
    problem.sampling,
    samplesWithin(PARTS_TO_SAMPLE, system.parts.length),
  );
  const samples = Math.max(2, Math.round(TRIAL_SHARE * usual.samples));
  const sampling = trial ? { samples, seed: (usual.seed + 1) % 2 ** 32 } : usual;
  return yield* estimateReliability({ system, chances, sampling, warnings: [] });
}

export function judgeDesign(
  problem: Problem,
  counts: readonly number[],
  trial: boolean = false,
): Steps<Reliability> {
  return judgeChances(problem, problem.space.partChances(counts), trial);
}

export function chanceOf({ reliability, unreliability }: Reliability): Chance {
  return { works: reliability, fails: unreliability };
}

/** The worse end of an estimate's interval. */
export function atWorst(judged: Reliability): Chance {
  const { interval, unreliabilityInterval } = judged;
  if (!interval || !unreliabilityInterval) return chanceOf(judged);
  return { works: interval[0], fails: unreliabilityInterval[1] };
}

/** A design that no search has proved, with its reliability. */
export function* judgedSolution(problem: Problem, counts: readonly number[]): Steps<Solution> {
  const judged = yield* judgeDesign(problem, counts);
  const cost = problem.space.costOf(counts);
  return { counts, cost, chance: chanceOf(judged), optimal: false, judged };
}
