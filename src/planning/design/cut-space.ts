// Designs judged by a list of minimal cuts, where there is no diagram to judge them by. The chance
// that none of the cuts has failed, as if they were independent, stands in for the reliability
// (after Esary and Proschan). The list grows with the likeliest cuts of each design that is tried.
import { routeShape } from "../../network/shape.js";
import type { Route } from "../../network/network.js";
import { hazardOf, type Chance } from "../../numeric/chance.js";
import { searchCuts } from "../cuts/search.js";
import { Wiring } from "../wiring.js";
import { Designs, type Catalogue } from "./designs.js";

/** A part of a cut takes about as long to handle as this many diagram nodes, and a choice as this. */
const WORK_PER_MEMBER = 2;
const WORK_PER_CHOICE = 50;
/** The cuts to learn from one design, beside some for each terminal. */
const CUTS_PER_LESSON = 200;
const CUTS_PER_TERMINAL = 2;
const WORK_PER_LESSON = 5e7;

export class CutSpace extends Designs {
  /** The factor on the hazard of the list that makes up for its overlaps, and for missing cuts. */
  correction = 1;
  private readonly wiring: Wiring;
  private readonly cuts: (readonly number[])[] = [];
  private readonly known = new Set<string>();
  private readonly fails: Float64Array;
  private readonly works: Float64Array;
  /** Per part: the derivative of the hazard by the logarithm of its chance of failing. */
  private readonly pull: Float64Array;

  constructor(route: Route, catalogue: Catalogue) {
    super(catalogue, 0);
    this.wiring = new Wiring(routeShape(route));
    this.fails = Float64Array.from(this.chances, ({ fails }) => fails);
    this.works = Float64Array.from(this.chances, ({ works }) => works);
    this.pull = new Float64Array(this.chances.length);
  }

  /** Adds the likeliest cuts of a design. Returns the factor by which they raise its hazard. */
  learn(counts: readonly number[]): number {
    const before = this.hazard(counts);
    const count = CUTS_PER_LESSON + CUTS_PER_TERMINAL * this.wiring.shape.terminals.length;
    const found = searchCuts(this.wiring, this.partChances(counts), count, WORK_PER_LESSON);
    this.work += found.work;
    for (const cut of found.cuts) {
      if (!this.known.has(cut.join())) this.cuts.push(cut);
      this.known.add(cut.join());
    }
    const after = this.hazard(counts);
    return after === before ? 1 : after / before;
  }

  /** That of the list, without the correction. */
  hazard(counts: readonly number[]): number {
    const { fails, works, pull, choices, tables } = this;
    choices.forEach(({ part }, at) => {
      fails[part] = tables[at][counts[at]].fails;
      works[part] = tables[at][counts[at]].works;
    });
    pull.fill(0);
    this.work += WORK_PER_CHOICE * choices.length;
    let hazard = 0;
    for (const cut of this.cuts) {
      let down = 1;
      let intact = 0;
      for (const part of cut) {
        intact += down * works[part];
        down *= fails[part];
      }
      hazard += hazardOf({ works: intact, fails: down });
      for (const part of cut) pull[part] += down / intact;
      this.work += WORK_PER_MEMBER * cut.length;
    }
    return hazard;
  }

  evaluate(counts: readonly number[]): Chance {
    const hazard = this.correction * this.hazard(counts);
    return { works: Math.exp(-hazard), fails: -Math.expm1(-hazard) };
  }

  differentiate(counts: readonly number[]): Chance {
    const chance = this.evaluate(counts);
    const { pull, fails, correction } = this;
    this.choices.forEach(({ part }, at) => {
      const pulls = chance.works > 0 && fails[part] > 0;
      this.slopes[at] = pulls ? (chance.works * correction * pull[part]) / fails[part] : 0;
    });
    return chance;
  }
}
