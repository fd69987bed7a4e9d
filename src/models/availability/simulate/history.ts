// One period of failures and repairs, event by event. Failures come as one Poisson stream over all
// connections, and one that strikes a connection under repair does nothing.
import { Heap } from "../../../base/heap.js";
import { structureFunction, type Shape, type StructureFunction } from "../../../network/shape.js";
import { exponentialDraw, type Random } from "../../../numeric/simulation/random.js";
import type { PartTimes } from "../connection.js";
import { repairDraws, type RepairDraws, type RepairLaw } from "./repair-laws.js";

/** Plain data. The lists are in the order of `system.parts`, and times are in hours. */
export interface HistoryInputs {
  readonly shape: Shape;
  readonly times: readonly PartTimes[];
  readonly multiplicities: readonly number[];
  readonly period: number;
  readonly start: "steady" | "fresh";
  readonly repairLaw: RepairLaw;
  readonly repairSpread: number;
}

export interface Period {
  /** In hours. */
  readonly downtime: number;
  /** For each outage that began, the part whose failure began it. */
  readonly causes: readonly number[];
  readonly endsDown: boolean;
}

/** A repair that is under way. */
interface Repair {
  readonly end: number;
  readonly part: number;
}

function noRepairs(): Heap<Repair> {
  return new Heap((one, other) => one.end < other.end);
}

export class History {
  private readonly structure: StructureFunction;
  private readonly draws: RepairDraws;
  private repairs = noRepairs();
  /** Per part: the failures per hour of all its connections, and of those of the parts before it. */
  private readonly rateUpTo: Float64Array;
  /** Per part: how many of its connections work. */
  private readonly working: Int32Array;
  /** Whether the system works with only that part down, which is by far the most frequent question. */
  private readonly survivesAlone: (boolean | undefined)[];
  private readonly worksWhole: boolean;
  private partsDown = 0;

  constructor(private readonly inputs: HistoryInputs) {
    const { shape, times, multiplicities, repairLaw, repairSpread } = inputs;
    this.structure = structureFunction(shape);
    this.draws = repairDraws(repairLaw, repairSpread);
    this.working = Int32Array.from(multiplicities);
    this.worksWhole = this.structure(this.working);
    this.survivesAlone = times.map(() => undefined);
    let rate = 0;
    this.rateUpTo = Float64Array.from(times, ({ mtbf }, part) => {
      rate += multiplicities[part] / mtbf;
      return rate;
    });
  }

  draw(random: Random): Period {
    const { period, times, multiplicities } = this.inputs;
    const { working } = this;
    const rate = this.rateUpTo[times.length - 1];
    const causes: number[] = [];
    let isUp = this.begin(random);
    const { repairs } = this;
    const nextRepair = (): number => repairs.first?.end ?? Infinity;
    let downtime = 0;
    let downSince = 0;
    let nextFailure = exponentialDraw(random) / rate;
    while (Math.min(nextFailure, nextRepair()) < period) {
      if (nextRepair() <= nextFailure) {
        const { end: now, part: mended } = repairs.pop();
        if (!this.mend(mended) || isUp) continue;
        isUp = this.partsDown === 0 ? this.worksWhole : this.structure(working);
        if (isUp) downtime += now - downSince;
        continue;
      }
      const now = nextFailure;
      nextFailure += exponentialDraw(random) / rate;
      const part = this.partAt(random() * rate);
      if (random() * multiplicities[part] >= working[part]) continue;
      const isLast = this.fail(part, now + times[part].mttr * this.draws.whole(random));
      if (!isLast || !isUp || this.survives(part)) continue;
      isUp = false;
      downSince = now;
      causes.push(part);
    }
    if (!isUp) downtime += period - downSince;
    return { downtime, causes, endsDown: !isUp };
  }

  /** Sets the state at the start, and tells whether the system works in it. */
  private begin(random: Random): boolean {
    const { times, multiplicities, start } = this.inputs;
    this.working.set(multiplicities);
    this.partsDown = 0;
    if (this.repairs.size > 0) this.repairs = noRepairs();
    if (start === "fresh") return this.worksWhole;
    // The number of connections that work before the next broken one is geometric.
    let budget = exponentialDraw(random);
    times.forEach(({ mtbf, mttr }, part) => {
      const cost = Math.log1p(mttr / mtbf);
      let left = multiplicities[part];
      while (budget < left * cost) {
        left -= Math.floor(budget / cost) + 1;
        this.fail(part, mttr * this.draws.remaining(random));
        budget = exponentialDraw(random);
      }
      budget -= left * cost;
    });
    return this.partsDown === 0 ? this.worksWhole : this.structure(this.working);
  }

  private partAt(rate: number): number {
    let low = 0;
    let high = this.rateUpTo.length - 1;
    while (low < high) {
      const middle = (low + high) >> 1;
      if (this.rateUpTo[middle] < rate) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  /** Breaks one connection until `end`, and tells whether it was the part's last. */
  private fail(part: number, end: number): boolean {
    this.repairs.push({ end, part });
    this.working[part]--;
    if (this.working[part] > 0) return false;
    this.partsDown++;
    return true;
  }

  /** Restores one connection, and tells whether the part was down. */
  private mend(part: number): boolean {
    this.working[part]++;
    if (this.working[part] > 1) return false;
    this.partsDown--;
    return true;
  }

  /** Whether the system still works, now that `part` has gone down. */
  private survives(part: number): boolean {
    if (this.partsDown > 1) return this.structure(this.working);
    this.survivesAlone[part] ??= this.structure(this.working);
    return this.survivesAlone[part];
  }
}
