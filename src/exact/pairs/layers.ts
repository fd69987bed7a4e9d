// The pass down. It knows no terminals, so one record of it serves every pair: for each state of
// the frontier its chance, and for each of the state's groups the group that it becomes.
import type { Allowance } from "../budget.js";
import { Frontier, NODE, SLOTS, type Step } from "../frontier/frontier.js";
import { Arena } from "./arena.js";
import type { Decision } from "./decisions.js";
import { GONE_JOINED, lowestSlot, States } from "./states.js";

/** A decision, with the states before it. */
export interface Layer extends Pick<Decision, "chance" | "sites" | "strand"> {
  /** The chance of each state. */
  readonly weights: Float64Array;
  /** The first group of each state, and at the end the number after the last group. */
  readonly starts: Int32Array;
  /** For each state, the groups of the step's two slots. A node that has failed is GONE. */
  readonly firstEnds: Int32Array;
  readonly lastEnds: Int32Array;
  /** For each group, its number on the next level. */
  readonly ifFails: Int32Array;
  readonly ifWorks: Int32Array;
}

/** Two groups that a strand joins share their fate, which only one of them may know from its nodes. */
function joinFates(fates: Int32Array, one: number, other: number): void {
  const fate = Math.max(fates[one], fates[other], GONE_JOINED);
  fates[one] = fate;
  fates[other] = fate;
}

function canJoin({ kind, a, b, risks }: Step, { flags }: Frontier): boolean {
  return kind !== NODE && ((flags >>> SLOTS) & (risks | (1 << a) | (1 << b))) === 0;
}

function recordLayer(decision: Decision, states: States, next: States, arena: Arena): Layer {
  const { step, chance, nodeSlots, sites, strand } = decision;
  const { size } = states;
  const ifFails = arena.integers(states.groups);
  const ifWorks = arena.integers(states.groups);
  const firstEnds = arena.integers(size);
  const lastEnds = arena.integers(size);
  const before = new Frontier();
  const after = new Frontier();
  const groupOfSlot = new Int32Array(SLOTS);

  for (let state = 0; state < size; state++) {
    states.load(state, before);
    const working = nodeSlots & ~(before.flags >>> SLOTS);
    for (let slots = nodeSlots; slots !== 0; slots &= slots - 1) {
      const slot = lowestSlot(slots);
      groupOfSlot[slot] = states.groupOf(state, before, slot);
    }
    firstEnds[state] = groupOfSlot[step.a];
    lastEnds[state] = groupOfSlot[step.b];

    // Working is followed even if it cannot happen, since a site works where a relay may not.
    for (let outcome = chance.fails > 0 ? 0 : 1; outcome < 2; outcome++) {
      states.load(state, after);
      after.advance(step, outcome === 1);
      const share = outcome === 1 ? chance.works : chance.fails;
      const target = next.add(after, states.weights[state] * share);
      const fate = outcome === 1 ? ifWorks : ifFails;
      for (let slots = working & ~step.leaving; slots !== 0; slots &= slots - 1) {
        const slot = lowestSlot(slots);
        fate[groupOfSlot[slot]] = next.groupOf(target, after, slot);
      }
      if (outcome === 1 && canJoin(step, before)) {
        joinFates(fate, firstEnds[state], lastEnds[state]);
      }
    }
  }
  const weights = arena.numbers(size);
  const starts = arena.integers(size + 1);
  weights.set(states.weights.subarray(0, size));
  starts.set(states.starts.subarray(0, size + 1));
  return { chance, sites, strand, weights, starts, firstEnds, lastEnds, ifFails, ifWorks };
}

/** Records every level. `groups` bounds their groups in total. */
export function recordLayers(
  decisions: readonly Decision[],
  groups: Allowance,
  onStep: (step: number) => void,
): Layer[] {
  const arena = new Arena();
  const levels = [new States(groups), new States(groups)];
  levels[0].reset(1, decisions[0].nodeSlots);
  levels[0].add(new Frontier(), 1);
  let total = 0;
  return decisions.map((decision, index) => {
    const states = levels[index % 2];
    const next = levels[(index + 1) % 2];
    total += states.groups;
    if (total > groups.items) throw groups.exceeded();
    next.reset(2 * states.size, decisions[index + 1]?.nodeSlots ?? 0);
    onStep(index);
    return recordLayer(decision, states, next, arena);
  });
}
