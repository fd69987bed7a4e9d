import { trackProgress } from "../../../base/progress.js";
import { conditionChance } from "../../hardware/hardware.js";
import { DISCONNECTED, type RateCurve } from "../curve.js";
import { edgeIntensities, type Problem } from "../problem.js";
import { bestCutoff, meanKey, type Weighted } from "./best-cutoff.js";
import { findConfigurations } from "./configurations.js";
import type { Stages } from "./stages.js";
import { exactWaiting } from "./waiting.js";

/** Configurations that share a rate. */
export interface SolvedClass {
  readonly probability: number;
  /** Per edge of the problem, in one of them. */
  readonly connections: readonly number[];
  readonly curve: RateCurve;
}

export interface Solution {
  readonly curve: RateCurve;
  /** The likeliest first. */
  readonly classes: readonly SolvedClass[];
}

const MOST_CLASSES = 5000;
const MOST_SEARCH_STEPS = 1_000_000;
/** Classes times the diagram nodes and edges that each of them evaluates. */
const MOST_WORK = 8_000_000;

function curveOf(mixture: readonly Weighted[]): RateCurve {
  return {
    horizon: mixture.reduce((most, { waiting }) => Math.max(most, waiting.horizon), 0),
    best: bestCutoff(mixture).cutoff,
    read: (cutoff) => ({ key: meanKey(mixture, cutoff) }),
  };
}

/** The exact rates, or undefined if there are too many configurations. `effort` multiplies the limits. */
export function solve(problem: Problem, stages: Stages, effort: number): Solution | undefined {
  const cost = stages.size + problem.ends.length;
  const found = findConfigurations(problem, stages, {
    most: effort * Math.max(1, Math.min(MOST_CLASSES, MOST_WORK / cost)),
    steps: effort * MOST_SEARCH_STEPS,
  })?.filter(({ weight }) => weight[problem.previous] > 0);
  if (!found) return undefined;
  if (found.length === 0) return { curve: DISCONNECTED, classes: [] };

  const condition = conditionChance(problem);
  const progress = trackProgress("Key rates of the configurations");
  const solved = found.map(({ weight, connections }, done) => {
    progress(done / found.length);
    const intensities = edgeIntensities(problem, connections);
    const waiting = exactWaiting(stages, intensities, problem);
    const curve = { ...curveOf([{ probability: 1, waiting }]), waiting };
    const probability = Math.min(1, weight[problem.previous] / condition);
    return { probability, connections, waiting, curve };
  });
  const informed = solved.reduce(
    (sum, { probability, curve }) => sum + probability * curve.read(curve.best ?? 1).key,
    0,
  );
  const curve = { ...curveOf(solved), informed: { key: informed } };
  progress(1);
  return { curve, classes: solved.sort((a, b) => b.probability - a.probability) };
}
