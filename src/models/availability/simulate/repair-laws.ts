// How long a repair takes. Every law has the part's MTTR as its mean.
import { exponentialDraw, normalDraw, type Random } from "../../../numeric/simulation/random.js";

export const REPAIR_LAWS: readonly RepairLaw[] = ["exponential", "lognormal", "fixed"];

/** The law of the time that a repair takes. */
export type RepairLaw = "exponential" | "lognormal" | "fixed";

/** Both draw in units of the MTTR. */
export interface RepairDraws {
  whole(random: Random): number;
  /**
   * What is left of a repair that is under way at a random moment. Such a moment falls into a repair
   * in proportion to its length, and anywhere within it.
   */
  remaining(random: Random): number;
}

/** `spread` is the standard deviation of a lognormal time's logarithm. */
export function repairDraws(law: RepairLaw, spread: number): RepairDraws {
  if (law === "exponential") return { whole: exponentialDraw, remaining: exponentialDraw };
  if (law === "fixed") return { whole: () => 1, remaining: (random) => random() };
  const shift = spread ** 2 / 2;
  return {
    whole: (random) => Math.exp(spread * normalDraw(random) - shift),
    remaining: (random) => Math.exp(spread * normalDraw(random) + shift) * random(),
  };
}
