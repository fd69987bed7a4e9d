// Rare successes by sequential Monte Carlo. Many samples decide the edges side by side, each leaning
// towards the outcome with the better prospects and carrying a weight that undoes the leaning. When
// the weights grow uneven, promising samples are copied over poor ones. Their mean stays unbiased.
import type { Graph } from "../../../../exact/graph.js";
import type { Chance } from "../../../../numeric/chance.js";
import type { Random } from "../../../../numeric/simulation/random.js";
import { itineraryOf, type Itinerary, type Leg } from "./itinerary.js";
import { Prospects } from "./prospects.js";

/** A node or a risk is decided only when an edge needs it. */
const UNKNOWN = 0;
const UP = 1;
const DOWN = 2;

/** The samples are drawn afresh once fewer than this share of them carry the estimate. */
const LEAST_EFFECTIVE_SHARE = 0.7;

/**
 * The prospects are a guess, and may be far too low for some way to succeed. So a share of all
 * choices ignores them: about this many in a sample's life, and at most the share below.
 */
const BLIND_CHOICES = 20;
const MOST_BLIND_SHARE = 0.3;

class Population {
  /** Per sample and slot: the label of the node's group. */
  private labels: Int32Array;
  /** Per sample and guard: its state. */
  private guards: Uint8Array;
  /** Each sample's weight is its entry here times `scale`, which keeps the entries in range. */
  private readonly weights: Float64Array;
  private readonly promises: Float64Array;
  private readonly prospects: Prospects;
  private readonly blind: number;
  private scale = 1;

  constructor(
    private readonly itinerary: Itinerary,
    private readonly size: number,
    private readonly random: Random,
  ) {
    this.labels = new Int32Array(size * itinerary.slots);
    this.guards = new Uint8Array(size * itinerary.guards.length);
    this.weights = new Float64Array(size).fill(1);
    this.blind = Math.min(MOST_BLIND_SHARE, BLIND_CHOICES / itinerary.legs.length);
    this.promises = new Float64Array(size);
    this.prospects = new Prospects(itinerary.labels, itinerary.slots);
  }

  /** An estimate of the chance that the mesh works. */
  run(): number {
    for (const leg of this.itinerary.legs) {
      for (let sample = 0; sample < this.size; sample++) {
        const isAlive = this.weights[sample] > 0;
        this.promises[sample] = isAlive ? this.advance(sample, leg) : 0;
      }
      this.resampleIfUneven();
    }
    return (this.scale * this.weights.reduce((sum, weight) => sum + weight, 0)) / this.size;
  }

  /** Decides one edge in one sample, and returns the sample's prospects. */
  private advance(sample: number, leg: Leg): number {
    const { labels, prospects } = this;
    const offset = sample * this.itinerary.slots;
    for (const { slot, label } of leg.arrivals) labels[offset + slot] = label;
    const first = labels[offset + leg.a];
    const second = labels[offset + leg.b];
    // The joined group keeps an odd label if it has a terminal.
    const to = first & 1 ? first : second;
    const from = first & 1 ? second : first;
    const ifApart = prospects.of(labels, offset, leg);
    const { works, fails } = this.chanceOf(sample, leg);
    if (first === second || works === 0) {
      if (ifApart === 0) this.weights[sample] = 0;
      return ifApart;
    }

    const ifJoined = to & 1 ? prospects.of(labels, offset, leg, from, to) : ifApart;
    const leaning = this.leaning(works, ifJoined, fails, ifApart);
    const joins = this.random() < leaning;
    const reached = joins ? ifJoined : ifApart;
    this.weights[sample] *= joins ? works / leaning : fails / (1 - leaning);
    if (reached === 0) this.weights[sample] = 0;
    if (leg.guards.length > 0) this.settleGuards(sample, leg, joins ? 0 : fails);
    if (!joins) return reached;
    for (let slot = offset; slot < offset + leg.width; slot++) {
      if (labels[slot] === from) labels[slot] = to;
    }
    return reached;
  }

  /** The chance with which a sample lets an edge work, given the prospects of either outcome. */
  private leaning(works: number, ifJoined: number, fails: number, ifApart: number): number {
    if (fails === 0 || ifApart === 0) return 1;
    const guided = (works * ifJoined) / (works * ifJoined + fails * ifApart) || 0;
    return (1 - this.blind) * guided + this.blind / 2;
  }

  /** The chance that the edge and all its guards work, given those that are decided. */
  private chanceOf(sample: number, leg: Leg): Chance {
    if (leg.guards.length === 0) return leg.chance;
    const { guards } = this.itinerary;
    let { works, fails } = leg.chance;
    for (const guard of leg.guards) {
      const state = this.guards[sample * guards.length + guard];
      if (state === DOWN) return { works: 0, fails: 1 };
      if (state === UP) continue;
      fails += works * guards[guard].fails;
      works *= guards[guard].works;
    }
    return { works, fails };
  }

  /** Draws the first part that failed, out of a total chance of `fails`. If that is 0, all work. */
  private settleGuards(sample: number, leg: Leg, fails: number): void {
    const { guards } = this.itinerary;
    let left = fails > 0 ? this.random() * fails - leg.chance.fails : Infinity;
    let works = leg.chance.works;
    for (const guard of leg.guards) {
      const at = sample * guards.length + guard;
      if (left < 0) return;
      if (this.guards[at] !== UNKNOWN) continue;
      left -= works * guards[guard].fails;
      works *= guards[guard].works;
      this.guards[at] = left < 0 ? DOWN : UP;
    }
  }

  private resampleIfUneven(): void {
    const { weights, promises, size } = this;
    let total = 0;
    for (let sample = 0; sample < size; sample++) total += weights[sample] * promises[sample];
    if (total === 0) return;
    let squares = 0;
    for (let sample = 0; sample < size; sample++) {
      squares += ((weights[sample] * promises[sample]) / total) ** 2;
    }
    if (1 / squares < LEAST_EFFECTIVE_SHARE * (1 - this.blind) * size) this.resample(total);
  }

  /** Systematic resampling, in proportion to weight times prospects but for the blind share. */
  private resample(total: number): void {
    const { weights, promises, size } = this;
    const { slots, guards } = this.itinerary;
    const alive = weights.filter((weight) => weight > 0).length;
    const shares = weights.map((weight, sample) => {
      const guided = (weight * promises[sample]) / total;
      return weight > 0 ? size * ((1 - this.blind) * guided + this.blind / alive) : 0;
    });
    const inherited = weights.map((weight, sample) => weight / shares[sample]);
    const last = shares.findLastIndex((share) => share > 0);
    const labels = new Int32Array(this.labels.length);
    const states = new Uint8Array(this.guards.length);
    let parent = 0;
    let reach = shares[0] - this.random();
    for (let child = 0; child < size; child++) {
      while (reach < child && parent < last) {
        parent++;
        reach += shares[parent];
      }
      labels.set(this.labels.subarray(parent * slots, (parent + 1) * slots), child * slots);
      const firstGuard = parent * guards.length;
      states.set(
        this.guards.subarray(firstGuard, firstGuard + guards.length),
        child * guards.length,
      );
      weights[child] = inherited[parent];
    }
    this.labels = labels;
    this.guards = states;
    const heaviest = weights.reduce((most, weight) => Math.max(most, weight), 0);
    this.scale *= heaviest;
    for (let sample = 0; sample < size; sample++) weights[sample] /= heaviest;
  }
}

/** Returns a function that estimates the chance that a mesh works, from `size` samples together. */
export function populationSampler(mesh: Graph<Chance>, size: number): (random: Random) => number {
  const itinerary = itineraryOf(mesh);
  return (random) => new Population(itinerary, size, random).run();
}
