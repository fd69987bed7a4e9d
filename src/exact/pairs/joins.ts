// For every two groups of a state, the chances that the later steps join them and that they do not.
// Both are sums of products, here and in all that follows, so neither loses digits.
import type { Chance } from "../../numeric/chance.js";
import { Scratch } from "./arena.js";
import { BOTH_ENDS, FIRST_END, type Site } from "./decisions.js";
import type { Layer } from "./layers.js";
import { FIRST_GROUP, GONE } from "./states.js";

/** The places in `Joins.chances` of the two answers that need no more steps. */
const APART = 0;
const JOINED = 2;
const SETTLED = [0, 1, 1, 0];

/** The group of a state on which a site hangs at a port, before the layer's step. */
export function groupAt({ firstEnds, lastEnds }: Layer, state: number, port: number): number {
  if (port === BOTH_ENDS) return firstEnds[state] === GONE ? lastEnds[state] : firstEnds[state];
  return port === FIRST_END ? firstEnds[state] : lastEnds[state];
}

/** What becomes of the groups while a site hangs at a port. */
export function fatesAt(layer: Layer, port: number): Int32Array {
  return port === BOTH_ENDS ? layer.ifWorks : layer.ifFails;
}

function countPairs(starts: Int32Array): number {
  let pairs = 0;
  for (let state = 0; state + 1 < starts.length; state++) {
    const groups = starts[state + 1] - starts[state];
    pairs += (groups * (groups - 1)) / 2;
  }
  return pairs;
}

/** It starts on the level after the last step, which has no groups. */
export class Joins {
  /** The chance of being joined, then that of staying apart, for each pair. */
  private chances: Float64Array = Float64Array.from(SETTLED);
  /** A pair's place is twice the sum of its lower group and this offset of its higher one. */
  private offsets: Int32Array = new Int32Array(0);
  private spare = new Scratch();
  private inUse = new Scratch();
  private readonly reaches = new Scratch();

  /** The place in `chances` for two groups that were different on the level before. */
  private placeOf(one: number, other: number): number {
    if (one === other) return one === GONE ? APART : JOINED;
    const lower = one < other ? one : other;
    const higher = one < other ? other : one;
    return lower < FIRST_GROUP ? APART : 2 * (this.offsets[higher] + lower);
  }

  /** The same for any two groups of a state before `fates`. */
  private placeAfter(fates: Int32Array, one: number, other: number): number {
    return one === other && one !== GONE ? JOINED : this.placeOf(fates[one], fates[other]);
  }

  /** Moves from the level after a layer to the one before it. */
  climb({ starts, chance, ifFails, ifWorks }: Layer): void {
    const { works, fails } = chance;
    const { chances, spare } = this;
    const offsets = spare.integers(ifWorks.length);
    const earlier = spare.numbers(SETTLED.length + 2 * countPairs(starts));
    earlier.set(SETTLED);
    let place = SETTLED.length;
    for (let state = 0; state + 1 < starts.length; state++) {
      const first = starts[state];
      for (let higher = first + 1; higher < starts[state + 1]; higher++) {
        offsets[higher] = place / 2 - first;
        for (let lower = first; lower < higher; lower++) {
          const low = this.placeOf(ifFails[lower], ifFails[higher]);
          const high = this.placeOf(ifWorks[lower], ifWorks[higher]);
          earlier[place] = fails * chances[low] + works * chances[high];
          earlier[place + 1] = fails * chances[low + 1] + works * chances[high + 1];
          place += 2;
        }
      }
    }
    this.chances = earlier;
    this.offsets = offsets;
    this.spare = this.inUse;
    this.inUse = spare;
  }

  /**
   * For each group before a layer, the chances that it is joined to a site of that layer and that it
   * is not, side by side. The joins must be those after the layer. The next call overwrites the result.
   */
  toSite(layer: Layer, { ports, adrift }: Site): Float64Array {
    const { starts } = layer;
    const { chances } = this;
    const reach = this.reaches.numbers(2 * layer.ifWorks.length);
    for (let place = 0; place < reach.length; place += 2) {
      reach[place] = 0;
      reach[place + 1] = adrift;
    }
    for (let port = 0; port < ports.length; port++) {
      const share = ports[port];
      if (share === 0) continue;
      const fates = fatesAt(layer, port);
      for (let state = 0; state + 1 < starts.length; state++) {
        const home = groupAt(layer, state, port);
        for (let group = starts[state]; group < starts[state + 1]; group++) {
          const place = this.placeAfter(fates, group, home);
          reach[2 * group] += share * chances[place];
          reach[2 * group + 1] += share * chances[place + 1];
        }
      }
    }
    return reach;
  }

  /** The chances that both ends of a layer's strand work, and are joined without it. */
  around({ weights, firstEnds, lastEnds, ifFails }: Layer): Chance {
    let works = 0;
    let fails = 0;
    weights.forEach((weight, state) => {
      const place = this.placeAfter(ifFails, firstEnds[state], lastEnds[state]);
      works += weight * this.chances[place];
      fails += weight * this.chances[place + 1];
    });
    return { works, fails };
  }
}
