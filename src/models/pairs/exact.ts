import { allConnections, connectionsFrom } from "../../exact/pairs/connections.js";
import { weightedGraph } from "../../exact/scan.js";
import { routeShape } from "../../network/shape.js";
import { balanced, both, SMALLEST_CHANCE, type Chance } from "../../numeric/chance.js";
import { formatCount } from "../../numeric/format.js";
import { countPairs, forEachPair } from "./layout.js";
import { Links } from "./links.js";
import type { Question } from "./question.js";
import { Pairs, type PairChances } from "./result.js";

/** Calls `work` only when its argument differs from the one before. */
function remembering<Result>(work: (node: number) => Result): (node: number) => Result {
  let last: { node: number; result: Result } | undefined;
  return (node) => {
    if (last?.node !== node) last = { node, result: work(node) };
    return last.result;
  };
}

/** Returns a function that tells whether two sites are connected while just the `isUp` parts work. */
function connectedIf(
  { route, chances, ends, nodes }: Question,
  isUp: (chance: Chance) => boolean,
): (from: number, to: number) => boolean {
  const links = new Links(routeShape(route));
  links.set(chances.map(isUp));
  const startAt = remembering((node) => links.startAt(node));
  return (from, to) => {
    startAt(nodes[from]);
    return isUp(ends[from]) && isUp(ends[to]) && links.reaches(nodes[to]);
  };
}

/** Sets chances too small for floating point to 0, and warns of those that are not truly 0. */
function roundUnderflows(question: Question, { works, fails }: PairChances): string[] {
  const isTiny = (chance: number): boolean => chance < SMALLEST_CHANCE;
  if (!works.some(isTiny) && !fails.some(isTiny)) return [];
  const canWork = connectedIf(question, (chance) => chance.works > 0);
  const mustWork = connectedIf(question, (chance) => chance.fails === 0);
  const counts = { [question.measure]: 0, [`un${question.measure}`]: 0 };
  forEachPair(question.layout, (from, to, place) => {
    if (isTiny(works[place])) {
      works[place] = 0;
      if (canWork(from, to)) counts[question.measure]++;
    } else if (isTiny(fails[place])) {
      fails[place] = 0;
      if (!mustWork(from, to)) counts[`un${question.measure}`]++;
    }
  });
  return Object.entries(counts)
    .filter(([, count]) => count > 0)
    .map(
      ([name, count]) =>
        `The ${name} of ${formatCount(count, "pair")} is not 0, but below ${SMALLEST_CHANCE}, and is given as 0.`,
    );
}

/** Throws a `BudgetError` past the question's memory. */
export function exactPairs(question: Question): Pairs {
  const { route, chances, ends, nodes, layout, memory } = question;
  const graph = weightedGraph(route, chances);
  const rowOf = remembering(
    layout.from === undefined
      ? allConnections(graph, memory)
      : (node) => connectionsFrom(graph, node, memory),
  );
  const works = new Float64Array(countPairs(layout));
  const fails = new Float64Array(works.length);
  forEachPair(layout, (from, to, place) => {
    const chance = balanced(both(both(ends[from], ends[to]), rowOf(nodes[from])[nodes[to]]));
    works[place] = chance.works;
    fails[place] = chance.fails;
  });
  const notes = roundUnderflows(question, { works, fails });
  return new Pairs(question, { works, fails }, [...question.warnings, ...notes]);
}
