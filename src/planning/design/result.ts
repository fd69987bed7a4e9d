import { bindMethods } from "../../base/bind-methods.js";
import { Table } from "../../base/table.js";
import { Aging } from "../../models/aging/result.js";
import { valueIn } from "../../network/attributes/attribute.js";
import { MODEL_ATTRIBUTES } from "../../network/attributes/declarations.js";
import { BlockDiagram, type BlockInput } from "../../network/block-diagram.js";
import { Route } from "../../network/network.js";
import { checkRoute, type System } from "../../network/system.js";
import { SMALLEST_CHANCE, type Chance } from "../../numeric/chance.js";
import type { Goal } from "./goal.js";
import type { Problem } from "./problem.js";
import type { Solution } from "./solve.js";

/** Sheds the noise of sums such as 0.1 + 0.2. */
export function roundCost(cost: number): number {
  return Number(cost.toPrecision(14));
}

function diagramWith(system: BlockDiagram, multiplicities: readonly number[]): BlockDiagram {
  const copies = new Map<string | BlockDiagram, BlockInput>(
    system.parts.map((part, at) => {
      const own = MODEL_ATTRIBUTES.map((attribute) => [attribute.key, valueIn(part, attribute)]);
      const given = Object.fromEntries(own.filter(([, value]) => value !== undefined));
      return [part.name, { ...given, name: part.name, multiplicity: multiplicities[at] }];
    }),
  );
  const copy = (input: string | BlockDiagram): BlockInput => {
    if (typeof input !== "string" && !copies.has(input)) {
      copies.set(input, new BlockDiagram(input.needed, input.inputs.map(copy)));
    }
    return copies.get(input) as BlockInput;
  };
  return copy(system) as BlockDiagram;
}

function withMultiplicities(system: System, multiplicities: readonly number[]): System {
  if (system instanceof BlockDiagram) return diagramWith(system, multiplicities);
  const network = system.network.mapEdges((_, at) => ({ multiplicity: multiplicities[at] }));
  return new Route(network, system.terminals);
}

/** A number of connections for every edge. Make one with `planRedundancy`. */
export class RedundancyPlan {
  /** The system with these multiplicities on its edges, ready for any model. */
  readonly system: System;
  /** The connections of each edge, in the order of the edges. */
  readonly multiplicities: readonly number[];
  /** The price of one connection of each edge. */
  readonly prices: readonly number[];
  /** The price of all connections together. */
  readonly cost: number;
  /** The chance that the system works, at `age` if it ages. */
  readonly reliability: number;
  /** The chance that it fails. */
  readonly unreliability: number;
  /** Whether it is proved that no design serves the goal better. Otherwise it is the best found. */
  readonly optimal: boolean;
  /** False if no design meets the target. This one is then the most reliable of all. */
  readonly feasible: boolean;
  /** The target, if one was given. */
  readonly target: Chance | undefined;
  /** The budget, if one was given. */
  readonly budget: number | undefined;
  /** The age for which it was planned, for an aging model. */
  readonly age: number | undefined;
  /** For an aging model: the same model with these multiplicities. */
  readonly aging: Aging | undefined;
  /** Its cost and its reliability are computed, not sampled, whether or not it is optimal. */
  readonly method: "exact" | "simulate" = "exact";
  /** Options that had no effect, and a target that is out of reach. */
  readonly warnings: readonly string[];

  /** @internal */
  constructor(problem: Problem, goal: Goal, solution: Solution, shortfall?: string) {
    const counts = problem.edges.map(({ count }) => count);
    problem.space.choices.forEach(({ part }, at) => {
      counts[part] = solution.counts[at];
    });
    this.system = withMultiplicities(problem.system, counts);
    this.multiplicities = Object.freeze(counts);
    this.prices = Object.freeze(problem.edges.map(({ cost }) => cost));
    this.cost = roundCost(solution.cost);
    this.reliability = solution.chance.works;
    this.unreliability = solution.chance.fails;
    const underflow = this.unreliability < SMALLEST_CHANCE && !problem.neverFails;
    this.feasible = shortfall === undefined;
    this.optimal = solution.optimal && !(underflow && "budget" in goal);
    this.target = "target" in goal ? Object.freeze({ ...goal.target }) : undefined;
    this.budget = "budget" in goal ? goal.budget : undefined;
    this.age = problem.age;
    const life = problem.life?.withMultiplicity(counts);
    // On the plan's own system, because `keyRate` takes only an aging model of the route it is given.
    this.aging =
      life &&
      new Aging(
        { system: this.system, blocks: life.blocks, flux: life.flux },
        life.warnings,
        problem.memory,
      );
    this.warnings = Object.freeze([
      ...problem.warnings,
      ...(shortfall ? [shortfall] : []),
      ...(underflow ? [`The unreliability is not 0, but below ${SMALLEST_CHANCE}.`] : []),
    ]);
    Object.freeze(this);
  }

  /** `system`, typed for the calls that need a network, such as `keyRate`. */
  get route(): Route {
    return checkRoute(this.system, "A plan's route");
  }

  /** A table of each `edge` with its `multiplicity`, the `price` of a connection and its `cost`. */
  table(): Table {
    const rows = this.multiplicities.map((multiplicity, at) => ({
      edge: this.system.parts[at].name,
      multiplicity,
      price: this.prices[at],
      cost: roundCost(multiplicity * this.prices[at]),
    }));
    return new Table(rows, ["edge", "multiplicity", "price", "cost"]);
  }
}

bindMethods(RedundancyPlan);
