// The decomposition of a state space by flows, after Doulliez and Jamoulle. A maximum flow at the
// best corner of a box needs only a few of its parts, so it settles every configuration that has
// those at once. The rest falls into smaller boxes. The weightiest are taken first, so that what is
// open when the budget ends is small.
import { trackProgress } from "../../../base/progress.js";
import { edgesOfParts, liveConnections } from "../../hardware/hardware.js";
import { MaxFlow, meets, ROUNDING } from "../max-flow.js";
import type { Capacities } from "../reduce.js";
import { Box, type Address, type Split } from "./boxes.js";

/** A box that is still to be settled. */
export interface OpenBox extends Address {
  readonly chance: number;
  /** The most that it can add to the answer. */
  readonly weight: number;
}

export interface Unsettled {
  readonly splits: readonly Split[];
  readonly boxes: readonly OpenBox[];
}

/** What a decomposition is for. */
export interface Question {
  /** A flow is sought only up to this rate, and a box that cannot reach it is settled at once. */
  readonly demand?: number;
  /** The weight of a box with this chance, in which no flow is larger than `ceiling`. */
  weigh(chance: number, ceiling: number): number;
  /** Hears of each set of configurations that is settled. */
  settle(flow: number, chance: number): void;
  /** Open boxes that weigh no more than this in all are not worth taking up. */
  negligible(): number;
}

/** Work is counted in arcs looked at. These are the rates of exchange for the rest, as measured. */
const WORK_PER_MB = 1_500_000;
const WORK_PER_PART = 12;
const WORK_PER_BOX = 200;
/** Within this share of the budget even negligible boxes are taken up, which finishes a small network. */
const SPARE = 1 / 32;

/** Boxes by the binary exponent of their weight, which is as much order as the search needs. */
class Agenda {
  size = 0;
  /** No box weighs 2 to this power or more. */
  exponent = 1;
  private readonly buckets = new Map<number, OpenBox[]>();

  add(box: OpenBox): void {
    const exponent = Math.min(this.exponent, Math.floor(Math.log2(box.weight)) + 1);
    if (!this.buckets.has(exponent)) this.buckets.set(exponent, []);
    this.buckets.get(exponent)?.push(box);
    this.size++;
  }

  /** It must not be empty. */
  take(): OpenBox {
    while (!this.buckets.get(this.exponent)?.length) this.exponent--;
    this.size--;
    return this.buckets.get(this.exponent)?.pop() as OpenBox;
  }

  rest(): OpenBox[] {
    return [...this.buckets.values()].flat();
  }
}

class Decomposition {
  readonly splits: Split[] = [];
  readonly agenda = new Agenda();
  private readonly box: Box;
  private readonly flow: MaxFlow;
  private readonly edgesOf: readonly (readonly number[])[];
  private steps = 0;

  constructor(
    private readonly capacities: Capacities,
    private readonly question: Question,
  ) {
    this.box = new Box(capacities.laws);
    this.flow = new MaxFlow(capacities);
    this.edgesOf = edgesOfParts(capacities);
  }

  get work(): number {
    return this.steps + this.flow.effort;
  }

  /** Settles the best part of a box, or of the whole space, and opens the rest. */
  divide(open?: OpenBox): void {
    const { box, flow, capacities, question } = this;
    const { demand } = question;
    this.steps += box.moveTo(this.splits, open) + WORK_PER_PART * capacities.laws.length;
    // What the box guarantees is used first, since flow that rests on it opens no further box.
    flow.solve(liveConnections(capacities, box.corner(box.lowest)), demand);
    const value = flow.widen(liveConnections(capacities, box.corner(box.highest)));
    let chance = open?.chance ?? 1;
    if (demand !== undefined && !meets(value, demand)) return question.settle(value, chance);

    const { parts, needs } = this.neededStates();
    const split = this.splits.length;
    parts.forEach((part, position) => {
      const short = box.chance(part, box.lowest[part], needs[position] - 1);
      const enough = box.chance(part, needs[position], box.highest[part]);
      const share = chance * (short / (short + enough));
      const weight = question.weigh(share, value);
      if (weight > 0) this.agenda.add({ split, position, chance: share, weight });
      chance *= enough / (short + enough);
    });
    question.settle(value, chance);
    if (parts.length === 0) return;
    this.splits.push({ origin: this.originOf(open, parts), parts, needs, flow: value });
    this.steps += WORK_PER_BOX * parts.length;
  }

  /** The parts of which the flow asks more than the box guarantees, the most heavily used first. */
  private neededStates(): Pick<Split, "parts" | "needs"> {
    const { box, flow, edgesOf } = this;
    const edges = this.capacities.ends.length;
    const rounding = ROUNDING * flow.value;
    const needed: { part: number; need: number; load: number }[] = [];
    for (let part = 0; part < edgesOf.length; part++) {
      if (box.lowest[part] === box.highest[part]) continue;
      let load = 0;
      for (const edge of edgesOf[part]) load += flow.through(edge);
      if (load <= rounding) continue;
      const need = box.firstWith(part, part < edges ? load - rounding : 1);
      if (need > box.lowest[part]) needed.push({ part, need, load });
    }
    needed.sort((a, b) => b.load - a.load);
    return { parts: needed.map(({ part }) => part), needs: needed.map(({ need }) => need) };
  }

  /** A box that only lowered the part that is lowered again is passed over, which keeps ancestries short. */
  private originOf(open: OpenBox | undefined, parts: readonly number[]): Address | undefined {
    if (!open) return undefined;
    const parent = this.splits[open.split];
    const isSuperseded = parts.length === 1 && open.position === 0 && parent.parts[0] === parts[0];
    return isSuperseded ? parent.origin : { split: open.split, position: open.position };
  }
}

/** Settles what the hardware's memory budget allows, and returns the rest. */
export function decompose(capacities: Capacities, question: Question): Unsettled {
  const budget = WORK_PER_MB * capacities.memory;
  const search = new Decomposition(capacities, question);
  const { agenda } = search;
  const progress = trackProgress("Dividing the configurations by their flows");
  search.divide();
  while (agenda.size > 0 && search.work < budget) {
    const matters = agenda.size * 2 ** agenda.exponent > question.negligible();
    if (!matters && search.work > SPARE * budget) break;
    progress(search.work / budget);
    search.divide(agenda.take());
  }
  progress(1);
  return { splits: search.splits, boxes: agenda.rest() };
}
