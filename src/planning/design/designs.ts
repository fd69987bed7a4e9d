// The designs to choose from and what each costs. What it delivers is left to a subclass.
import { anyOf, type Chance } from "../../numeric/chance.js";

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

/** What can be bought. `chances` and `fixedCost` stand for the parts that are no choice. */
export interface Catalogue {
  readonly choices: readonly Choice[];
  readonly chances: readonly Chance[];
  readonly fixedCost: number;
}

export abstract class Designs {
  /** The work done so far, in diagram nodes visited. Searches count this, never the clock. */
  work = 0;
  readonly choices: readonly Choice[];
  readonly chances: readonly Chance[];
  /** Per choice, after `differentiate`: its Birnbaum importance. */
  readonly slopes: Float64Array;
  /** Per choice, by number of connections. */
  readonly tables: Chance[][];
  private readonly fixedCost: number;

  /** Past the work `patience`, greedy steps change many edges at once. */
  constructor(
    { choices, chances, fixedCost }: Catalogue,
    private readonly patience: number,
  ) {
    this.choices = choices;
    this.chances = chances;
    this.fixedCost = fixedCost;
    this.tables = choices.map(({ connection, most }) =>
      Array.from({ length: most + 1 }, (_, count) => anyOf(connection, count)),
    );
    this.slopes = new Float64Array(choices.length);
  }

  abstract evaluate(counts: readonly number[]): Chance;

  /** Evaluates and sets `slopes`. */
  abstract differentiate(counts: readonly number[]): Chance;

  get hurried(): boolean {
    return this.work >= this.patience;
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

  /** The chances of all the system's parts in a design. */
  partChances(counts: readonly number[]): Chance[] {
    const chances = [...this.chances];
    this.choices.forEach(({ part }, at) => {
      chances[part] = this.tables[at][counts[at]];
    });
    return chances;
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

  candidate(counts: readonly number[]): Candidate {
    return { counts: [...counts], cost: this.costOf(counts), chance: this.evaluate(counts) };
  }
}
