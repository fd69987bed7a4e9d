// The derivative of reliability by each part's reliability, all from one pass back down the diagram.
import { LimitError } from "../../base/errors.js";
import { balanced, type Chance } from "../../numeric/chance.js";
import { FAILS, WORKS, type Diagram } from "../diagram/diagram.js";
import { sumDownward } from "./downward.js";
import { evaluateNodes, weightsOf, type NodeChances } from "./upward.js";

export interface Sensitivity {
  readonly system: Chance;
  /** Per part: the chance that the system works with it and fails without it. */
  readonly birnbaum: Float64Array;
}

/** A difference below this share of its operands has lost five digits, and is not trusted. */
const TRUSTED_SHARE = 1e-5;
const MOST_PAIRS = 4_000_000;

/** The smaller of the two operands from which the gap between two nodes can be taken. */
function operand({ works, fails }: NodeChances, better: number, worse: number): number {
  return Math.min(works[better], fails[worse]);
}

function subtractedGap({ works, fails }: NodeChances, better: number, worse: number): number {
  const gap =
    works[better] < fails[worse] ? works[better] - works[worse] : fails[worse] - fails[better];
  return Math.max(gap, 0);
}

/** Gives the chance that `better` works while `worse` fails, following both where they cancel. */
function gapFinder(
  { size, part, low, high }: Diagram,
  chances: readonly Chance[],
  nodes: NodeChances,
): (better: number, worse: number) => number {
  const gaps = new Map<number, number>();
  const known = (better: number, worse: number): number | undefined => {
    if (better === worse) return 0;
    const gap = subtractedGap(nodes, better, worse);
    const trusted = gap >= TRUSTED_SHARE * operand(nodes, better, worse);
    return trusted || better === WORKS || worse === FAILS ? gap : gaps.get(better * size + worse);
  };
  return (first, second) => {
    const stack = [[first, second]];
    while (stack.length > 0) {
      const [better, worse] = stack[stack.length - 1];
      if (known(better, worse) !== undefined) {
        stack.pop();
        continue;
      }
      const asked = part[Math.max(better, worse)];
      const pairs = [low, high].map((next) =>
        [better, worse].map((node) => (part[node] === asked ? next[node] : node)),
      );
      const [ifFailed, ifWorking] = pairs.map((pair) => known(pair[0], pair[1]));
      if (ifFailed === undefined || ifWorking === undefined) {
        stack.push(pairs[ifFailed === undefined ? 0 : 1]);
        continue;
      }
      const { works, fails } = chances[asked];
      gaps.set(better * size + worse, works * ifWorking + fails * ifFailed);
      if (gaps.size <= MOST_PAIRS) continue;
      throw new LimitError(
        `The smallest importances of this system need more than ${MOST_PAIRS} pairs of diagram ` +
          "nodes to keep their precision. Analyse a smaller part of the network.",
      );
    }
    return known(first, second) as number;
  };
}

/**
 * With `refine` off, values far below the system's own chances may be only rounding. That is enough
 * for a weighted sum such as a failure rate, and much quicker for very reliable parts.
 */
export function birnbaum(
  diagram: Diagram,
  chances: readonly Chance[],
  refine: boolean = true,
): Sensitivity {
  const { size, root, part, low, high, partCount } = diagram;
  const nodes = evaluateNodes(diagram, chances);
  const { reach } = sumDownward(diagram, weightsOf(chances), nodes.fails);
  const sums = new Float64Array(partCount);
  const operands = new Float64Array(partCount);

  for (let node = size - 1; node > WORKS; node--) {
    sums[part[node]] += reach[node] * subtractedGap(nodes, high[node], low[node]);
    operands[part[node]] += reach[node] * operand(nodes, high[node], low[node]);
  }
  if (refine) {
    const doubtful = Array.from(sums, (sum, at) => sum < TRUSTED_SHARE * operands[at]);
    const gap = gapFinder(diagram, chances, nodes);
    doubtful.forEach((redo, at) => {
      if (redo) sums[at] = 0;
    });
    for (let node = 2; node < size; node++) {
      if (!doubtful[part[node]] || reach[node] === 0) continue;
      sums[part[node]] += reach[node] * gap(high[node], low[node]);
    }
  }
  return {
    system: balanced({ works: nodes.works[root], fails: nodes.fails[root] }),
    birnbaum: sums,
  };
}
