// What works now, given the state of the system a step earlier. Under that condition the parts are
// not independent, but they are once each part's own earlier state is known:
//
//   P(counts n, system was s) = Σ over earlier states w that give s of Πᵢ jointᵢ[wᵢ][nᵢ].
import { WORKS, type Diagram } from "../../../exact/diagram/diagram.js";
import { evaluateNodes } from "../../../exact/walk/upward.js";
import { binomialTerms } from "../../../numeric/binomial-terms.js";
import type { Chance } from "../../../numeric/chance.js";
import { blockChance, oncePerBlock, type Block } from "./block.js";
import { ONE, toNumber } from "./fixed-point.js";
import type { RepairedDiagram } from "./tuple-scan.js";

/** The state of a system one step earlier: it worked, or it was broken. */
export type PreviousState = "up" | "down";
export const PREVIOUS_STATES: readonly PreviousState[] = ["up", "down"];

/** By the number of a part's connections that work now. The two lists together sum to 1. */
export interface PartStep {
  /** The chance of that number, and that the part worked a step earlier. */
  readonly worked: readonly number[];
  /** The chance of that number, and that the part was broken a step earlier. */
  readonly broken: readonly number[];
}

/** A working connection was broken a step earlier with chance p, and a broken one with 1 − q / τ. */
export function blockStep({ connection, multiplicity }: Block): PartStep {
  const now = binomialTerms(multiplicity, blockChance({ connection, multiplicity: 1 }));
  const logOf = (chance: bigint): number =>
    2n * chance < ONE ? Math.log(toNumber(chance)) : Math.log1p(toNumber(chance - ONE));
  const ifWorking = logOf(connection.breaks);
  const ifBroken = logOf(ONE - connection.holds / BigInt(connection.repairTime));
  const logAllBroken = (n: number): number =>
    (n > 0 ? n * ifWorking : 0) + (n < multiplicity ? (multiplicity - n) * ifBroken : 0);
  return {
    worked: now.map((chance, n) => chance * -Math.expm1(logAllBroken(n)) + 0),
    broken: now.map((chance, n) => chance * Math.exp(logAllBroken(n))),
  };
}

/** Per level of the diagram: the chance of the wanted leaf if that level's part is broken, and works. */
function leafChancesByLevel(
  { size, root, part, low, high, order }: Diagram,
  chances: readonly Chance[],
  onward: Float64Array,
): [number, number][] {
  const levels = order.length;
  const levelOf = new Map(order.map((asked, level) => [asked, level]));
  // Paths that skip levels are booked in a segment tree, since running sums would subtract.
  const skipping = new Float64Array(2 * levels);
  const skip = (from: number, node: number, chance: number): void => {
    const to = levelOf.get(part[node]) ?? levels;
    for (let a = from + levels, b = to + levels; a < b; a >>= 1, b >>= 1) {
      if (a & 1) skipping[a++] += chance;
      if (b & 1) skipping[--b] += chance;
    }
  };
  const sums = order.map((): [number, number] => [0, 0]);
  const reached = new Float64Array(size);
  reached[root] = 1;
  skip(0, root, onward[root]);
  for (let node = size - 1; node > WORKS; node--) {
    const level = levelOf.get(part[node]) as number;
    [low[node], high[node]].forEach((child, state) => {
      const share = reached[node] * chances[part[node]][state === 1 ? "works" : "fails"];
      sums[level][state] += reached[node] * onward[child];
      reached[child] += share;
      skip(level + 1, child, share * onward[child]);
    });
  }
  return sums.map(([broken, working], level) => {
    let past = 0;
    for (let at = level + levels; at > 0; at >>= 1) past += skipping[at];
    return [broken + past, working + past];
  });
}

/** The law of whole configurations, given the system's state a step earlier. */
export class PreviousStep {
  /** The chance of the condition. If it is 0, there are no marginals. */
  readonly probability: number;
  /** In the order of `system.parts`, and not conditioned on the system. A node has one connection. */
  readonly parts: readonly PartStep[];
  /** The stationary chances of the parts. */
  private readonly chances: readonly Chance[];
  private readonly diagram: Diagram;
  /** Per node of the diagram: the chance of the condition from there. */
  private readonly onward: Float64Array;

  constructor({ diagram, blocks }: RepairedDiagram, previous: PreviousState) {
    this.diagram = diagram;
    this.parts = blocks.map(oncePerBlock(blockStep));
    this.chances = blocks.map(oncePerBlock(blockChance));
    this.onward = evaluateNodes(diagram, this.chances)[previous === "up" ? "works" : "fails"];
    this.probability = this.onward[diagram.root];
  }

  /** Per part: the conditional chance of each number of working connections. */
  marginals(): number[][] {
    const byLevel = leafChancesByLevel(this.diagram, this.chances, this.onward);
    const byPart = new Map(this.diagram.order.map((part, level) => [part, byLevel[level]]));
    return this.parts.map(({ worked, broken }, part) => {
      const [ifBroken, ifWorking] = byPart.get(part) ?? [this.probability, this.probability];
      const joint = (n: number): number => worked[n] * ifWorking + broken[n] * ifBroken;
      return worked.map((_, n) => Math.min(1, joint(n) / this.probability));
    });
  }
}
