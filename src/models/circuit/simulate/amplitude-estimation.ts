// Iterative amplitude estimation, after Grinko, Gacon, Zoufal and Woerner (arXiv:1912.05559).
// Write the reliability as sin²(πx). After k Grover iterates the label reads 1 with chance
// sin²(Kπx/2), where K = 4k + 2. While K·x is known to lie between two neighbouring whole numbers,
// that chance gives x without ambiguity, so each stage takes the largest such K.
import { Table } from "../../../base/table.js";
import type { Chance } from "../../../numeric/chance.js";
import type { Estimate } from "../../../numeric/simulation/estimate.js";
import type { Random } from "../../../numeric/simulation/random.js";

type Interval = readonly [number, number];

/** The shots of the circuit with one number of iterates, and the interval of x that they leave. */
export interface Stage {
  readonly iterates: number;
  readonly shots: number;
  readonly ones: number;
  readonly interval: Interval;
}

const RISK = 0.05;
const FIRST_SHOTS = 32;
const LIKELIHOOD_POINTS = 1000;

const scaleOf = (iterates: number): number => 4 * iterates + 2;
const reliabilityAt = (x: number): number => Math.sin(Math.PI * x) ** 2;

/** The search goes on only while x is uncertain by more than 2ε/π, which bounds K. */
export function mostIterates(epsilon: number): number {
  return Math.floor((Math.PI / (2 * epsilon) - 2) / 4);
}

/** How many of some measurements of a qubit read 1. */
export function countOnes({ works }: Chance, shots: number, random: Random): number {
  let ones = 0;
  for (let shot = 0; shot < shots; shot++) if (random() < works) ones++;
  return ones;
}

function logLikelihood(ones: number, shots: number, chance: number): number {
  const zeros = shots - ones;
  return (ones && ones * Math.log(chance)) + (zeros && zeros * Math.log1p(-chance));
}

/** By Chernoff's bound, this misses the true chance with probability `risk` at most. */
function chanceInterval(ones: number, shots: number, risk: number): Interval {
  const floor = logLikelihood(ones, shots, ones / shots) - Math.log(2 / risk);
  const limitToward = (outside: number): number => {
    let inside = ones / shots;
    for (let step = 0; step < 50; step++) {
      const middle = (inside + outside) / 2;
      if (logLikelihood(ones, shots, middle) >= floor) inside = middle;
      else outside = middle;
    }
    return outside;
  };
  return [limitToward(0), limitToward(1)];
}

/** The most iterates that leave no ambiguity, if they at least double K. */
function nextIterates(current: number, [low, high]: Interval): number | undefined {
  const most = Math.floor((1 / (high - low) - 2) / 4);
  for (let iterates = most; scaleOf(iterates) >= 2 * scaleOf(current); iterates--) {
    const scale = scaleOf(iterates);
    if (scale * high <= Math.floor(scale * low) + 1) return iterates;
  }
  return undefined;
}

function narrow(known: Interval, scale: number, chances: Interval): Interval {
  const whole = Math.floor((scale * (known[0] + known[1])) / 2);
  const [near, far] = chances.map((chance) => (2 * Math.asin(Math.sqrt(chance))) / Math.PI);
  const [low, high] = (whole % 2 === 0 ? [near, far] : [1 - far, 1 - near]).map(
    (fraction) => (whole + fraction) / scale,
  );
  const shared = [Math.max(low, known[0]), Math.min(high, known[1])] as const;
  return shared[0] < shared[1] ? shared : [low, high];
}

/** `labelAfter` gives the label's chances after a number of iterates, which only ever grows. */
export function searchAmplitude(
  labelAfter: (iterates: number) => Chance,
  epsilon: number,
  random: Random,
): Stage[] {
  const stages: Stage[] = [];
  let interval: Interval = [0, 0.5];
  const settled = (): boolean =>
    reliabilityAt(interval[1]) - reliabilityAt(interval[0]) <= 2 * epsilon;
  for (let next: number | undefined = 0; !settled();) {
    const iterates = next as number;
    const label = labelAfter(iterates);
    const scale = scaleOf(iterates);
    // K at least doubles, so the stages' risks sum to RISK at most; so do the looks' within a stage.
    const risk = (RISK * scale) / (2 * scaleOf(mostIterates(epsilon)));
    let shots = 0;
    let ones = 0;
    next = undefined;
    for (let look = 1; next === undefined && !settled(); look++) {
      const more = Math.max(FIRST_SHOTS, Math.floor(shots / 2));
      ones += countOnes(label, more, random);
      shots += more;
      interval = narrow(interval, scale, chanceInterval(ones, shots, risk / (look * (look + 1))));
      if (!settled()) next = nextIterates(iterates, interval);
    }
    stages.push({ iterates, shots, ones, interval });
  }
  return stages;
}

/** The x within the last interval that makes all shots likeliest. */
function likeliest(stages: readonly Stage[]): number {
  const [low, high] = stages[stages.length - 1].interval;
  let best = { x: low, score: -Infinity };
  for (let point = 0; point <= LIKELIHOOD_POINTS; point++) {
    const x = Math.min(high, low + ((high - low) * point) / LIKELIHOOD_POINTS);
    let score = 0;
    for (const { iterates, shots, ones } of stages) {
      score += logLikelihood(ones, shots, reliabilityAt((2 * iterates + 1) * x));
    }
    if (score > best.score) best = { x, score };
  }
  return best.x;
}

/** A reliability found by amplitude estimation. */
export class AmplitudeEstimate implements Estimate {
  /** The name of the circuit. */
  readonly circuit: string;
  /** It comes from seeded shots. */
  readonly method = "simulate" as const;
  /** The likeliest reliability within the interval. */
  readonly value: number;
  /** The standard error follows from the Fisher information of all shots. Where the value is 0 or 1, trust the interval. */
  readonly standardError: number;
  /** It holds the reliability with a confidence of at least 95 %, and is at most 2ε wide. */
  readonly interval: readonly [number, number];
  /** The shots of all stages. */
  readonly samples: number;
  /** The seed of the shots. */
  readonly seed: number;
  /** Passes through the reachability operator, either way: 2k + 1 for a shot with k iterates. */
  readonly oracleCalls: number;
  /** A row for each stage: `iterates`, `shots`, `ones`, and the interval then, `low` to `high`. */
  readonly stages: Table;
  /** The circuit's warnings. */
  readonly warnings: readonly string[];

  /** @internal */
  constructor(
    circuit: string,
    stages: readonly Stage[],
    seed: number,
    warnings: readonly string[],
  ) {
    const total = (power: number): number =>
      stages.reduce((sum, { iterates, shots }) => sum + shots * (2 * iterates + 1) ** power, 0);
    const x = likeliest(stages);
    const rows = stages.map(({ interval, ...stage }) => ({
      ...stage,
      low: reliabilityAt(interval[0]),
      high: reliabilityAt(interval[1]),
    }));
    const { low, high } = rows[rows.length - 1];
    this.circuit = circuit;
    this.value = reliabilityAt(x);
    this.standardError = Math.sqrt((this.value * reliabilityAt(0.5 - x)) / total(2));
    this.interval = Object.freeze([low, high] as const);
    this.samples = total(0);
    this.seed = seed;
    this.oracleCalls = total(1);
    this.stages = new Table(rows);
    this.warnings = warnings;
    Object.freeze(this);
  }
}
