// The chance of a pattern by importance sampling. A sample draws one step from the diagram, given the
// system's state there, and the other steps from the parts' own chains. Where the pattern needs a
// change of state, it mostly forces a critical part to change, and a weight undoes that. So neither
// rare outages nor long repairs hide anything.
import type { Diagram } from "../../../exact/diagram/diagram.js";
import { worksWhen } from "../../../exact/walk/downward.js";
import type { Weights } from "../../../exact/walk/upward.js";
import { positionAmong, type Random } from "../../../numeric/simulation/random.js";
import { Anchor, type Condition } from "./anchor.js";
import type { CriticalParts } from "./critical-parts.js";
import type { Itinerary } from "./itinerary.js";

/** The shares of samples that are steered. The rest find what steering misses, and bound the weights. */
const BY_TURNOVER = 0.5;
const FORCED = 0.75;
/** A change that is at least this likely needs no forcing. */
const LIKELY = 0.5;

/** What the samplers of one system share. */
export interface Sampled {
  readonly diagram: Diagram;
  readonly weights: Weights;
  /** Per part: the position of its block in an itinerary's `changes`. */
  readonly blockOf: Int32Array;
  readonly critical: CriticalParts;
}

export class PatternSampler {
  /** The chance of the first stop. The mean of the draws is the pattern's share of it. */
  readonly scale: number;
  /** About the most that one draw can give. */
  readonly ceiling: number;
  private readonly anchor: Anchor;
  private readonly byTurnover: number;
  /** Per stop, and then per part: 1 if it works. */
  private readonly states: Uint8Array[];
  private readonly histories: Int32Array;

  constructor(
    private readonly sampled: Sampled,
    private readonly itinerary: Itinerary,
    condition: Condition,
  ) {
    const { diagram, weights, blockOf } = sampled;
    const { stops, changes } = itinerary;
    const turns = stops.length > 1 && stops[1].works !== condition.works;
    const leaving = Float64Array.from(blockOf, (block) =>
      turns && block >= 0 ? changes[block][2 + Number(condition.works)] : 0,
    );
    this.anchor = new Anchor(diagram, weights, condition, leaving);
    this.scale = this.anchor.probability;
    this.byTurnover = this.anchor.turnover > 0 ? BY_TURNOVER : 0;
    this.ceiling = turns ? Math.min(1, this.anchor.turnover) / (1 - BY_TURNOVER) / (1 - FORCED) : 1;
    this.states = stops.map(() => new Uint8Array(diagram.partCount));
    this.histories = new Int32Array(diagram.partCount);
  }

  draw(random: Random): number {
    const { stops } = this.itinerary;
    if (this.scale === 0) return 0;
    this.start(random);
    if (!this.holdsAt(0)) return 0;
    let weight = 1;
    for (let stop = 1; stop < stops.length; stop++) {
      const { works, neighbour } = stops[stop];
      const turns = works !== stops[neighbour].works;
      const critical = turns ? this.sampled.critical.find(this.states[neighbour]) : [];
      const chances = critical.map((part) => this.changeChance(part));
      const turnover = chances.reduce((sum, chance) => sum + chance, 0);
      if (stop === 1 && this.byTurnover > 0) {
        weight /= 1 - this.byTurnover + (this.byTurnover * turnover) / this.anchor.turnover;
      }
      const forcing = turnover > 0 && turnover < LIKELY;
      const isForced = forcing && random() < FORCED;
      const forced = isForced ? critical[positionAmong(chances, random() * turnover)] : undefined;
      this.move(stop, forced, random);
      if (!this.holdsAt(stop)) return 0;
      if (!forcing) continue;
      const changed = critical.filter((part) => this.states[stop][part] === +works).length;
      weight /= 1 - FORCED + (FORCED * changed) / turnover;
    }
    return weight;
  }

  private start(random: Random): void {
    const { diagram, weights } = this.sampled;
    const [states] = this.states;
    const happens = rareEvents(random);
    for (const part of diagram.order) states[part] = happens(weights.fails[part]) ? 0 : 1;
    if (random() < this.byTurnover) this.anchor.drawByTurnover(states, random);
    else this.anchor.draw(states, random);
    for (const part of diagram.order) this.histories[part] = 2 + states[part];
  }

  private changeChance(part: number): number {
    return this.itinerary.changes[this.sampled.blockOf[part]][this.histories[part]];
  }

  private move(stop: number, forced: number | undefined, random: Random): void {
    const beside = this.states[this.itinerary.stops[stop].neighbour];
    const states = this.states[stop];
    const happens = rareEvents(random);
    for (const part of this.sampled.diagram.order) {
      const changes = part === forced || happens(this.changeChance(part));
      states[part] = changes ? 1 - beside[part] : beside[part];
      this.histories[part] = 2 * this.histories[part] + states[part];
    }
  }

  private holdsAt(stop: number): boolean {
    const states = this.states[stop];
    const works = worksWhen(this.sampled.diagram, (part) => states[part] === 1);
    return works === this.itinerary.stops[stop].works;
  }
}

/** Decides independent events, one after another. It needs a new random number only when one happens. */
function rareEvents(random: Random): (chance: number) => boolean {
  let drawn = random();
  let noneSoFar = 1;
  return (chance) => {
    noneSoFar *= 1 - chance;
    if (noneSoFar >= drawn) return false;
    drawn = random();
    noneSoFar = 1;
    return true;
  };
}
