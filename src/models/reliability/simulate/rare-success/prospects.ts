// A guess at the chance that a partly decided mesh will work. Any guess gives an unbiased estimate,
// provided that it is 0 only where success is impossible. A better one gives a narrower interval.
import type { Leg } from "./itinerary.js";

const LEAST_PROSPECT = 1e-300;

export class Prospects {
  /** Per label: the summed exits of its group, or −1 if the group has not been met. */
  private readonly exits: Float64Array;
  private readonly groups: Int32Array;

  constructor(labels: number, slots: number) {
    this.exits = new Float64Array(labels).fill(-1);
    this.groups = new Int32Array(slots);
  }

  /**
   * Judges the labels that start at `offset`, once the leg is decided. The group `from` counts as
   * having joined the group `to`. Each group with a terminal, but for one, still needs an edge.
   */
  of(labels: Int32Array, offset: number, leg: Leg, from: number = -1, to: number = -1): number {
    const { exits, groups } = this;
    let count = 0;
    for (let slot = 0; slot < leg.width; slot++) {
      const own = labels[offset + slot];
      const label = own === from ? to : own;
      if ((label & 1) === 0) continue;
      if (exits[label] < 0) {
        exits[label] = 0;
        groups[count] = label;
        count++;
      }
      exits[label] += leg.exits[slot];
    }

    let product = 1;
    let likeliest = 0;
    let isCutOff = false;
    for (let group = 0; group < count; group++) {
      const ways = exits[groups[group]];
      const escape = ways / (1 + ways);
      exits[groups[group]] = -1;
      isCutOff ||= ways === 0;
      if (group > 0) product *= Math.min(escape, likeliest);
      likeliest = Math.max(escape, likeliest);
    }
    if (leg.allArrived && count <= 1) return 1;
    if (isCutOff) return 0;
    if (leg.allArrived) return Math.max(product, LEAST_PROSPECT);

    const { leads } = leg;
    let onward = leads ? 0 : likeliest;
    for (let slot = 0; leads && slot < leg.width; slot++) {
      const own = labels[offset + slot];
      if ((own === from ? to : own) & 1) onward += leads[slot];
    }
    return Math.max(product * onward, LEAST_PROSPECT);
  }
}
