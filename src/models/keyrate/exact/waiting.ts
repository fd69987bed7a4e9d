// The law of one attempt on one configuration. "Ready now" is carried apart from "ready earlier",
// so P(T = t) is a sum of products and keeps its digits however rarely links are generated.
import { RunningSums } from "../../../numeric/running-sums.js";
import type { Waiting } from "../curve.js";
import { along, isLossy, NOISELESS } from "../noise.js";
import type { Problem } from "../problem.js";
import type { Attempt } from "../protocol.js";
import { BRANCHES, restrict } from "./path-diagram.js";
import type { Mesh, Stages } from "./stages.js";

/**
 * A stage at step t: the chances of its three cases. The last two come again weighted by the chance
 * that its swaps succeed, and by that times its visibility.
 */
interface Readiness {
  readonly waiting: number;
  readonly earlier: number;
  readonly now: number;
  readonly earlierDelivery: number;
  readonly nowDelivery: number;
  readonly earlierVisibility: number;
  readonly nowVisibility: number;
}

type Physics = Pick<Problem, "decay" | "noise">;

const NO_STAGE: Readiness = {
  waiting: 0,
  earlier: 1,
  now: 0,
  earlierDelivery: 1,
  nowDelivery: 0,
  earlierVisibility: 1,
  nowVisibility: 0,
};

function edgeAt(t: number, intensity: number, decay: number): Readiness {
  const generation = -Math.expm1(-intensity);
  const now = generation * Math.exp(-intensity * (t - 1));
  // Σ P(link at s) λ^(t − s) over s < t is a geometric series, summed from its largest term.
  const gap = Math.abs(intensity - decay);
  const terms = gap < 1e-200 ? t - 1 : Math.expm1(-gap * (t - 1)) / Math.expm1(-gap);
  const largest = generation * Math.exp(-decay - Math.min(intensity, decay) * (t - 2));
  const earlier = -Math.expm1(-intensity * (t - 1));
  return {
    waiting: Math.exp(-intensity * t),
    earlier,
    now,
    earlierDelivery: earlier,
    nowDelivery: now,
    earlierVisibility: largest * terms,
    nowVisibility: now,
  };
}

function inSeries(a: Readiness, b: Readiness): Readiness {
  return {
    waiting: a.waiting + (a.earlier + a.now) * b.waiting,
    earlier: a.earlier * b.earlier,
    now: a.now * (b.earlier + b.now) + a.earlier * b.now,
    earlierDelivery: a.earlierDelivery * b.earlierDelivery,
    nowDelivery:
      a.nowDelivery * (b.earlierDelivery + b.nowDelivery) + a.earlierDelivery * b.nowDelivery,
    earlierVisibility: a.earlierVisibility * b.earlierVisibility,
    nowVisibility:
      a.nowVisibility * (b.earlierVisibility + b.nowVisibility) +
      a.earlierVisibility * b.nowVisibility,
  };
}

function repeated(stage: Readiness, count: number): Readiness {
  if (count === 1) return stage;
  const pairs = repeated(inSeries(stage, stage), count >> 1);
  return count % 2 === 0 ? pairs : inSeries(pairs, stage);
}

function meshStage(
  mesh: Mesh,
  intensities: readonly number[],
  { decay, noise }: Physics,
): (t: number) => Readiness {
  const own = mesh.edges.map((edge) => intensities[edge]);
  const factors = mesh.edges.map((edge) => noise?.[edge] ?? NOISELESS);
  const { level, children, roots } = own.includes(0)
    ? restrict(mesh.diagram, (at) => own[at] > 0)
    : mesh.diagram;
  const values = new Float64Array(level.length).fill(1, 1, 2);
  const forVisibility = new Float64Array(BRANCHES * own.length);
  const forDelivery = isLossy(factors) ? forVisibility.slice() : undefined;
  const sum = (weights: Float64Array): number[] => {
    sumDiagram(level, children, weights, values);
    return roots.map((root) => values[root]);
  };
  return (t) => {
    own.forEach((intensity, at) => {
      if (intensity === 0) return;
      const edge = edgeAt(t, intensity, decay);
      const { delivery, quality } = factors[at];
      weigh(forVisibility, at, edge, edge.earlierVisibility, delivery * quality);
      if (forDelivery) weigh(forDelivery, at, edge, edge.earlier, delivery);
    });
    const [waiting, ready, now, visibility, nowVisibility] = sum(forVisibility);
    const [delivery, nowDelivery] = forDelivery ? sum(forDelivery).slice(3) : [ready, now];
    // These differences enter only beside the larger terms that they were taken from.
    const earlier = Math.max(0, ready - now);
    const earlierDelivery = Math.max(0, delivery - nowDelivery);
    const earlierVisibility = Math.max(0, visibility - nowVisibility);
    return {
      waiting,
      earlier,
      now,
      earlierDelivery,
      nowDelivery,
      earlierVisibility,
      nowVisibility,
    };
  };
}

/** Writes an edge's weights. The last is a factor on both cases in which the edge is on the path. */
function weigh(
  weights: Float64Array,
  level: number,
  edge: Readiness,
  earlierOnPath: number,
  factor: number,
): void {
  const at = BRANCHES * level;
  weights[at] = edge.waiting;
  weights[at + 1] = edge.earlier;
  weights[at + 2] = edge.now;
  weights[at + 3] = earlierOnPath * factor;
  weights[at + 4] = factor;
}

function sumDiagram(
  level: Int32Array,
  children: Int32Array,
  weights: Float64Array,
  values: Float64Array,
): void {
  for (let node = 2, at = 2 * BRANCHES; node < level.length; node++, at += BRANCHES) {
    const edge = BRANCHES * level[node];
    const fresh = values[children[at + 2]] + weights[edge + 4] * values[children[at + 4]];
    values[node] =
      weights[edge] * values[children[at]] +
      weights[edge + 1] * values[children[at + 1]] +
      weights[edge + 2] * fresh +
      weights[edge + 3] * values[children[at + 3]];
  }
}

function networkAt(
  { required, meshes }: Stages,
  intensities: readonly number[],
  physics: Physics,
): (t: number) => Readiness {
  const edges = required.filter((part) => part < intensities.length);
  const alike = new Map<number, number>();
  for (const edge of edges) alike.set(intensities[edge], (alike.get(intensities[edge]) ?? 0) + 1);
  const stages = [
    ...[...alike].map(
      ([intensity, count]) =>
        (t: number) =>
          repeated(edgeAt(t, intensity, physics.decay), count),
    ),
    ...meshes.map((mesh) => meshStage(mesh, intensities, physics)),
  ];
  // The noise of the edges on every path is a stage that is always ready.
  const { delivery, quality } = along(physics.noise, edges);
  const start = { ...NO_STAGE, earlierDelivery: delivery, earlierVisibility: delivery * quality };
  return (t) => stages.reduce((sofar, stage) => inSeries(sofar, stage(t)), start);
}

/** The highest visibility that fresh links give on a path that can deliver. */
function purestPair(
  { required, meshes }: Stages,
  intensities: readonly number[],
  { noise }: Physics,
): number | undefined {
  if (!noise) return undefined;
  const qualityOf = (edges: readonly number[]): number => {
    const { delivery, quality } = along(noise, edges);
    return delivery > 0 && edges.every((edge) => intensities[edge] > 0) ? quality : 0;
  };
  const bestIn = ({ edges, paths }: Mesh): number =>
    Math.max(...paths.map((path) => qualityOf(path.map((level) => edges[level]))));
  const onEveryPath = qualityOf(required.filter((part) => part < intensities.length));
  return meshes.reduce((product, mesh) => product * bestIn(mesh), onEveryPath);
}

function sumAttempts(at: (t: number) => Readiness, tolerance: number): RunningSums {
  const sequences = (t: number, terms: Float64Array): void => {
    const { waiting, now, nowDelivery, nowVisibility } = at(t);
    terms[0] = nowDelivery;
    terms[1] = nowVisibility;
    terms[2] = waiting + now;
  };
  const exhausted = (terms: Float64Array): boolean => terms[2] < 1e-3 * tolerance;
  return new RunningSums(sequences, { count: 3, tolerance, exhausted });
}

/** The edges of positive intensity must connect the terminals. `tolerance` is relative. */
export function exactWaiting(
  stages: Stages,
  intensities: readonly number[],
  physics: Physics,
  tolerance: number = 1e-13 + 1e-15 * intensities.length,
): Waiting {
  const sums = sumAttempts(networkAt(stages, intensities, physics), tolerance);
  // Built again on demand, so that thousands of configurations do not each keep a diagram.
  let network: ((t: number) => Readiness) | undefined;
  const at = (step: number): Readiness => {
    network ??= networkAt(stages, intensities, physics);
    return network(step);
  };
  const lossAt = (step: number): number => {
    const { now, nowDelivery } = at(step);
    return Math.max(0, now - nowDelivery);
  };
  return {
    horizon: sums.horizon,
    attempt: (cutoff) => sums.upTo(cutoff) as Attempt,
    chanceAt: (step) => at(step).nowDelivery,
    lossAt: isLossy(physics.noise) ? lossAt : undefined,
    purest: purestPair(stages, intensities, physics),
  };
}
