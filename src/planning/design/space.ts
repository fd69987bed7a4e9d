// Designs judged exactly, on the decision diagram.
import { FAILS, WORKS, type Diagram } from "../../exact/diagram/diagram.js";
import { Descent, sumDownward, worksWhen } from "../../exact/walk/downward.js";
import { sumUpward, weightsOf, type Weights } from "../../exact/walk/upward.js";
import { balanced, type Chance } from "../../numeric/chance.js";
import { Designs, type Catalogue, type Choice } from "./designs.js";

/** An edge takes about as long to handle as this many diagram nodes. */
const WORK_PER_CHOICE = 6;

/** The work of one pass over the diagram. */
export function passWork({ size }: Diagram, choices: readonly Choice[]): number {
  return size + WORK_PER_CHOICE * choices.length;
}

/** The designs differ in few edges and are many, so it evaluates them without allocating. */
export class DesignSpace extends Designs {
  private readonly parts: Weights;
  private readonly works: Float64Array;
  private readonly fails: Float64Array;
  private readonly descent: Descent;
  private series?: readonly boolean[];

  constructor(
    readonly diagram: Diagram,
    catalogue: Catalogue,
    patience: number,
  ) {
    super(catalogue, patience);
    this.parts = weightsOf(this.chances);
    this.works = new Float64Array(diagram.size);
    this.fails = new Float64Array(diagram.size);
    this.descent = new Descent(diagram);
  }

  /** Per choice: whether the system cannot work without that edge. */
  get inSeries(): readonly boolean[] {
    const { choices, diagram } = this;
    this.series ??= choices.map(({ part }) => !worksWhen(diagram, (other) => other !== part));
    return this.series;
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

  /** A slope times a gain is right to the rounding of the system's chance. */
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
