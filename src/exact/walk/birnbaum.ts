// The derivative of reliability by each part's reliability, all from one pass back down the diagram.
import { balanced, type Chance } from "../../numeric/chance.js";
import { FAILS, WORKS, type Diagram } from "../diagram/diagram.js";
import { sumDownward } from "./downward.js";
import { evaluateNodes, weightsOf, type NodeChances } from "./upward.js";

export interface Sensitivity {
  readonly system: Chance;
  /** Per part: the chance that the system works with it and fails without it. */
  readonly birnbaum: Float64Array;
  /** Per part: 0 if its value has full relative precision, and else the most that it can be off. */
  readonly errors: Float64Array;
}

/** A difference below this share of its operands has lost five digits, and is not trusted. */
const TRUSTED_SHARE = 1e-5;
const MOST_PAIRS = 4_000_000;
/** After this many pairs, the search gives up as soon as it is plainly going to pass the limit. */
const TRIAL_PAIRS = 200_000;
/** The relative error that one level can add to the difference of two nodes. */
const ROUNDING_PER_LEVEL = 4 * Number.EPSILON;

/** The smaller of the two operands from which the gap between two nodes can be taken. */
function operand({ works, fails }: NodeChances, better: number, worse: number): number {
  return Math.min(works[better], fails[worse]);
}

function subtractedGap({ works, fails }: NodeChances, better: number, worse: number): number {
  const gap =
    works[better] < fails[worse] ? works[better] - works[worse] : fails[worse] - fails[better];
  return Math.max(gap, 0);
}

/** Finds the chance that one node works while another fails, following both where they cancel. */
class GapFinder {
  private readonly gaps = new Map<number, number>();

  constructor(
    private readonly diagram: Diagram,
    private readonly chances: readonly Chance[],
    private readonly nodes: NodeChances,
  ) {}

  /** Undefined if it would have to hold more than `room` pairs in all. */
  between(first: number, second: number, room: number): number | undefined {
    const { size, part, low, high } = this.diagram;
    const stack = [first, second];
    while (stack.length > 0) {
      const better = stack[stack.length - 2];
      const worse = stack[stack.length - 1];
      if (this.known(better, worse) !== undefined) {
        stack.length -= 2;
        continue;
      }
      if (this.gaps.size >= room) return undefined;
      const asked = part[Math.max(better, worse)];
      const after = (node: number, next: Int32Array): number =>
        part[node] === asked ? next[node] : node;
      const ifFailed = this.known(after(better, low), after(worse, low));
      const ifWorking = this.known(after(better, high), after(worse, high));
      if (ifFailed === undefined || ifWorking === undefined) {
        const next = ifFailed === undefined ? low : high;
        stack.push(after(better, next), after(worse, next));
        continue;
      }
      const { works, fails } = this.chances[asked];
      this.gaps.set(better * size + worse, works * ifWorking + fails * ifFailed);
    }
    return this.known(first, second);
  }

  private known(better: number, worse: number): number | undefined {
    if (better === worse) return 0;
    const gap = subtractedGap(this.nodes, better, worse);
    const trusted = gap >= TRUSTED_SHARE * operand(this.nodes, better, worse);
    if (trusted || better === WORKS || worse === FAILS) return gap;
    return this.gaps.get(better * this.diagram.size + worse);
  }
}

/** Works out again the values that have an error, from the leaves up, as far as the pairs allow. */
function restoreDigits(
  { size, part, low, high }: Diagram,
  finder: GapFinder,
  reach: Float64Array,
  { birnbaum: values, errors }: Omit<Sensitivity, "system">,
): void {
  const doubtful = part.reduce((count, asked) => count + Number(errors[asked] > 0), 0);
  let done = 0;
  let sum = 0;
  for (let node = 2; node < size; node++) {
    const asked = part[node];
    if (errors[asked] === 0) continue;
    done++;
    const room = Math.min(MOST_PAIRS, TRIAL_PAIRS + (2 * MOST_PAIRS * done) / doubtful);
    const gap = reach[node] === 0 ? 0 : finder.between(high[node], low[node], room);
    if (gap === undefined) return;
    sum += reach[node] * gap;
    // The nodes of one part are adjacent.
    if (part[node + 1] === asked) continue;
    values[asked] = sum;
    errors[asked] = 0;
    sum = 0;
  }
}

/**
 * It never refuses. A value far below the system's own chances is a difference that cancels. With
 * `refine` on, such values are worked out again within a limit of work, which can take seconds.
 * Off is enough for a weighted sum such as a failure rate. `errors` tells which stay in doubt.
 */
export function birnbaum(
  diagram: Diagram,
  chances: readonly Chance[],
  refine: boolean = true,
): Sensitivity {
  const { size, root, part, low, high, order, partCount } = diagram;
  const nodes = evaluateNodes(diagram, chances);
  const { reach } = sumDownward(diagram, weightsOf(chances), nodes.fails);
  const sums = new Float64Array(partCount);
  const operands = new Float64Array(partCount);

  for (let node = size - 1; node > WORKS; node--) {
    sums[part[node]] += reach[node] * subtractedGap(nodes, high[node], low[node]);
    operands[part[node]] += reach[node] * operand(nodes, high[node], low[node]);
  }
  const rounding = ROUNDING_PER_LEVEL * order.length;
  const errors = operands.map((scale, at) =>
    sums[at] < TRUSTED_SHARE * scale ? Math.max(rounding * scale, Number.MIN_VALUE) : 0,
  );
  const values = { birnbaum: sums, errors };
  if (refine && errors.some((error) => error > 0)) {
    restoreDigits(diagram, new GapFinder(diagram, chances, nodes), reach, values);
  }
  return { system: balanced({ works: nodes.works[root], fails: nodes.fails[root] }), ...values };
}
