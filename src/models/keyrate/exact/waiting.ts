// The law of one attempt on one configuration. "Ready now" is carried apart from "ready earlier",
// so P(T = t) is a sum of products and keeps its digits however rarely links are generated.
import { RunningSums } from "../../../numeric/running-sums.js";
import type { Waiting } from "../curve.js";
import type { Attempt } from "../protocol.js";
import { BRANCHES, restrict } from "./path-diagram.js";
import type { Mesh, Stages } from "./stages.js";

/** A stage at step t: the chances of its three cases, and the last two weighted by its visibility. */
interface Readiness {
  readonly waiting: number;
  readonly earlier: number;
  readonly now: number;
  readonly earlierVisibility: number;
  readonly nowVisibility: number;
}

const NO_STAGE: Readiness = {
  waiting: 0,
  earlier: 1,
  now: 0,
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
  return {
    waiting: Math.exp(-intensity * t),
    earlier: -Math.expm1(-intensity * (t - 1)),
    now,
    earlierVisibility: largest * terms,
    nowVisibility: now,
  };
}

function inSeries(a: Readiness, b: Readiness): Readiness {
  return {
    waiting: a.waiting + (a.earlier + a.now) * b.waiting,
    earlier: a.earlier * b.earlier,
    now: a.now * (b.earlier + b.now) + a.earlier * b.now,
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
  decay: number,
): (t: number) => Readiness {
  const own = mesh.edges.map((edge) => intensities[edge]);
  const { level, children, roots } = own.includes(0)
    ? restrict(mesh.diagram, (at) => own[at] > 0)
    : mesh.diagram;
  const values = new Float64Array(level.length).fill(1, 1, 2);
  const weights = new Float64Array(4 * own.length);
  return (t) => {
    own.forEach((intensity, at) => {
      if (intensity === 0) return;
      const edge = edgeAt(t, intensity, decay);
      weights[4 * at] = edge.waiting;
      weights[4 * at + 1] = edge.earlier;
      weights[4 * at + 2] = edge.now;
      weights[4 * at + 3] = edge.earlierVisibility;
    });
    sumDiagram(level, children, weights, values);
    const [waiting, ready, now, visibility, nowVisibility] = roots.map((root) => values[root]);
    // These differences enter only beside the larger terms that they were taken from.
    const earlier = Math.max(0, ready - now);
    const earlierVisibility = Math.max(0, visibility - nowVisibility);
    return { waiting, earlier, now, earlierVisibility, nowVisibility };
  };
}

function sumDiagram(
  level: Int32Array,
  children: Int32Array,
  weights: Float64Array,
  values: Float64Array,
): void {
  for (let node = 2, at = 2 * BRANCHES; node < level.length; node++, at += BRANCHES) {
    const edge = 4 * level[node];
    values[node] =
      weights[edge] * values[children[at]] +
      weights[edge + 1] * values[children[at + 1]] +
      weights[edge + 2] * (values[children[at + 2]] + values[children[at + 4]]) +
      weights[edge + 3] * values[children[at + 3]];
  }
}

function networkAt(
  { required, meshes }: Stages,
  intensities: readonly number[],
  decay: number,
): (t: number) => Readiness {
  const alike = new Map<number, number>();
  for (const part of required) {
    if (part < intensities.length) {
      alike.set(intensities[part], (alike.get(intensities[part]) ?? 0) + 1);
    }
  }
  const stages = [
    ...[...alike].map(
      ([intensity, count]) =>
        (t: number) =>
          repeated(edgeAt(t, intensity, decay), count),
    ),
    ...meshes.map((mesh) => meshStage(mesh, intensities, decay)),
  ];
  return (t) => stages.reduce((sofar, stage) => inSeries(sofar, stage(t)), NO_STAGE);
}

function sumAttempts(at: (t: number) => Readiness, tolerance: number): RunningSums {
  const sequences = (t: number, terms: Float64Array): void => {
    const { waiting, now, nowVisibility } = at(t);
    terms[0] = now;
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
  decay: number,
  tolerance: number = 1e-13 + 1e-15 * intensities.length,
): Waiting {
  const sums = sumAttempts(networkAt(stages, intensities, decay), tolerance);
  // Built again on demand, so that thousands of configurations do not each keep a diagram.
  let at: ((t: number) => Readiness) | undefined;
  return {
    horizon: sums.horizon,
    attempt: (cutoff) => sums.upTo(cutoff) as Attempt,
    chanceAt: (step) => {
      at ??= networkAt(stages, intensities, decay);
      return at(step).now;
    },
  };
}
