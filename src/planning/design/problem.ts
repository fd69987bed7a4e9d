// From a user's options to the space of designs.
import { checkInteger, checkNonNegative, checkPositive } from "../../base/checks.js";
import { InputError, LimitError } from "../../base/errors.js";
import { birnbaum } from "../../exact/walk/birnbaum.js";
import { worksWhen } from "../../exact/walk/downward.js";
import { isDistribution } from "../../models/aging/block.js";
import type { Aging } from "../../models/aging/result.js";
import { assignToEdges, isEdge, valueFor, type PerPart } from "../../network/attributes/assign.js";
import { ATTRIBUTES } from "../../network/attributes/declarations.js";
import { describePart, type Part } from "../../network/part.js";
import type { System } from "../../network/system.js";
import { anyOf, type Chance } from "../../numeric/chance.js";
import { formatCount, formatNumber } from "../../numeric/format.js";
import {
  exactDiagram,
  PLANNING_OPTIONS,
  subjectOf,
  type PlanningOptions,
  type Subject,
} from "../subject.js";
import { ROUNDING } from "./goal.js";
import { STANDARD_WORK } from "./solve.js";
import { DesignSpace, passWork, type Choice } from "./space.js";

/** What can be bought. An edge's chance, or its law in an aging model, is that of one connection. */
export interface RedundancyChoices extends Omit<PlanningOptions, "multiplicity"> {
  /** The price of one connection in an edge that has no `cost` of its own. By default 1. */
  readonly cost?: PerPart<number>;
  /** The fewest connections in an edge. By default 1. `(edge) => edge.multiplicity` keeps those in place. */
  readonly minMultiplicity?: PerPart<number>;
  /** The most connections in an edge, up to 1000. By default 10. */
  readonly maxMultiplicity?: PerPart<number>;
  /** A factor on the work of the search. By default 1, which as a rule takes a few seconds at most. */
  readonly effort?: number;
}

export const CHOICE_OPTIONS: readonly string[] = [
  ...PLANNING_OPTIONS.filter((name) => name !== "multiplicity"),
  ...["cost", "minMultiplicity", "maxMultiplicity", "effort"],
];

const USUAL_MOST = 10;
const MOST_MULTIPLICITY = 1000;
/** The greedy steps from the cheapest design to the dearest may take this many allowances. */
const GREEDY_ALLOWANCES = 20;

export interface Problem extends Subject {
  readonly space: DesignSpace;
  /** Per edge: the price of a connection, and its count unless it is among the space's choices. */
  readonly edges: readonly { readonly cost: number; readonly count: number }[];
  /** Whether the unreliability is 0 in truth, and not just by underflow. */
  readonly neverFails: boolean;
  readonly work: number;
}

function rangeOf(part: Part, options: RedundancyChoices): { least: number; most: number } {
  const read = (given: PerPart<number> | undefined, end: string): number | undefined => {
    const value = valueFor(given, part);
    const what = `The ${end} multiplicity${typeof given === "function" ? ` of ${describePart(part)}` : ""}`;
    return value === undefined ? value : checkInteger(value, what, 1, MOST_MULTIPLICITY);
  };
  const least = read(options.minMultiplicity, "least") ?? 1;
  const most = read(options.maxMultiplicity, "greatest") ?? Math.max(least, USUAL_MOST);
  if (least <= most) return { least, most };
  throw new InputError(
    `The ${describePart(part)} must have at least ${least} connections but at most ${most}.`,
  );
}

function edgeOptions(subject: Subject, options: RedundancyChoices): [Choice[], string[]] {
  const { system, life, connections } = subject;
  const costs = assignToEdges(system, ATTRIBUTES.cost, options.cost);
  const edges = system.parts.filter(isEdge);
  const choices = edges.map((edge, part): Choice => {
    if (isDistribution(life?.blocks[part]?.initial ?? 1)) {
      throw new InputError(
        `The ${describePart(edge)} starts from a distribution, which holds for one multiplicity ` +
          "only. Give the initial probability of a single connection.",
      );
    }
    const cost = costs.values[part];
    return { part, cost, connection: connections[part], ...rangeOf(edge, options) };
  });
  const total = choices.reduce((sum, { cost, most }) => sum + cost * most, 0);
  checkNonNegative(total, "The cost of all connections together");
  const replaced = edges.filter(({ multiplicity = 1 }) => multiplicity > 1).length;
  const note =
    `The design replaces the multiplicity of ${formatCount(replaced, "edge")}. To build on it, ` +
    "give minMultiplicity: (edge) => edge.multiplicity (--keep on the command line).";
  const noted = replaced > 0 && options.minMultiplicity === undefined;
  return [choices, [...costs.warnings, ...(noted ? [note] : [])]];
}

export function poseProblem(
  given: System | Aging,
  options: RedundancyChoices,
  caller: string,
): Problem {
  const subject = subjectOf(given, options, caller);
  const work = STANDARD_WORK * checkPositive(options.effort ?? 1, "The effort");
  const [all, warnings] = edgeOptions(subject, options);
  const chancesAt = (count: (edge: Choice) => number): Chance[] =>
    subject.chances.map((own, part) =>
      all[part] ? anyOf(all[part].connection, count(all[part])) : own,
    );
  const diagram = exactDiagram(
    subject.system,
    (at) => subject.chances[at].fails > 0,
    subject.memory,
  );
  // An edge that matters does so in every design; two are asked in case one underflows.
  const slopes = (["least", "most"] as const).map(
    (end) =>
      birnbaum(
        diagram,
        chancesAt((edge) => edge[end]),
      ).birnbaum,
  );
  const helps = ({ part, connection }: Choice): boolean =>
    connection.works > 0 && connection.fails > 0 && slopes.some((slope) => slope[part] > 0);
  const isOpen = (edge: Choice): boolean => helps(edge) && edge.cost > 0 && edge.least < edge.most;
  const countOf = (edge: Choice): number => (helps(edge) ? edge.most : edge.least);
  const fixedCost = all.reduce(
    (sum, edge) => (isOpen(edge) ? sum : sum + edge.cost * countOf(edge)),
    0,
  );
  const open = all.filter(isOpen);
  const steps = open.reduce((sum, { least, most }) => sum + most - least, 0);
  const needed = (2 * steps * passWork(diagram, open)) / (GREEDY_ALLOWANCES * STANDARD_WORK);
  if (needed > Math.max(1, options.effort ?? 1)) {
    throw new LimitError(
      `Choosing among ${formatCount(steps, "connection")} on a decision diagram of ` +
        `${formatCount(diagram.size, "node")} is past the limit of work. Lower the greatest ` +
        `multiplicity, or raise the option "effort" (--effort) to ${Math.ceil(needed)}.`,
    );
  }
  return {
    ...subject,
    space: new DesignSpace(diagram, chancesAt(countOf), open, fixedCost),
    edges: all.map((edge) => ({ cost: edge.cost, count: countOf(edge) })),
    neverFails: worksWhen(
      diagram,
      (part) => (all[part]?.connection ?? subject.chances[part]).fails === 0,
    ),
    work,
    warnings: [...subject.warnings, ...warnings],
  };
}

/** A budget must pay for the fewest connections that every edge has. */
export function checkBudget({ space }: Problem, budget: unknown): number {
  const money = checkNonNegative(budget, "The budget");
  const least = space.costOf(space.cheapest);
  if (least <= money * (1 + ROUNDING)) return money;
  throw new InputError(
    `The budget is ${money}, but the fewest connections in every edge already cost ` +
      `${formatNumber(least, 12)}. A budget pays for all connections, not only for added ones.`,
  );
}
