// For every two groups of a state, the chances that the later steps join them and that they do not.
// Both are sums of products, here and in all that follows, so neither loses digits.
import { BOTH_ENDS, FIRST_END } from "./decisions.js";
import { FIRST_GROUP, GONE, type Layer } from "./layers.js";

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

export class Joins {
  /** The chance of being joined, then that of staying apart, for each pair. */
  readonly chances: Float64Array;
  /** A pair's place is twice the sum of its lower group and this offset of its higher one. */
  private readonly offsets: Int32Array;

  /** Room for the states that begin at `starts`. Without any, it is the level after the last step. */
  constructor(starts: Int32Array = Int32Array.of(FIRST_GROUP)) {
    this.offsets = new Int32Array(starts[starts.length - 1]);
    let pairs = SETTLED.length / 2;
    for (let state = 0; state + 1 < starts.length; state++) {
      for (let group = starts[state]; group < starts[state + 1]; group++) {
        this.offsets[group] = pairs - starts[state];
        pairs += group - starts[state];
      }
    }
    this.chances = new Float64Array(2 * pairs);
    this.chances.set(SETTLED);
  }

  /** The place in `chances` for two groups that were different on the level before. */
  placeOf(one: number, other: number): number {
    if (one === other) return one === GONE ? APART : JOINED;
    const lower = one < other ? one : other;
    const higher = one < other ? other : one;
    return lower < FIRST_GROUP ? APART : 2 * (this.offsets[higher] + lower);
  }

  /** The same for any two groups of a state before `fates`. */
  placeAfter(fates: Int32Array, one: number, other: number): number {
    return one === other && one !== GONE ? JOINED : this.placeOf(fates[one], fates[other]);
  }

  /** The joins before a layer, if these are the ones after it. */
  before({ starts, chance, ifFails, ifWorks }: Layer): Joins {
    const { works, fails } = chance;
    const { chances } = this;
    const earlier = new Joins(starts);
    let place = SETTLED.length;
    for (let state = 0; state + 1 < starts.length; state++) {
      for (let higher = starts[state] + 1; higher < starts[state + 1]; higher++) {
        for (let lower = starts[state]; lower < higher; lower++) {
          const low = this.placeOf(ifFails[lower], ifFails[higher]);
          const high = this.placeOf(ifWorks[lower], ifWorks[higher]);
          earlier.chances[place] = fails * chances[low] + works * chances[high];
          earlier.chances[place + 1] = fails * chances[low + 1] + works * chances[high + 1];
          place += 2;
        }
      }
    }
    return earlier;
  }

  /**
   * For each group before a layer, the chances that it is joined to a site of that layer and that it
   * is not, side by side. These joins are the ones after the layer.
   */
  toSite(layer: Layer, { ports, adrift }: Layer["sites"][number]): Float64Array {
    const { starts } = layer;
    const { chances } = this;
    const reach = new Float64Array(2 * layer.ifWorks.length);
    for (let place = 1; place < reach.length; place += 2) reach[place] = adrift;
    ports.forEach((share, port) => {
      if (share === 0) return;
      const fates = fatesAt(layer, port);
      for (let state = 0; state + 1 < starts.length; state++) {
        const home = groupAt(layer, state, port);
        for (let group = starts[state]; group < starts[state + 1]; group++) {
          const place = this.placeAfter(fates, group, home);
          reach[2 * group] += share * chances[place];
          reach[2 * group + 1] += share * chances[place + 1];
        }
      }
    });
    return reach;
  }

  /** The chances that both ends of a layer's strand work, and are joined without it. */
  around({ weights, firstEnds, lastEnds, ifFails }: Layer): { works: number; fails: number } {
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
