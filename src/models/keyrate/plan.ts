// Chooses the method: all exact, exact rates of drawn configurations, or simulated runs.
import { checkOptions } from "../../base/checks.js";
import { LimitError } from "../../base/errors.js";
import { idleOptions } from "../../base/ignored-keys.js";
import { checkRoute } from "../../network/system.js";
import { formatCount } from "../../numeric/format.js";
import type { SimulationPlan } from "../../numeric/simulation/plan.js";
import { checkSeed } from "../../numeric/simulation/random.js";
import { checkCondition, isFixed } from "../hardware/hardware.js";
import { checkValues } from "../hardware/options.js";
import { DISCONNECTED } from "./curve.js";
import { solve, type Solution } from "./exact/solve.js";
import { buildStages, type Stages } from "./exact/stages.js";
import { isLossy } from "./noise.js";
import { KEY_RATE_CHECKS, type KeyRateOptions } from "./options.js";
import { pose, type Posed } from "./pose.js";
import { outline, type Outline, type Problem } from "./problem.js";
import { KeyRate, type KeyRateFacts } from "./result.js";
import { planRuns, simulatedCurve, type KeySampling } from "./simulate/simulation.js";

export type SimulatedFacts = KeyRateFacts & { readonly sampling: KeySampling };

const DEFAULT_SAMPLES = 200_000;
const DEFAULT_DRAWS = 400;
/** With fewer runs of a configuration, the jackknife cannot tell its bias. */
const LEAST_RUNS = 100;
/** Drawn configurations get exact rates while their diagrams have no more nodes than this. */
const LARGEST_DRAWN = 40_000;
const EXTRA_EFFORT = 10;

function exactResult({ problem, edgeNames }: Posed, facts: KeyRateFacts, found: Solution): KeyRate {
  if (isFixed(problem)) return new KeyRate(facts, found.classes[0]?.curve ?? found.curve);
  const configurations = found.classes.map(({ probability, connections, curve }) => ({
    probability,
    connections: Object.freeze(
      Object.fromEntries(
        connections.flatMap((count, at) => (count ? [[edgeNames[at], count]] : [])),
      ),
    ),
    keyRate: new KeyRate({ ...facts, cutoffs: [], warnings: [] }, curve),
  }));
  return new KeyRate(facts, found.curve, configurations);
}

function chooseSampling(
  problem: Problem,
  options: KeyRateOptions,
  exactRates: boolean,
): KeySampling {
  const { samples = DEFAULT_SAMPLES } = options;
  const seed = checkSeed(options.seed);
  if (isFixed(problem)) return { runs: samples, seed, lossy: isLossy(problem.noise) || undefined };
  const { draws = Math.max(DEFAULT_DRAWS, Math.round(Math.sqrt(samples))) } = options;
  if (exactRates) return { draws, seed };
  return { draws, runs: Math.max(LEAST_RUNS, 2 * Math.ceil(samples / draws / 2)), seed };
}

function obstacle({ ends, pathRule }: Problem, stages: Stages | undefined): string {
  if (stages) return "the network has too many configurations to list";
  if (pathRule === "freshest") return "the freshest path has no exact method";
  return `the ${formatCount(ends.length, "edge")} that lie on a path are past the exact method's limit`;
}

/** The result if it is exact, and else the simulation that gives it. */
export function planKeyRate(
  system: unknown,
  options: KeyRateOptions,
  caller: string,
  known: readonly string[],
): KeyRate | SimulationPlan<SimulatedFacts> {
  const route = checkRoute(system, caller);
  checkOptions(options, caller, known);
  checkValues(options, KEY_RATE_CHECKS);
  const posed = pose(route, options);
  const { problem, step, coherenceTime } = posed;
  const { method, cutoffs, previous } = options;
  const { purest, warnings: noted } = posed;
  const facts = { system: route.name, step, coherenceTime, cutoffs, purest, warnings: noted };
  if (!posed.possible) return new KeyRate(facts, DISCONNECTED);
  if (previous) checkCondition(problem);

  const shape = outline(problem) as Outline;
  const effort = method === "exact" ? EXTRA_EFFORT : 1;
  const solvable = problem.pathRule === "shortest" || shape.meshes.length === 0;
  const stages = method !== "simulate" && solvable ? buildStages(shape, effort) : undefined;
  const solution = stages && solve(problem, stages, effort);
  if (solution) {
    const unused = idleOptions(options, ["samples", "draws", "seed"], "the result is exact");
    return exactResult(posed, { ...facts, warnings: [...facts.warnings, ...unused] }, solution);
  }
  if (method === "exact") {
    throw new LimitError(
      `No exact answer: ${obstacle(problem, stages)}. Leave out the method, and it is simulated.`,
    );
  }

  const sampling = chooseSampling(problem, options, !!stages && stages.size <= LARGEST_DRAWN);
  const warnings = [
    ...facts.warnings,
    ...(method ? [] : [`The result is simulated: ${obstacle(problem, stages)}.`]),
    ...(sampling.draws ? [] : idleOptions(options, ["draws"], "there is one configuration")),
    ...(sampling.runs || !options.draws
      ? []
      : idleOptions(options, ["samples"], "each draw is exact")),
  ];
  return planRuns({ problem, sampling }, stages, { ...facts, warnings, sampling });
}

/** The result of a simulation, from the sum of its tallies. */
export function simulatedResult(facts: SimulatedFacts, totals: readonly number[]): KeyRate {
  return new KeyRate(facts, simulatedCurve(facts.sampling, totals));
}
