// A scan decides the parts one by one. The frontier is the nodes with both decided and undecided
// edges. Each sits in one of 16 slots, and a state says how the decided edges group them.
// A shared risk sits in a slot too, from its first edge to its last, as a node that joins no group.

export const SLOTS = 16;

/** A step's outcome. The first two are also the numbers of a diagram's leaves. */
export const FAILS = 0;
export const WORKS = 1;
export const UNDECIDED = 2;

/** An edge between the nodes in slots `a` and `b`. */
export const EDGE = 0;
/** The last edge of the node in slot `a` is the first of another, which takes over that slot. */
export const HANDOVER = 1;
/** The node or risk in slot `a`, which has just arrived, may fail. */
export const NODE = 2;

/** The decision on one part. Slot masks have bit i for slot i. */
export interface Step {
  readonly kind: typeof EDGE | typeof HANDOVER | typeof NODE;
  readonly a: number;
  readonly b: number;
  /** The slots in which terminals arrive with this step. */
  readonly arriving: number;
  /** The slots whose nodes and risks have no edges left after it. */
  readonly leaving: number;
  /** The slots of the risks that take the edge down. */
  readonly risks: number;
  /** Whether every terminal has arrived by its end. */
  readonly allArrived: boolean;
}

const NIBBLE_ONES = 0x11111111;

/** A 1 in each nibble of `word` that equals `label`, found for all eight at once. */
function matches(word: number, label: number): number {
  const difference = word ^ Math.imul(label, NIBBLE_ONES);
  const folded = difference | (difference >>> 2);
  return ~(folded | (folded >>> 1)) & NIBBLE_ONES;
}

function lowestBit(word: number): number {
  return 31 - Math.clz32(word & -word);
}

/**
 * One state, changed in place and never unpacked. A slot's label is the lowest slot of its group,
 * which makes the form canonical. An empty slot is a group of its own.
 */
export class Frontier {
  /** The labels of slots 0 to 7, four bits each. */
  low = 0x76543210;
  /** The labels of slots 8 to 15. */
  high = 0xfedcba98 | 0;
  /** Bit i: the group labelled i holds a terminal. Bit 16 + i: the node or risk in slot i has failed. */
  flags = 0;

  /** Applies one outcome of a step, and says whether that decides the system. */
  advance(step: Step, ownOutcome: boolean): number {
    const { kind, a, b, arriving } = step;
    const partWorks = ownOutcome && ((this.flags >>> SLOTS) & step.risks) === 0;
    if (kind === EDGE) {
      this.flags |= arriving;
      if (partWorks && !this.hasFailed(a) && !this.hasFailed(b)) this.join(a, b);
    } else {
      const isDown = !partWorks || this.hasFailed(a);
      if (isDown && !this.vacate(a)) return FAILS;
      if (kind === NODE && isDown) this.flags |= 1 << (SLOTS + a);
      if (arriving !== 0) this.flags |= 1 << this.label(a);
    }
    const withTerminals = this.flags & 0xffff;
    if (step.allArrived && (withTerminals & (withTerminals - 1)) === 0) return WORKS;
    for (let slots = step.leaving; slots !== 0; slots &= slots - 1) {
      if (!this.vacate(lowestBit(slots))) return FAILS;
    }
    return UNDECIDED;
  }

  label(slot: number): number {
    return ((slot < 8 ? this.low : this.high) >>> ((slot & 7) << 2)) & 15;
  }

  private hasFailed(slot: number): boolean {
    return ((this.flags >>> (SLOTS + slot)) & 1) !== 0;
  }

  private join(a: number, b: number): void {
    const first = this.label(a);
    const second = this.label(b);
    if (first === second) return;
    const from = Math.max(first, second);
    const to = Math.min(first, second);
    this.relabel(matches(this.low, from), matches(this.high, from), from, to);
  }

  /** Empties a slot. Returns false if that strands a terminal, whose group has no other slot. */
  private vacate(slot: number): boolean {
    const label = this.label(slot);
    const nibble = 1 << ((slot & 7) << 2);
    const inLow = slot < 8 ? nibble : 0;
    const inHigh = nibble ^ inLow;
    this.flags &= ~(1 << (SLOTS + slot));
    if (label !== slot) {
      this.low ^= Math.imul(inLow, label ^ slot);
      this.high ^= Math.imul(inHigh, label ^ slot);
      return true;
    }
    const low = matches(this.low, slot) ^ inLow;
    const high = matches(this.high, slot) ^ inHigh;
    if ((low | high) === 0) return (this.flags & (1 << slot)) === 0;
    this.relabel(low, high, slot, low !== 0 ? lowestBit(low) >> 2 : 8 + (lowestBit(high) >> 2));
    return true;
  }

  /** Changes the chosen nibbles from one label to another, which inherits any terminal. */
  private relabel(low: number, high: number, from: number, to: number): void {
    this.low ^= Math.imul(low, from ^ to);
    this.high ^= Math.imul(high, from ^ to);
    this.flags = (this.flags & ~(1 << from)) | (((this.flags >>> from) & 1) << to);
  }
}
