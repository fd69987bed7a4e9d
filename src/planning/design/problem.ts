// From a user's options to the space of designs.
import { checkInteger, checkNonNegative, checkPositive } from "../../base/checks.js";
import { InputError } from "../../base/errors.js";
import { compile } from "../../exact/compile.js";
import type { Diagram } from "../../exact/diagram/diagram.js";
import { graphOf } from "../../exact/graph.js";
import { edgesOnPaths } from "../../exact/reductions/meshes.js";
import { birnbaum } from "../../exact/walk/birnbaum.js";
import { isDistribution } from "../../models/aging/block.js";
import { assignToEdges, isEdge, valueFor, type PerPart } from "../../network/attributes/assign.js";
import { ATTRIBUTES } from "../../network/attributes/declarations.js";
import { Route } from "../../network/network.js";
import { describePart, type Part } from "../../network/part.js";
import { structureFunction } from "../../network/shape.js";
import { anyOf, type Chance } from "../../numeric/chance.js";
import { formatCount, formatNumber } from "../../numeric/format.js";
import {
  exactDiagram,
  idleSampling,
  PLANNING_OPTIONS,
  subjectOf,
  tryExactly,
  type Attempt,
  type Planned,
  type PlanningOptions,
  type Subject,
} from "../subject.js";
import { CutSpace } from "./cut-space.js";
import type { Catalogue, Choice } from "./designs.js";
import { ROUNDING } from "./goal.js";
import { STANDARD_WORK } from "./solve.js";
import { DesignSpace, passWork } from "./space.js";

/** What can be bought. An edge's chance, or its law or its times in a model, is that of one connection. */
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
/** One plan seldom needs all the greedy steps there are, so they may add up to many allowances. */
const GREEDY_ALLOWANCES = 20;
/** After this many allowances a search goes on in strides. */
const PATIENCE = 8;
/** Strides take some hundreds of passes, which on a larger diagram is too slow. */
const MOST_STRIDDEN_NODES = 4e6;

export interface Problem extends Subject {
  readonly space: DesignSpace | CutSpace;
  /** Undefined if it does not fit, and reliabilities are estimated. */
  readonly diagram: Diagram | undefined;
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

function diagramFor(subject: Subject): Attempt<Diagram> {
  const { system, chances, memory, method } = subject;
  const canFail = (part: number): boolean => chances[part].fails > 0;
  if (system instanceof Route) return tryExactly(subject, () => compile(system, canFail, memory));
  if (method !== "simulate") return { exact: exactDiagram(system, canFail, memory), warnings: [] };
  throw new InputError('A block diagram is designed exactly. Leave out the option "method".');
}

/** Tells of an edge whether the system can depend on it, in either of two designs. */
function relevanceIn(diagram: Diagram, designs: readonly Chance[][]): (part: number) => boolean {
  // Only a part that is certain can make another one idle that the diagram asks about.
  const isCertain = ({ works, fails }: Chance): boolean => works === 0 || fails === 0;
  const asked = new Set(diagram.order);
  if (!designs.some((chances) => diagram.order.some((part) => isCertain(chances[part])))) {
    return (part) => asked.has(part);
  }
  const slopes = designs.map((chances) => birnbaum(diagram, chances));
  return (part) => slopes.some((slope) => slope.birnbaum[part] + slope.errors[part] > 0);
}

/** Tells of an edge whether it lies on a path between terminals. */
function relevanceOn(route: Route): (part: number) => boolean {
  const relevant = new Set(edgesOnPaths(graphOf(route, () => false)));
  return (part) => relevant.has(part);
}

/** The finest search that the size of the problem allows. */
function spaceFor(
  { system }: Subject,
  diagram: Diagram | undefined,
  catalogue: Catalogue,
  { effort, greedy }: { readonly effort: number; readonly greedy: number },
): DesignSpace | CutSpace {
  if (!diagram) return new CutSpace(system as Route, catalogue);
  const allowance = Math.max(1, effort) * STANDARD_WORK;
  const steps = catalogue.choices.reduce((sum, { least, most }) => sum + most - least, 0);
  if (2 * steps * passWork(diagram, catalogue.choices) <= greedy * allowance) {
    return new DesignSpace(diagram, catalogue, PATIENCE * allowance);
  }
  const isHuge = diagram.size > MOST_STRIDDEN_NODES * Math.max(1, effort);
  return isHuge && system instanceof Route
    ? new CutSpace(system, catalogue)
    : new DesignSpace(diagram, catalogue, 0);
}

/** `greedy` is how many allowances single steps from the cheapest design to the dearest may take. */
export function poseProblem(
  given: Planned,
  options: RedundancyChoices,
  caller: string,
  greedy: number = GREEDY_ALLOWANCES,
): Problem {
  const subject = subjectOf(given, options, caller);
  const effort = checkPositive(options.effort ?? 1, "The effort");
  const [all, warnings] = edgeOptions(subject, options);
  const chancesAt = (count: (edge: Choice) => number): Chance[] =>
    subject.chances.map((own, part) =>
      all[part] ? anyOf(all[part].connection, count(all[part])) : own,
    );
  const attempt = diagramFor(subject);
  const diagram = attempt.exact;
  // An edge that matters does so in every design; two are asked in case one underflows.
  const ends = [chancesAt(({ least }) => least), chancesAt(({ most }) => most)];
  const matters = diagram ? relevanceIn(diagram, ends) : relevanceOn(subject.system as Route);
  const helps = ({ part, connection }: Choice): boolean =>
    connection.works > 0 && connection.fails > 0 && matters(part);
  const isOpen = (edge: Choice): boolean => helps(edge) && edge.cost > 0 && edge.least < edge.most;
  const countOf = (edge: Choice): number => (helps(edge) ? edge.most : edge.least);
  const fixedCost = all.reduce(
    (sum, edge) => (isOpen(edge) ? sum : sum + edge.cost * countOf(edge)),
    0,
  );
  const catalogue = { choices: all.filter(isOpen), chances: chancesAt(countOf), fixedCost };
  const certain = subject.chances.map((own, part) => (all[part]?.connection ?? own).fails === 0);
  const notes = diagram ? idleSampling(subject) : attempt.warnings;
  return {
    ...subject,
    space: spaceFor(subject, diagram, catalogue, { effort, greedy }),
    diagram,
    edges: all.map((edge) => ({ cost: edge.cost, count: countOf(edge) })),
    neverFails: structureFunction(subject.system)(certain),
    work: STANDARD_WORK * effort,
    warnings: [...subject.warnings, ...warnings, ...notes],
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
