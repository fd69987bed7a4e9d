// The first step of a sample: the states of all parts, drawn from the diagram given the state of the
// system, however rare that is.
import { FAILS, WORKS, type Diagram } from "../../../exact/diagram/diagram.js";
import type { Weights } from "../../../exact/walk/upward.js";
import type { Random } from "../../../numeric/simulation/random.js";

/** One state of the system, with every node's chance of leading to it. */
export interface Condition {
  readonly works: boolean;
  readonly onward: Float64Array;
}

export class Anchor {
  /** The chance of the condition. */
  readonly probability: number;
  /**
   * The expected number of parts that are critical and about to change, given the condition. It
   * bounds the chance that the system changes.
   */
  readonly turnover: number;
  /** Per node: the same from there on, and not conditioned. */
  private readonly turnovers: Float64Array;
  /** Per node: the child if its part is in the system's state, and if it is in the other. */
  private readonly alike: Int32Array;
  private readonly unlike: Int32Array;
  /** Per part: the chances of those two states. */
  private readonly chanceAlike: Float64Array;
  private readonly chanceUnlike: Float64Array;

  /** `leaving` has, per part, the chance that it leaves the system's state by the next step. */
  constructor(
    private readonly diagram: Diagram,
    { works, fails }: Weights,
    private readonly condition: Condition,
    private readonly leaving: Float64Array,
  ) {
    const { size, root, part, low, high } = diagram;
    [this.alike, this.unlike] = condition.works ? [high, low] : [low, high];
    [this.chanceAlike, this.chanceUnlike] = condition.works ? [works, fails] : [fails, works];
    this.turnovers = new Float64Array(size);
    for (let node = 2; node < size; node++) {
      const below =
        works[part[node]] * this.turnovers[high[node]] +
        fails[part[node]] * this.turnovers[low[node]];
      this.turnovers[node] = below + this.ownTurnover(node);
    }
    this.probability = condition.onward[root];
    this.turnover = this.probability > 0 ? this.turnovers[root] / this.probability : 0;
  }

  /** Sets the parts that the system's state depends on. The others keep what they have. */
  draw(states: Uint8Array, random: Random): void {
    this.separate(this.diagram.root, this.condition.works ? FAILS : WORKS, states, random);
  }

  /** The same, with each configuration favoured by its turnover: short outages count as much as long ones. */
  drawByTurnover(states: Uint8Array, random: Random): void {
    const { alike, unlike, turnovers } = this;
    const state = +this.condition.works;
    for (let node = this.diagram.root; node > WORKS;) {
      const asked = this.diagram.part[node];
      const own = this.ownTurnover(node);
      const viaUnlike = this.chanceUnlike[asked] * turnovers[unlike[node]];
      const drawn = random() * turnovers[node];
      if (drawn < own) {
        states[asked] = state;
        return this.separate(alike[node], unlike[node], states, random);
      }
      const isAlike = drawn >= own + viaUnlike;
      states[asked] = isAlike ? state : 1 - state;
      node = isAlike ? alike[node] : unlike[node];
    }
  }

  /** The chance that the first node leads to the condition and the second does not. */
  private gap(first: number, second: number): number {
    const { onward } = this.condition;
    return Math.max(0, onward[first] - onward[second]);
  }

  private ownTurnover(node: number): number {
    const asked = this.diagram.part[node];
    const critical = this.chanceAlike[asked] * this.gap(this.alike[node], this.unlike[node]);
    return critical * this.leaving[asked];
  }

  /** Draws the parts below two nodes, given that the first leads to the condition and the second does not. */
  private separate(from: number, other: number, states: Uint8Array, random: Random): void {
    const { alike, unlike } = this;
    const { part } = this.diagram;
    const state = +this.condition.works;
    let first = from;
    let second = other;
    while (first > WORKS || second > WORKS) {
      const asked = part[Math.max(first, second)];
      const firstAlike = part[first] === asked ? alike[first] : first;
      const firstUnlike = part[first] === asked ? unlike[first] : first;
      const secondAlike = part[second] === asked ? alike[second] : second;
      const secondUnlike = part[second] === asked ? unlike[second] : second;
      const ifAlike = this.chanceAlike[asked] * this.gap(firstAlike, secondAlike);
      const ifUnlike = this.chanceUnlike[asked] * this.gap(firstUnlike, secondUnlike);
      const isAlike = random() * (ifAlike + ifUnlike) < ifAlike;
      states[asked] = isAlike ? state : 1 - state;
      first = isAlike ? firstAlike : firstUnlike;
      second = isAlike ? secondAlike : secondUnlike;
    }
  }
}
