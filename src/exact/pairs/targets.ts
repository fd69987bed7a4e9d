// The pass up for sites that have been passed: the chances that each group is joined to each of
// them. Several go up together, so that one look at a group's fate serves them all.
import type { Chance } from "../../numeric/chance.js";
import { PORTS } from "./decisions.js";
import { fatesAt, groupAt } from "./joins.js";
import type { Layer } from "./layers.js";
import { FIRST_GROUP } from "./states.js";

/** Hears the chances that two nodes are connected, given that both work. */
export type Answer = (one: number, other: number, chance: Chance) => void;

export class Targets {
  private readonly nodes: number[] = [];
  /** A group's row holds, for each target, the chances of being joined to it and of not being so. */
  private rows: Float64Array;
  private spare: Float64Array;
  private readonly stride: number;

  /** Room for `most` targets on levels of up to `groups` groups. */
  constructor(most: number, groups: number) {
    this.stride = 2 * most;
    this.rows = new Float64Array(this.stride * groups);
    this.spare = new Float64Array(this.stride * groups);
    // A group that is gone is joined to nothing that comes later.
    for (let place = 1; place < FIRST_GROUP * this.stride; place += 2) {
      this.rows[place] = 1;
      this.spare[place] = 1;
    }
  }

  get isFull(): boolean {
    return 2 * this.nodes.length === this.stride;
  }

  /** Takes on a node, with its chances from `Joins.toSite` for the present level. */
  add(node: number, reach: Float64Array): void {
    const { rows, stride } = this;
    const column = 2 * this.nodes.length;
    for (let group = FIRST_GROUP; 2 * group < reach.length; group++) {
      rows[group * stride + column] = reach[2 * group];
      rows[group * stride + column + 1] = reach[2 * group + 1];
    }
    this.nodes.push(node);
  }

  clear(): void {
    this.nodes.length = 0;
  }

  /** Answers a layer's sites, and moves from the level after the layer to the one before it. */
  climb(layer: Layer, answer: Answer): void {
    if (this.nodes.length === 0) return;
    if (layer.sites.length > 0) this.answerSites(layer, answer);
    const { rows, spare, stride } = this;
    const { ifFails, ifWorks } = layer;
    const { works, fails } = layer.chance;
    const width = 2 * this.nodes.length;
    for (let group = FIRST_GROUP; group < ifWorks.length; group++) {
      const row = group * stride;
      const low = ifFails[group] * stride;
      const high = ifWorks[group] * stride;
      for (let column = 0; column < width; column += 2) {
        spare[row + column] = fails * rows[low + column] + works * rows[high + column];
        spare[row + column + 1] = fails * rows[low + column + 1] + works * rows[high + column + 1];
      }
    }
    this.rows = spare;
    this.spare = rows;
  }

  private answerSites(layer: Layer, answer: Answer): void {
    const sums = Array.from({ length: PORTS }, (_, port) =>
      layer.sites.some(({ ports }) => ports[port] > 0) ? this.sumAt(layer, port) : undefined,
    );
    for (const { node, ports, adrift } of layer.sites) {
      this.nodes.forEach((target, at) => {
        let works = 0;
        let fails = adrift;
        sums.forEach((sum, port) => {
          if (!sum) return;
          works += ports[port] * sum[2 * at];
          fails += ports[port] * sum[2 * at + 1];
        });
        answer(node, target, { works, fails });
      });
    }
  }

  /** The row of a site that hangs at this port, over all states. */
  private sumAt(layer: Layer, port: number): Float64Array {
    const { rows, stride } = this;
    const { weights } = layer;
    const fates = fatesAt(layer, port);
    const sum = new Float64Array(2 * this.nodes.length);
    for (let state = 0; state < weights.length; state++) {
      const weight = weights[state];
      const row = fates[groupAt(layer, state, port)] * stride;
      for (let column = 0; column < sum.length; column++) {
        sum[column] += weight * rows[row + column];
      }
    }
    return sum;
  }
}
