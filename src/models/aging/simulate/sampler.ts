// Draws the lives of all connections, and asks the system's definition when it fails. It shares no
// formula with the exact route beyond each law's own curves.
import { LimitError } from "../../../base/errors.js";
import { FlowNetwork } from "../../../network/flow-network.js";
import {
  isEdgePart,
  nodePart,
  risksOfEdges,
  structureFunction,
  type RouteShape,
  type Shape,
} from "../../../network/shape.js";
import { positionAmong, type Random } from "../../../numeric/simulation/random.js";
import { startsOf, type Start } from "../connections.js";
import type { AgingModel } from "../exact/structure.js";
import { quickInverse } from "../laws/inverse.js";
import type { LawCurves } from "../laws/law.js";

const MOST_TRACKED = 5_000_000;

/** A part that can fail. Only its longest-lived connections matter: `needed` of them, and a spare. */
interface Tracked {
  readonly part: number;
  readonly curves: LawCurves;
  readonly starts: readonly Start[];
  readonly ageAt: (level: number) => number;
  readonly needed: number;
  /** The cumulative hazard that each can take, from the most down; 0 if it starts dead. */
  readonly endurance: Float64Array;
  /** Where its `needed` ages at failure begin in the list of all. */
  readonly offset: number;
}

/** Whether the working connections carry the flux, by augmenting paths. */
function carriesFlux(shape: RouteShape, flux: number): (counts: Int32Array) => boolean {
  const { nodes, ends, terminals } = shape;
  const flow = new FlowNetwork(nodes);
  for (const [a, b] of ends) flow.addArc(a, b, 0);
  const isGoal = new Uint8Array(nodes).fill(1, terminals[1], terminals[1] + 1);
  const risks = risksOfEdges(shape);
  const needs = ends.map(([a, b], edge) => [
    nodePart(shape, a),
    nodePart(shape, b),
    ...risks[edge],
  ]);
  return (counts) => {
    needs.forEach((parts, edge) => {
      const usable = parts.every((part) => counts[part] > 0);
      const capacity = usable ? counts[edge] : 0;
      flow.residual[2 * edge] = capacity;
      flow.residual[2 * edge + 1] = capacity;
    });
    for (let sent = 0; sent < flux;) {
      const amount = flow.augment(terminals[0], isGoal);
      if (typeof amount !== "number") return false;
      sent += amount;
    }
    return true;
  };
}

function chooseStart(starts: readonly Start[], random: Random): Start {
  if (starts.length === 1) return starts[0];
  const weights = starts.map(({ weight }) => weight);
  return starts[positionAmong(weights, random())] ?? starts[starts.length - 1];
}

/** One system after another, each from new to failed. */
export class LifetimeSampler {
  private readonly tracked: Tracked[] = [];
  private readonly works: (counts: Int32Array) => boolean;
  private readonly counts: Int32Array;
  private readonly ages: Float64Array;
  private readonly sorted: Float64Array;

  constructor(shape: Shape, { blocks, flux }: Pick<AgingModel, "blocks" | "flux">) {
    const inverses = new Map<LawCurves, Tracked["ageAt"]>();
    let offset = 0;
    blocks.forEach((block, part) => {
      if (!block) return;
      const { curves } = block.law;
      const ageAt = inverses.get(curves) ?? quickInverse(curves);
      inverses.set(curves, ageAt);
      const needed = Math.min(block.multiplicity, isEdgePart(shape, part) ? flux : 1);
      const endurance = new Float64Array(Math.min(block.multiplicity, needed + 1));
      const starts = startsOf(block);
      this.tracked.push({ part, curves, starts, ageAt, needed, endurance, offset });
      offset += needed;
      if (offset <= MOST_TRACKED) return;
      throw new LimitError(
        `A flux of ${flux} needs more than the limit of ${MOST_TRACKED} lives in each sample. Lower the flux.`,
      );
    });
    this.works = flux > 1 ? carriesFlux(shape as RouteShape, flux) : structureFunction(shape);
    this.counts = new Int32Array(blocks.length).fill(1);
    this.ages = new Float64Array(offset);
    this.sorted = new Float64Array(offset);
  }

  /** The lives drawn for each sample. */
  get size(): number {
    return this.ages.length;
  }

  /** Whether the connections that can last for ever are enough. */
  mayLastForever(): boolean {
    for (const { part, curves, starts } of this.tracked) {
      const most = Math.max(...starts.map(({ size, each }) => (each.works > 0 ? size : 0)));
      this.counts[part] = curves.cumulativeHazard(Infinity) < Infinity ? most : 0;
    }
    return this.works(this.counts);
  }

  /** Draws a new system, and returns its lifetime. */
  draw(random: Random): number {
    const { ages, sorted } = this;
    for (const { starts, ageAt, needed, endurance, offset } of this.tracked) {
      const { size, each } = chooseStart(starts, random);
      // A connection works while its uniform number is below p·S(t). The least of these come in order.
      for (let rank = 0, logAbove = 0; rank < endurance.length; rank++) {
        logAbove += rank < size ? Math.log(random()) / (size - rank) : -Infinity;
        const level = Math.max(0, Math.log(each.works / -Math.expm1(logAbove)));
        endurance[rank] = level;
        if (rank < needed) ages[offset + rank] = level > 0 ? ageAt(level) : 0;
      }
    }
    sorted.set(ages);
    sorted.sort();
    let survived = -1;
    let fatal = sorted.length - 1;
    while (fatal - survived > 1) {
      const middle = (survived + fatal) >> 1;
      if (this.worksAt(sorted[middle])) survived = middle;
      else fatal = middle;
    }
    return survived >= 0 || this.worksAt(0) ? sorted[fatal] : 0;
  }

  /**
   * Returns a function for a drawn system that still works at age `t`. It picks the next connection
   * to fail, and tells the total rate of all candidates and whether this one is fatal.
   */
  probeAt(t: number): (random: Random) => { readonly rate: number; readonly fatal: boolean } {
    const { tracked, counts } = this;
    const laws = new Set(tracked.map(({ curves }) => curves));
    const known = new Map([...laws].map((law) => [law, [law.cumulativeHazard(t), law.hazard(t)]]));
    const states = tracked.map(({ curves }) => known.get(curves) as number[]);
    const totals = new Float64Array(tracked.length);
    return (random) => {
      let rate = 0;
      for (let at = 0; at < tracked.length; at++) {
        const { part, endurance, needed } = tracked[at];
        let count = 0;
        while (count < endurance.length && endurance[count] > states[at][0]) count++;
        counts[part] = count;
        if (count > 0 && count <= needed) rate += count * states[at][1];
        totals[at] = rate;
      }
      if (rate === 0 || rate === Infinity) return { rate, fatal: false };
      const chosen = random() * rate;
      counts[tracked[totals.findIndex((total) => total >= chosen)].part]--;
      return { rate, fatal: !this.works(counts) };
    };
  }

  /** The total rate that `probeAt` tells if every connection that matters is a candidate. */
  highestRateAt(t: number): number {
    const laws = new Set(this.tracked.map(({ curves }) => curves));
    const rates = new Map([...laws].map((law) => [law, law.hazard(t)]));
    return this.tracked.reduce(
      (total, { curves, needed }) => total + needed * (rates.get(curves) as number),
      0,
    );
  }

  private worksAt(t: number): boolean {
    for (const { part, needed, offset } of this.tracked) {
      let count = 0;
      while (count < needed && this.ages[offset + count] > t) count++;
      this.counts[part] = count;
    }
    return this.works(this.counts);
  }
}
