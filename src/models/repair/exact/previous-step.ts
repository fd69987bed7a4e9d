// What works now, given the state of the system a step earlier. Under that condition the parts are
// not independent, but they are once each part's own earlier state is known:
//
//   P(counts n, system was s) = Σ over earlier states w that give s of Πᵢ jointᵢ[wᵢ][nᵢ].
import { WORKS } from "../../../exact/diagram/diagram.js";
import { FAILS } from "../../../exact/frontier/frontier.js";
import { conditionals, type Conditionals } from "../../../exact/walk/conditionals.js";
import { binomialTerms } from "../../../numeric/binomial-terms.js";
import { blockChance, oncePerBlock, type Block } from "./block.js";
import { ONE, toNumber } from "./fixed-point.js";
import type { RepairedDiagram } from "./tuple-scan.js";

/** The state of a system one step earlier: it worked, or it was broken. */
export type PreviousState = "up" | "down";
export const PREVIOUS_STATES: readonly PreviousState[] = ["up", "down"];

/** The lists go by the number of a part's connections that work now. The two lists together sum to 1. */
export interface PartStep {
  /** The chance of that number, and that the part worked a step earlier. */
  readonly worked: readonly number[];
  /** The chance of that number, and that the part was broken a step earlier. */
  readonly broken: readonly number[];
}

/** A range of numbers of working connections, with both its ends. */
export interface Counts {
  readonly least: number;
  readonly most: number;
}

/** A working connection was broken a step earlier with chance p, and a broken one with 1 − q / τ. */
export function blockStep(block: Block, counts?: Counts): PartStep {
  const { connection, multiplicity } = block;
  const { least = 0, most = multiplicity } = counts ?? {};
  const each = blockChance({ connection, multiplicity: 1 });
  const now = binomialTerms(multiplicity, each).slice(least, most + 1);
  const logOf = (chance: bigint): number =>
    2n * chance < ONE ? Math.log(toNumber(chance)) : Math.log1p(toNumber(chance - ONE));
  const ifWorking = logOf(connection.breaks);
  const ifBroken = logOf(ONE - connection.holds / BigInt(connection.repairTime));
  const logAllBroken = (n: number): number =>
    (n > 0 ? n * ifWorking : 0) + (n < multiplicity ? (multiplicity - n) * ifBroken : 0);
  return {
    worked: now.map((chance, at) => chance * -Math.expm1(logAllBroken(least + at)) + 0),
    broken: now.map((chance, at) => chance * Math.exp(logAllBroken(least + at))),
  };
}

/** The law of whole configurations, given the system's state a step earlier. */
export class PreviousStep {
  /** The chance of the condition. If it is 0, there are no marginals. */
  readonly probability: number;
  private readonly blocks: readonly Block[];
  private readonly conditionals: Conditionals;

  constructor({ diagram, blocks }: RepairedDiagram, previous: PreviousState) {
    const stationary = blocks.map(oncePerBlock(blockChance));
    this.blocks = blocks;
    this.conditionals = conditionals(diagram, stationary, previous === "up" ? WORKS : FAILS);
    this.probability = this.conditionals.overall;
  }

  /** Per part: the conditional chance of each number of working connections, or of each within its counts. */
  marginals(countsOf?: (block: Block) => Counts): number[][] {
    const { ifFailed, ifWorking } = this.conditionals;
    const steps = this.blocks.map(oncePerBlock((block) => blockStep(block, countsOf?.(block))));
    return steps.map(({ worked, broken }, part) => {
      const joint = (n: number): number => worked[n] * ifWorking[part] + broken[n] * ifFailed[part];
      return worked.map((_, n) => Math.min(1, joint(n) / this.probability));
    });
  }
}
