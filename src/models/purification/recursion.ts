// BBPSSW on Werner pairs. With e = 1 − f, a round succeeds with (9f² + 6fe + 5e²)/9 and leaves the
// infidelity (6fe + 4e²)/(9f² + 6fe + 5e²). Nothing is subtracted, so e keeps its digits near f = 1.
import { checkInteger, checkOptions, refusal } from "../../base/checks.js";
import { Table } from "../../base/table.js";
import { MOST_ROUNDS } from "../../network/attributes/declarations.js";
import { balanced, both, toChance, type Chance, type ChanceInput } from "../../numeric/chance.js";
import { formatNumber } from "../../numeric/format.js";

/** A pair after some rounds of purification. */
export interface PurifiedPair {
  /** How many rounds it has been through. */
  readonly rounds: number;
  /** Its overlap with the Bell state. */
  readonly fidelity: number;
  /** 1 − fidelity, to full relative precision. */
  readonly infidelity: number;
  /** The chance that the last round succeeds; null at zero rounds, where there is none. */
  readonly roundSuccess: number | null;
  /** The chance that the pair comes through all of its rounds: the product of their chances. */
  readonly success: number;
  /** 1 − success, to full relative precision. */
  readonly failure: number;
  /** The mean number of raw pairs spent on one such pair, failed attempts included. */
  readonly rawPairs: number;
}

export function checkFidelity(input: unknown, what: string): Chance {
  const rule = "above 0 and at most 1";
  const isPair = typeof input === "object" && input !== null;
  if (!isPair && !(typeof input === "number" && input > 0 && input <= 1)) {
    throw refusal(input, what, `a number ${rule}`);
  }
  const fidelity = toChance(input as ChanceInput, what);
  if (fidelity.works === 0) throw refusal(0, what, rule);
  return fidelity;
}

export function checkRounds(rounds: unknown, what: string = "The number of rounds"): number {
  return checkInteger(rounds, what, 0, MOST_ROUNDS);
}

/** `whose` follows the word "fidelity", as in ` of edge "a"`. */
export function fidelityWarnings({ works }: Chance, whose: string = ""): string[] {
  if (works > 0.5) return [];
  return [
    `The fidelity${whose} is ${formatNumber(works)}. Purification cannot raise a fidelity of 0.5 ` +
      "or less: such pairs are not entangled, and below 0.5 they tend to 0.25.",
  ];
}

function nextPair(pair: PurifiedPair): PurifiedPair {
  const { fidelity: f, infidelity: e } = pair;
  const good = 9 * f * f + e * e;
  const bad = e * (6 * f + 4 * e);
  const discarded = e * (12 * f + 4 * e);
  const all = good + bad + discarded;
  const round = { works: (good + bad) / all, fails: discarded / all };
  const { works, fails } = balanced(both({ works: pair.success, fails: pair.failure }, round));
  return {
    rounds: pair.rounds + 1,
    fidelity: good / (good + bad),
    infidelity: bad / (good + bad),
    roundSuccess: round.works,
    success: works,
    failure: fails,
    rawPairs: (2 * pair.rawPairs) / round.works,
  };
}

/** The pairs that come from one raw fidelity, each worked out once. */
export class Recursion {
  private readonly pairs: PurifiedPair[];

  constructor(readonly raw: Chance) {
    const start = { rounds: 0, fidelity: raw.works, infidelity: raw.fails };
    this.pairs = [
      Object.freeze({ ...start, roundSuccess: null, success: 1, failure: 0, rawPairs: 1 }),
    ];
  }

  after(rounds: number): PurifiedPair {
    const { pairs } = this;
    while (pairs.length <= rounds) pairs.push(Object.freeze(nextPair(pairs[pairs.length - 1])));
    return pairs[rounds];
  }
}

/** A sweep asks for the same few fidelities again and again. */
const recent = new Map<number, Recursion>();
const MOST_RECENT = 128;

export function recursionFrom(fidelity: unknown, what: string): Recursion {
  if (typeof fidelity !== "number") return new Recursion(checkFidelity(fidelity, what));
  const known = recent.get(fidelity);
  if (known) return known;
  const recursion = new Recursion(checkFidelity(fidelity, what));
  if (recent.size === MOST_RECENT) recent.clear();
  recent.set(fidelity, recursion);
  return recursion;
}

/** The options of `bbpssw`. */
export interface BbpsswOptions {
  /** Of the raw pairs: above 0 and at most 1, or `{ fails: infidelity }`. */
  readonly fidelity: ChanceInput;
  /** The last round of the table, at most 1000. */
  readonly rounds: number;
}

/** The recursion as a table, with a row for each number of rounds from 0. */
export class BbpsswTable extends Table {
  /** The rows, typed. */
  readonly pairs: readonly PurifiedPair[];
  readonly method: "exact" | "simulate" = "exact";
  readonly warnings: readonly string[];

  /** @internal */
  constructor(pairs: readonly PurifiedPair[], warnings: readonly string[]) {
    super(pairs.map((pair) => ({ ...pair })));
    this.pairs = Object.freeze([...pairs]);
    this.warnings = Object.freeze([...warnings]);
    Object.freeze(this);
  }
}

/** The fidelity, chance of success and cost of each round of Bennett et al.'s purification. */
export function bbpssw(options: BbpsswOptions): BbpsswTable {
  checkOptions(options, "bbpssw", ["fidelity", "rounds"]);
  const recursion = recursionFrom(options.fidelity, "The fidelity");
  const length = checkRounds(options.rounds) + 1;
  const pairs = Array.from({ length }, (_, rounds) => recursion.after(rounds));
  return new BbpsswTable(pairs, fidelityWarnings(recursion.raw));
}
