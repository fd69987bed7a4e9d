// Draws states in which the system is down, however rare they are. As in the simulator of
// reliability, a part that is down with chance q comes up at an exponential time of rate −ln q, its
// strength, and works if that time is below 1. Here a part is kept down from the moment at which its
// return would restore the system, and the state's weight is the chance that it stayed down anyway.
import { structureFunction, type Shape, type StructureFunction } from "../../../network/shape.js";
import type { Random } from "../../../numeric/simulation/random.js";

export interface ForcedOutage {
  /** The parts whose return would end the outage. */
  readonly critical: readonly number[];
  readonly logWeight: number;
}

export class OutageSampler {
  private readonly structure: StructureFunction;
  private readonly working: Uint8Array;
  /** The parts that come up before the time is over, in that order. */
  private order: number[] = [];
  /** The parts that do not. */
  private late: number[] = [];
  private readonly times: Float64Array;
  /** Per part: its place in `order`, or Infinity if it stays down. */
  private readonly places: Float64Array;
  /** Per part: the time from which it is kept down, or 1 if it is not. */
  private readonly keptFrom: Float64Array;

  /** The system must be down while only the parts of infinite strength work. */
  constructor(
    shape: Shape,
    private readonly strengths: readonly number[],
  ) {
    this.structure = structureFunction(shape);
    this.working = new Uint8Array(strengths.length);
    this.times = new Float64Array(strengths.length);
    this.places = new Float64Array(strengths.length);
    this.keptFrom = new Float64Array(strengths.length);
  }

  /**
   * The parts `held` never come up. A state whose weight falls below exp(`logFloor`) is dropped at
   * random, and one that is kept makes up for those, so that little time goes to what hardly counts.
   */
  draw(random: Random, held: readonly number[], logFloor: number): ForcedOutage | undefined {
    const { strengths, times, places, keptFrom } = this;
    this.start(random, held);
    const { order } = this;
    const critical: number[] = [];
    let logBound = 0;
    let logBoost = 0;
    for (let from = 0; this.worksAfter(order.length);) {
      from = this.leastCount(from);
      const part = order[from - 1];
      places[part] = Infinity;
      critical.push(part);
      logBound -= strengths[part] * (1 - times[part]);
      const logSurvival = logBound + logBoost - logFloor;
      if (logSurvival >= 0) continue;
      if (Math.log(random()) > logSurvival) return undefined;
      logBoost -= logSurvival;
    }
    critical.push(...this.criticalAmong(this.late));

    let logWeight = logBoost;
    for (const part of critical) {
      const count = this.leastCount(0, [part]);
      keptFrom[part] = count === 0 ? 0 : times[order[count - 1]];
      logWeight -= strengths[part] * (1 - keptFrom[part]);
    }
    return { critical, logWeight };
  }

  /** The logarithm of how much likelier the last draw becomes if these parts are held. */
  logGainOfHolding(parts: readonly number[]): number {
    let gain = 0;
    for (const part of parts) {
      if (this.places[part] < Infinity) return -Infinity;
      gain += this.strengths[part] * this.keptFrom[part];
    }
    return gain;
  }

  /** Whether the system is down while all but these parts work. */
  isCut(parts: readonly number[]): boolean {
    this.working.fill(1);
    for (const part of parts) this.working[part] = 0;
    return !this.structure(this.working);
  }

  private start(random: Random, held: readonly number[]): void {
    const { strengths, times, places } = this;
    for (let part = 0; part < times.length; part++) {
      times[part] = strengths[part] === Infinity ? 0 : -Math.log(random()) / strengths[part];
    }
    for (const part of held) times[part] = Infinity;
    this.keptFrom.fill(1);
    this.order = [];
    this.late = [];
    times.forEach((time, part) => {
      places[part] = time === 0 ? -1 : Infinity;
      if (time > 0) (time <= 1 ? this.order : this.late).push(part);
    });
    this.order.sort((a, b) => times[a] - times[b]);
    this.order.forEach((part, place) => {
      places[part] = place;
    });
  }

  /** Whether the system works once `count` parts have had their turn, with `extra` up as well. */
  private worksAfter(count: number, extra: readonly number[] = []): boolean {
    const { working, places } = this;
    for (let part = 0; part < working.length; part++) working[part] = +(places[part] < count);
    for (const part of extra) working[part] = 1;
    return this.structure(working);
  }

  /** Those of these parts that would each restore the system. If all together would not, none would. */
  private criticalAmong(parts: readonly number[]): readonly number[] {
    if (parts.length === 0 || !this.worksAfter(this.order.length, parts)) return [];
    if (parts.length === 1) return parts;
    const half = parts.length >> 1;
    return [parts.slice(0, half), parts.slice(half)].flatMap((some) => this.criticalAmong(some));
  }

  /** The least count, not below `from`, after which it works. It must work once all have had their turn. */
  private leastCount(from: number, extra?: readonly number[]): number {
    let low = from;
    let high = this.order.length;
    while (low < high) {
      const middle = (low + high) >> 1;
      if (this.worksAfter(middle, extra)) high = middle;
      else low = middle + 1;
    }
    return low;
  }
}
