import type { Arithmetic } from "./arithmetic.js";
import { blockOutcomes, type Block } from "./block.js";

/** The possible outcomes of a block at some of the observed steps, and their chances. */
export interface Marginal<Weight> {
  readonly outcomes: readonly number[];
  readonly chances: readonly Weight[];
}

/** A block's marginals, each made on first use. A tuple needs only the steps that ask about it. */
export class Marginals<Weight> {
  /** The number of outcomes kept, for the memory budget. */
  held = 0;
  private readonly known = new Map<number, Marginal<Weight>>();
  private readonly arithmetic: Arithmetic<Weight>;

  constructor(block: Block, steps: readonly number[], arithmetic: Arithmetic<Weight>) {
    this.arithmetic = arithmetic;
    const chances = blockOutcomes(block, steps).map(arithmetic.from);
    const possible = [...chances.entries()].filter(([, chance]) => chance !== arithmetic.zero);
    this.keep(chances.length - 1, new Map(possible));
  }

  /** The marginal at the steps in a bit mask. */
  at(mask: number): Marginal<Weight> {
    const known = this.known.get(mask);
    if (known) return known;
    const { zero, add } = this.arithmetic;
    const { outcomes, chances } = this.at(mask | (mask + 1));
    const sums = new Map<number, Weight>();
    outcomes.forEach((outcome, index) =>
      sums.set(outcome & mask, add(sums.get(outcome & mask) ?? zero, chances[index])),
    );
    return this.keep(mask, sums);
  }

  private keep(mask: number, chances: ReadonlyMap<number, Weight>): Marginal<Weight> {
    const marginal = { outcomes: [...chances.keys()], chances: [...chances.values()] };
    this.known.set(mask, marginal);
    this.held += chances.size;
    return marginal;
  }
}
