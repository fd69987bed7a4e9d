// The pass down. It knows no terminals, so one record of it serves every pair: for each state of
// the frontier its chance, and for each of the state's groups the group that it becomes.
import type { Allowance } from "../budget.js";
import { Frontier, NODE, SLOTS, type Step } from "../frontier/frontier.js";
import { StateTable } from "../frontier/state-table.js";
import type { Decision } from "./decisions.js";

/** What becomes of a group that leaves the frontier, alone or just joined to another that does. */
export const GONE = 0;
export const GONE_JOINED = 1;
/** The groups of all states of a level are numbered in one row, from here. */
export const FIRST_GROUP = 2;

/** A decision, with the states before it. */
export interface Layer extends Decision {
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

/** The states of one level, in order of arrival. */
class States {
  size = 0;
  /** For each state, the three words of its frontier. */
  readonly words: Int32Array;
  readonly weights: Float64Array;
  readonly starts: Int32Array;
  /** For each state, the slots that label a group of working nodes. */
  readonly leaders: Int32Array;

  constructor(
    most: number,
    private readonly nodeSlots: number,
    private readonly table: StateTable,
  ) {
    table.clear(most);
    this.words = new Int32Array(3 * most);
    this.weights = new Float64Array(most);
    this.starts = new Int32Array(most + 1).fill(FIRST_GROUP, 0, 1);
    this.leaders = new Int32Array(most);
  }

  /** Adds to the chance of a state, and returns its number. */
  add(frontier: Frontier, weight: number): number {
    const { low, high, flags } = frontier;
    const state = this.table.find(low, high, flags);
    this.weights[state] += weight;
    if (state < this.size) return state;
    let leaders = 0;
    for (let slots = this.nodeSlots & ~(flags >>> SLOTS); slots !== 0; slots &= slots - 1) {
      leaders |= 1 << frontier.label(lowestSlot(slots));
    }
    this.words[3 * state] = low;
    this.words[3 * state + 1] = high;
    this.words[3 * state + 2] = flags;
    this.leaders[state] = leaders;
    this.starts[state + 1] = this.starts[state] + countSlots(leaders);
    this.size++;
    return state;
  }

  load(state: number, frontier: Frontier): void {
    frontier.low = this.words[3 * state];
    frontier.high = this.words[3 * state + 1];
    frontier.flags = this.words[3 * state + 2];
  }

  /** The group of the node in a slot, or GONE if it has failed. `frontier` holds the state. */
  groupOf(state: number, frontier: Frontier, slot: number): number {
    const leader = 1 << frontier.label(slot);
    const leaders = this.leaders[state];
    if ((leaders & leader) === 0) return GONE;
    return this.starts[state] + countSlots(leaders & (leader - 1));
  }
}

function lowestSlot(slots: number): number {
  return 31 - Math.clz32(slots & -slots);
}

function countSlots(slots: number): number {
  const pairs = slots - ((slots >>> 1) & 0x5555);
  const nibbles = (pairs & 0x3333) + ((pairs >>> 2) & 0x3333);
  const bytes = (nibbles + (nibbles >>> 4)) & 0x0f0f;
  return (bytes + (bytes >>> 8)) & 0x1f;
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

function recordLayer(decision: Decision, states: States, next: States): Layer {
  const { step, chance, nodeSlots } = decision;
  const { size } = states;
  const fates = [0, 1].map(() => new Int32Array(states.starts[size]));
  const firstEnds = new Int32Array(size);
  const lastEnds = new Int32Array(size);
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
      const fate = fates[outcome];
      for (let slots = working & ~step.leaving; slots !== 0; slots &= slots - 1) {
        const slot = lowestSlot(slots);
        fate[groupOfSlot[slot]] = next.groupOf(target, after, slot);
      }
      if (outcome === 1 && canJoin(step, before)) joinFates(fate, firstEnds[state], lastEnds[state]);
    }
  }
  const weights = states.weights.slice(0, size);
  const starts = states.starts.slice(0, size + 1);
  return { ...decision, weights, starts, firstEnds, lastEnds, ifFails: fates[0], ifWorks: fates[1] };
}

/** Records every level. `groups` bounds their groups in total. */
export function recordLayers(
  decisions: readonly Decision[],
  groups: Allowance,
  onStep: (step: number) => void,
): Layer[] {
  const table = new StateTable(groups);
  let states = new States(1, decisions[0].nodeSlots, table);
  states.add(new Frontier(), 1);
  let total = 0;
  return decisions.map((decision, index) => {
    total += states.starts[states.size];
    if (total > groups.items) throw groups.exceeded();
    const next = new States(2 * states.size, decisions[index + 1]?.nodeSlots ?? 0, table);
    const layer = recordLayer(decision, states, next);
    states = next;
    onStep(index);
    return layer;
  });
}
