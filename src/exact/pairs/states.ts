// The states of one level in order of arrival, with the groups of all of them numbered in one row.
import type { Allowance } from "../budget.js";
import { SLOTS, type Frontier } from "../frontier/frontier.js";
import { StateTable } from "../frontier/state-table.js";

/** What becomes of a group that leaves the frontier, alone or just joined to another that does. */
export const GONE = 0;
export const GONE_JOINED = 1;
export const FIRST_GROUP = 2;

export function lowestSlot(slots: number): number {
  return 31 - Math.clz32(slots & -slots);
}

/** The number of bits in a mask of 16, added up in ever wider fields. */
function countSlots(slots: number): number {
  const pairs = slots - ((slots >>> 1) & 0x5555);
  const nibbles = (pairs & 0x3333) + ((pairs >>> 2) & 0x3333);
  const bytes = (nibbles + (nibbles >>> 4)) & 0x0f0f;
  return (bytes + (bytes >>> 8)) & 0x1f;
}

export class States {
  size = 0;
  /** The chance of each state. */
  weights = new Float64Array(0);
  /** The first group of each state, and then the number after the last group. */
  starts = Int32Array.of(FIRST_GROUP);
  /** For each state, the three words of its frontier. */
  private words = new Int32Array(0);
  /** For each state, the slots that label a group of working nodes. */
  private leaders = new Int32Array(0);
  private nodeSlots = 0;
  private readonly table: StateTable;

  constructor(allowance: Allowance) {
    this.table = new StateTable(allowance);
  }

  /** The number after the last group. */
  get groups(): number {
    return this.starts[this.size];
  }

  /** Begins a level of up to `most` states, whose nodes are in `nodeSlots`. */
  reset(most: number, nodeSlots: number): void {
    this.size = 0;
    this.nodeSlots = nodeSlots;
    this.table.clear(most);
    if (most <= this.leaders.length) return;
    const room = 2 * most;
    this.weights = new Float64Array(room);
    this.starts = new Int32Array(room + 1).fill(FIRST_GROUP, 0, 1);
    this.words = new Int32Array(3 * room);
    this.leaders = new Int32Array(room);
  }

  /** Adds to the chance of a state, and returns its number. */
  add(frontier: Frontier, weight: number): number {
    const { low, high, flags } = frontier;
    const state = this.table.find(low, high, flags);
    if (state < this.size) {
      this.weights[state] += weight;
      return state;
    }
    let leaders = 0;
    for (let slots = this.nodeSlots & ~(flags >>> SLOTS); slots !== 0; slots &= slots - 1) {
      leaders |= 1 << frontier.label(lowestSlot(slots));
    }
    this.weights[state] = weight;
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
