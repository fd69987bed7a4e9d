// The designs to choose from, and what each costs and delivers.
import { FAILS, WORKS, type Diagram } from "../../exact/diagram/diagram.js";
import { Descent, sumDownward, worksWhen } from "../../exact/walk/downward.js";
import { sumUpward, weightsOf, type Weights } from "../../exact/walk/upward.js";
import { anyOf, balanced, type Chance } from "../../numeric/chance.js";

/** An edge whose number of connections is to be chosen. */
export interface Choice {
  /** Its position in `system.parts`. */
  readonly part: number;
  /** The price of one connection, which is above 0. */
  readonly cost: number;
  readonly connection: Chance;
  readonly least: number;
  readonly most: number;
}

/** The number of connections for each choice. */
export type Counts = number[];

export interface Candidate {
  readonly counts: readonly number[];
  readonly cost: number;
  readonly chance: Chance;
}

/** An edge takes about as long to handle as this many diagram nodes. */
const WORK_PER_CHOICE = 6;

/** The work of one pass over the diagram. */
export function passWork({ size }: Diagram, choices: readonly Choice[]): number {
  return size + WORK_PER_CHOICE * choices.length;
}

/** The designs differ in few edges and are many, so it evaluates them without allocating. */
export class DesignSpace {
  /** The work done so far, in diagram nodes visited. Searches count this, never the clock. */
  work = 0;
  /** Per choice, after `differentiate`: its Birnbaum importance. */
  readonly slopes: Float64Array;
  /** Per choice: whether the system cannot work without that edge. */
  readonly inSeries: readonly boolean[];
  /** Per choice, by number of connections. */
  readonly tables: Chance[][];
  private readonly parts: Weights;
  private readonly works: Float64Array;
  private readonly fails: Float64Array;
  private readonly descent: Descent;

  /** `chances` and `fixedCost` stand for the parts that are no choice. */
  constructor(
    readonly diagram: Diagram,
    readonly chances: readonly Chance[],
    readonly choices: readonly Choice[],
    private readonly fixedCost: number,
  ) {
    this.tables = choices.map(({ connection, most }) =>
      Array.from({ length: most + 1 }, (_, count) => anyOf(connection, count)),
    );
    this.inSeries = choices.map(({ part }) => !worksWhen(diagram, (other) => other !== part));
    this.parts = weightsOf(chances);
    this.works = new Float64Array(diagram.size);
    this.fails = new Float64Array(diagram.size);
    this.descent = new Descent(diagram);
    this.slopes = new Float64Array(choices.length);
  }

  get cheapest(): Counts {
    return this.choices.map(({ least }) => least);
  }

  get dearest(): Counts {
    return this.choices.map(({ most }) => most);
  }

  costOf(counts: readonly number[]): number {
    let cost = this.fixedCost;
    for (let at = 0; at < counts.length; at++) cost += counts[at] * this.choices[at].cost;
    return cost;
  }

  edgeWorks(choice: number, count: number): number {
    return this.tables[choice][count].works;
  }

  /** How much likelier an edge is to work with `more` connections than with `fewer`. */
  gain(choice: number, fewer: number, more: number): number {
    const worse = this.tables[choice][fewer];
    const better = this.tables[choice][more];
    return worse.fails < 0.5 ? worse.fails - better.fails : better.works - worse.works;
  }

  evaluate(counts: readonly number[]): Chance {
    const { parts, choices, tables } = this;
    for (let at = 0; at < counts.length; at++) {
      parts.works[choices[at].part] = tables[at][counts[at]].works;
      parts.fails[choices[at].part] = tables[at][counts[at]].fails;
    }
    const fails = this.carryUp(FAILS);
    return balanced({ works: fails < 0.5 ? 1 - fails : this.carryUp(WORKS), fails });
  }

  /** Evaluates and sets `slopes`. A slope times a gain is right to the rounding of the system's chance. */
  differentiate(counts: readonly number[]): Chance {
    const chance = this.evaluate(counts);
    const { slopes, choices } = this;
    const { viaFailed, viaWorking } = this.descent;
    this.carryDown(this.fails[this.diagram.root] < 0.5 ? this.fails : this.works);
    for (let at = 0; at < slopes.length; at++) {
      slopes[at] = Math.abs(viaFailed[choices[at].part] - viaWorking[choices[at].part]);
    }
    return chance;
  }

  /**
   * The sum over the diagram's paths to failure, with any weights for the choices' two states. It
   * replaces each weight by the share of that sum which passes through it.
   */
  shareFailures(working: Float64Array, failed: Float64Array): number {
    const { parts, choices } = this;
    for (let at = 0; at < choices.length; at++) {
      parts.works[choices[at].part] = working[at];
      parts.fails[choices[at].part] = failed[at];
    }
    const total = this.carryUp(FAILS);
    this.carryDown(this.fails);
    for (let at = 0; at < choices.length; at++) {
      working[at] *= this.descent.viaWorking[choices[at].part] / total;
      failed[at] *= this.descent.viaFailed[choices[at].part] / total;
    }
    return total;
  }

  candidate(counts: readonly number[]): Candidate {
    return { counts: [...counts], cost: this.costOf(counts), chance: this.evaluate(counts) };
  }

  private carryUp(leaf: typeof WORKS | typeof FAILS): number {
    const values = leaf === WORKS ? this.works : this.fails;
    this.work += passWork(this.diagram, this.choices);
    return sumUpward(this.diagram, this.parts, leaf, values)[this.diagram.root];
  }

  private carryDown(values: Float64Array): void {
    sumDownward(this.diagram, this.parts, values, this.descent);
    this.work += passWork(this.diagram, this.choices);
  }
}
