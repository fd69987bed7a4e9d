// At age 0, a law with an infinite failure rate leaves the derivative as 0 · ∞. The limit follows from
// the leading term C·t^a of the chance that the system works at age 0 and has failed by age t.
import { LimitError } from "../../../base/errors.js";
import { FAILS, WORKS } from "../../../exact/diagram/diagram.js";
import { addLogs, logDistribution } from "../connections.js";
import type { BandedBlock, Structure } from "./structure.js";

/** exp(log) · t^exponent */
interface Term {
  readonly log: number;
  readonly exponent: number;
}

/** A part's band at age 0, its band a moment later, and the chance of both. */
interface Move extends Term {
  readonly from: number;
  readonly to: number;
}

/** Exponents are sums such as 1/3 + 1/3 + 1/3. */
const ROUNDING = 1e-9;
const MOST_PAIRS = 1_000_000;

function leading(a: Term | undefined, b: Term): Term {
  if (!a || b.exponent < a.exponent - ROUNDING) return b;
  if (b.exponent > a.exponent + ROUNDING) return a;
  return { log: addLogs(a.log, b.log), exponent: a.exponent };
}

function movesOf({ block, thresholds }: BandedBlock): Move[] {
  const { curves } = block.law;
  const { coefficient, exponent } = curves.onset ?? { coefficient: curves.hazard(0), exponent: 1 };
  const bandOf = (count: number): number => thresholds.findLastIndex((least) => least <= count) + 1;
  const moves = new Map<string, Move>();
  logDistribution(block, 0).forEach((start, count) => {
    for (let lost = 0, log = start; lost <= count && log > -Infinity; lost++) {
      if (lost * exponent > 1 + ROUNDING) break;
      const from = bandOf(count);
      const to = bandOf(count - lost);
      const term = leading(moves.get(`${from} ${to}`), { log, exponent: lost * exponent });
      moves.set(`${from} ${to}`, { ...term, from, to });
      log += Math.log((coefficient * (count - lost)) / (lost + 1));
    }
  });
  return [...moves.values()];
}

/** The logarithm of the density's limit at age 0. It follows the diagram at both ages together. */
export function startingDensity({ root, size, part, next, kinds, kindOf }: Structure): number {
  const moves = kinds.map(movesOf);
  const waiting = new Map<number, Map<number, Term>>();
  let result: Term | undefined;
  let pairs = 0;
  const reach = (before: number, after: number, term: Term): void => {
    if (before === FAILS || after === WORKS || term.exponent > 1 + ROUNDING) return;
    if (before === WORKS && after === FAILS) {
      result = leading(result, term);
      return;
    }
    const asked = part[Math.max(before, after)];
    const terms = waiting.get(asked) ?? new Map<number, Term>();
    const key = before * size + after;
    if (!terms.has(key)) pairs++;
    if (pairs > MOST_PAIRS) {
      throw new LimitError(
        `The failure rate at age 0 of this system needs more than ${MOST_PAIRS} pairs of diagram ` +
          "nodes, since a law's own rate is infinite there. Ask for an age just above 0.",
      );
    }
    waiting.set(asked, terms.set(key, leading(terms.get(key), term)));
  };
  reach(root, root, { log: 0, exponent: 0 });
  for (let top = size - 1; top > WORKS; top--) {
    const asked = part[top];
    const follow = (node: number, band: number): number =>
      part[node] === asked ? next[band][node] : node;
    for (const [key, term] of waiting.get(asked) ?? []) {
      for (const { from, to, log, exponent } of moves[kindOf[asked]]) {
        const longer = { log: term.log + log, exponent: term.exponent + exponent };
        reach(follow(Math.floor(key / size), from), follow(key % size, to), longer);
      }
    }
    waiting.delete(asked);
  }
  if (!result) return -Infinity;
  return result.exponent < 1 - ROUNDING ? Infinity : result.log;
}
