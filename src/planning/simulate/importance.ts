// Importance by sampling. One state tells of every part whether it is critical. Half of the samples
// hold one of the likeliest cuts down, so that rare failures are seen, and a weight undoes that.
import { UNGUIDED_SHARE } from "../../models/reliability/simulate/cut-guide.js";
import { SCALE } from "../../models/reliability/simulate/simulation.js";
import { Route } from "../../network/network.js";
import { routeShape, shapeOf, type Shape } from "../../network/shape.js";
import { SMALLEST_CHANCE, type Chance } from "../../numeric/chance.js";
import { inLanes, splitIntoLanes, type LaneSimulation } from "../../numeric/simulation/lanes.js";
import type { SimulationPlan } from "../../numeric/simulation/plan.js";
import {
  checkSampling,
  positionAmong,
  samplesWithin,
  type Random,
  type Sampling,
} from "../../numeric/simulation/random.js";
import { probabilityOf, SEARCH_WORK, searchCuts } from "../cuts/search.js";
import type { Subject } from "../subject.js";
import { Wiring } from "../wiring.js";
import { judgeOf } from "./critical-parts.js";

/** The sum and the sum of squares for working, then for failing. */
export const SYSTEM_SUMS = 4;
/**
 * Per part: the sum and the sum of squares for being critical, and the sum of its products with the
 * system's failing. Then both sums for the system's failing in spite of it, and for working without it.
 */
export const SUMS_PER_PART = 7;

const GUIDING_CUTS = 500;

export function tallyLength(parts: number): number {
  return SYSTEM_SUMS + SUMS_PER_PART * parts;
}

interface Cut {
  readonly parts: readonly number[];
  readonly probability: number;
}

export interface ImportanceInputs extends Sampling {
  readonly shape: Shape;
  readonly chances: readonly Chance[];
  readonly cuts: readonly Cut[];
}

/** All that turns the totals into measures. */
export interface ImportanceSettings extends Sampling {
  readonly chances: readonly Chance[];
  /** No cut that guided no sample is more probable than this. */
  readonly unguided: number;
}

/** Chooses a cut by its probability in half of the guided samples, and evenly in the others. */
class Guide {
  private readonly shares: readonly number[];
  /** Per cut: how much likelier its choice makes a state in which it is down. */
  private readonly boosts: readonly number[];
  private readonly cutsOf: number[][];
  /** Per cut: how many of its parts work in the state that is weighed. */
  private readonly standing: Int32Array;
  private readonly sizes: Int32Array;
  private readonly free: number;

  constructor(
    private readonly cuts: readonly Cut[],
    private readonly chances: readonly Chance[],
  ) {
    const total = cuts.reduce((sum, { probability }) => sum + probability, 0);
    this.free = cuts.length > 0 ? UNGUIDED_SHARE : 1;
    this.shares = cuts.map(
      ({ probability }) => ((1 - this.free) * (probability / total + 1 / cuts.length)) / 2,
    );
    this.boosts = cuts.map(({ probability }, at) => this.shares[at] / probability);
    this.cutsOf = chances.map(() => []);
    cuts.forEach(({ parts }, at) => parts.forEach((part) => this.cutsOf[part].push(at)));
    this.sizes = Int32Array.from(cuts, ({ parts }) => parts.length);
    this.standing = new Int32Array(cuts.length);
  }

  choose(random: Random): readonly number[] {
    return this.cuts[positionAmong(this.shares, random())]?.parts ?? [];
  }

  /** The true chance of a state over its chance under this guide. */
  weigh(failed: readonly number[]): number {
    let density = this.free;
    this.standing.set(this.sizes);
    for (const part of failed) {
      for (const cut of this.cutsOf[part]) {
        this.standing[cut]--;
        if (this.standing[cut] === 0) density += this.boosts[cut];
      }
    }
    return 1 / density;
  }

  /** The same for the state of all parts but a critical one, which is in every cut that is down. */
  weighOthers(part: number, works: number): number {
    let boost = 0;
    for (const cut of this.cutsOf[part]) {
      if (this.standing[cut] === works) boost += this.boosts[cut];
    }
    return 1 / (this.free + this.chances[part].fails * boost);
  }
}

export function createSimulation(inputs: ImportanceInputs): LaneSimulation {
  const { shape, chances, cuts } = inputs;
  const judge = judgeOf(shape);
  const guide = new Guide(cuts, chances);
  const failing = Float64Array.from(chances, ({ fails }) => fails);
  const working = new Uint8Array(chances.length);
  const isCritical = new Uint8Array(chances.length);

  const draw = (random: Random): number[] => {
    const failed: number[] = [];
    working.fill(1);
    for (const part of guide.choose(random)) working[part] = 0;
    for (let part = 0; part < working.length; part++) {
      if (failing[part] > 0 && random() < failing[part]) working[part] = 0;
      if (!working[part]) failed.push(part);
    }
    return failed;
  };
  const tally = (failed: readonly number[], sums: Float64Array): void => {
    const { works, critical } = judge(working, failed);
    const weight = SCALE * guide.weigh(failed);
    sums[works ? 0 : 2] += weight;
    sums[works ? 1 : 3] += weight ** 2;
    isCritical.fill(0);
    for (const part of critical) {
      const own = SCALE * guide.weighOthers(part, working[part]);
      const at = SYSTEM_SUMS + SUMS_PER_PART * part;
      sums[at] += own;
      sums[at + 1] += own ** 2;
      if (!works) sums[at + 2] += own * weight;
      isCritical[part] = 1;
    }
    const first = SYSTEM_SUMS + (works ? 5 : 3);
    for (let part = 0; part < working.length; part++) {
      if (isCritical[part]) continue;
      sums[first + SUMS_PER_PART * part] += weight;
      sums[first + SUMS_PER_PART * part + 1] += weight * weight;
    }
  };
  return inLanes(splitIntoLanes(inputs.samples), inputs.seed, (count, random, advance) => {
    const sums = new Float64Array(tallyLength(chances.length));
    for (let sample = 1; sample <= count; sample++) {
      tally(draw(random), sums);
      advance(sample);
    }
    return Array.from(sums);
  });
}

function guidingCuts({ system, chances }: Subject): { cuts: Cut[]; unguided: number } {
  if (!(system instanceof Route)) return { cuts: [], unguided: 1 };
  const count = GUIDING_CUTS + 2 * system.terminals.length;
  const found = searchCuts(new Wiring(routeShape(system)), chances, count, SEARCH_WORK / 2);
  const cuts = found.cuts
    .map((parts) => ({ parts, probability: probabilityOf(parts, chances) }))
    .filter(({ parts, probability }) => parts.length > 0 && probability >= SMALLEST_CHANCE);
  const covered = found.complete && cuts.length === found.cuts.length;
  return { cuts, unguided: covered ? 0 : (cuts.at(-1)?.probability ?? 1) };
}

export function planImportance(subject: Subject): SimulationPlan<ImportanceSettings> {
  const { system, chances } = subject;
  const usual = samplesWithin(1e8, system.parts.length, [2000, 100_000]);
  const sampling = checkSampling(subject.sampling, usual);
  const { cuts, unguided } = guidingCuts(subject);
  const inputs: ImportanceInputs = { shape: shapeOf(system), chances, cuts, ...sampling };
  return {
    task: "Simulating importance",
    module: import.meta.url,
    inputs,
    simulation: createSimulation(inputs),
    settings: { chances, unguided, ...sampling },
  };
}
