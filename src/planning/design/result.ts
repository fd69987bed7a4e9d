import { bindMethods } from "../../base/bind-methods.js";
import { Table } from "../../base/table.js";
import { Aging } from "../../models/aging/result.js";
import { Availability } from "../../models/availability/result.js";
import { valueIn } from "../../network/attributes/attribute.js";
import { MODEL_ATTRIBUTES } from "../../network/attributes/declarations.js";
import { BlockDiagram, type BlockInput } from "../../network/block-diagram.js";
import { Route } from "../../network/network.js";
import { checkRoute, type System } from "../../network/system.js";
import { SMALLEST_CHANCE, type Chance } from "../../numeric/chance.js";
import { minutesPerYear } from "../downtime.js";
import type { Shortfall } from "./ceiling.js";
import { eased, margin, ROUNDING, type Goal } from "./goal.js";
import { atWorst } from "./judge.js";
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

/** The warnings about an estimate. */
function doubtsAbout({ judged, chance }: Solution, goal: Goal): string[] {
  if (judged?.method !== "simulate") return [];
  const meets = (one: Chance): boolean =>
    "target" in goal && margin(one, eased(goal.target, ROUNDING)) >= 0;
  const isClose = meets(chance) && !meets(atWorst(judged));
  const doubt = "The estimate meets the target, but part of its interval does not.";
  return [...judged.warnings, ...(isClose ? [doubt] : [])];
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
  /** The chance that the system works: at `age` if it ages, and its availability if it is repaired. */
  readonly reliability: number;
  /** The chance that it fails. */
  readonly unreliability: number;
  /** For an availability model: the mean downtime, in minutes a year. */
  readonly downtimeMinutesPerYear: number | undefined;
  /** Whether it is proved that no design serves the goal better. Otherwise it is the best found. */
  readonly optimal: boolean;
  /** False if no design meets the target. This one is then the most reliable of all. */
  readonly feasible: boolean;
  /** If no number of connections would meet the target: the risks and nodes that cap it, the worst first. */
  readonly cappedBy: readonly string[];
  /** The target, if one was given. */
  readonly target: Chance | undefined;
  /** The budget, if one was given. */
  readonly budget: number | undefined;
  /** The age for which it was planned, for an aging model. */
  readonly age: number | undefined;
  /** For an aging model: the same model with these multiplicities. */
  readonly aging: Aging | undefined;
  /** Whether it is for an availability model. */
  readonly steadyState: boolean;
  /** For an availability model: the same model with these multiplicities. */
  readonly service: Availability | undefined;
  /** That of its reliability. A plan that is simulated is never `optimal`. */
  readonly method: "exact" | "simulate";
  /** If simulated: the 95 % confidence interval of the reliability. */
  readonly interval?: readonly [number, number];
  /** If simulated: that of the unreliability. */
  readonly unreliabilityInterval?: readonly [number, number];
  /** If simulated: the number of samples. */
  readonly samples?: number;
  /** If simulated: the seed that repeats the result. */
  readonly seed?: number;
  /** Options that had no effect, and a target that is out of reach. */
  readonly warnings: readonly string[];

  /** @internal */
  constructor(problem: Problem, goal: Goal, solution: Solution, shortfall?: Shortfall) {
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
    this.method = solution.judged?.method ?? "exact";
    this.interval = solution.judged?.interval;
    this.unreliabilityInterval = solution.judged?.unreliabilityInterval;
    this.samples = solution.judged?.samples;
    this.seed = solution.judged?.seed;
    const underflow =
      this.method === "exact" && this.unreliability < SMALLEST_CHANCE && !problem.neverFails;
    this.cappedBy = Object.freeze([...(shortfall?.cappedBy ?? [])]);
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
    this.steadyState = problem.steadyState;
    const model = problem.service?.model;
    this.service =
      model && new Availability(this.system, { ...model.options, multiplicity: undefined });
    this.downtimeMinutesPerYear = model && minutesPerYear(this.unreliability);
    this.warnings = Object.freeze([
      // Some of a model's warnings apply only once an edge has several connections.
      ...new Set([...problem.warnings, ...(this.service?.model.parts.warnings ?? [])]),
      ...(shortfall ? [shortfall.warning] : []),
      ...doubtsAbout(solution, goal),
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
