// The counting argument of Weinbrenner et al., Appendix C 1, Figs. 8 and 9, for any pattern.
import { checkInteger, checkOptions, checkProbability } from "../../../base/checks.js";
import { LimitError, quote } from "../../../base/errors.js";
import { complement } from "../../../numeric/chance.js";
import type { RepairParameters } from "../parts.js";
import { parsePattern } from "../pattern.js";

/** One way in which a connection can show a pattern. */
export interface ConnectionCase {
  /** For each step of the pattern: 0 if the connection works, else the step of its repair, 1 to τ. */
  readonly phases: readonly number[];
  readonly probability: number;
}

const MOST_CASES = 64;
const MOST_STEPS = 64;

/** Every way in which a single connection can show a pattern. It displays as timelines. */
export class ConnectionCases {
  readonly pattern: string;
  /** τ, in steps. */
  readonly repairTime: number;
  readonly cases: readonly ConnectionCase[];
  /** The chance of the pattern: the sum over the cases. */
  readonly probability: number;
  readonly method = "exact";
  readonly warnings: readonly string[] = Object.freeze([]);

  /** @internal */
  constructor(pattern: string, repairTime: number, cases: readonly ConnectionCase[]) {
    this.pattern = pattern;
    this.repairTime = repairTime;
    this.cases = Object.freeze(
      cases.map(({ phases, probability }) =>
        Object.freeze({ phases: Object.freeze(phases), probability }),
      ),
    );
    this.probability = cases.reduce((sum, { probability }) => sum + probability, 0);
    Object.freeze(this);
  }
}

/** Lists the ways in which a single connection can show a pattern, such as "-+-". */
export function connectionCases(
  pattern: string,
  options: Required<RepairParameters>,
): ConnectionCases {
  const { steps, works, length } = parsePattern(pattern, "simulate");
  checkOptions(options, "connectionCases", ["breakProbability", "repairTime"]);
  checkInteger(length, "The length of a pattern for connectionCases", 1, MOST_STEPS);
  const p = checkProbability(options.breakProbability, "The break probability");
  const tau = checkInteger(options.repairTime, "The repair time", 1, MOST_STEPS);
  const q = complement(p);
  const moves = (phase: number): [number, number][] =>
    phase === 0 || phase === tau
      ? [
          [0, q],
          [1, p],
        ]
      : [[phase + 1, 1]];
  // Backward first, so that no case is followed that later turns out impossible.
  const phases = Array.from({ length: tau + 1 }, (_, phase) => phase);
  const viable: boolean[][] = [];
  for (let step = length - 1; step >= 0; step--) {
    const wanted = works[steps.indexOf(step)];
    viable[step] = phases.map(
      (phase) =>
        wanted !== phase > 0 &&
        (step === length - 1 ||
          moves(phase).some(([next, odds]) => odds > 0 && viable[step + 1][next])),
    );
  }
  const stationary = phases.map((phase): [number, number] => [
    phase,
    (phase === 0 ? q : p) / (q + tau * p),
  ]);
  let cases: ConnectionCase[] = [{ phases: [], probability: 1 }];
  for (let step = 0; step < length; step++) {
    cases = cases.flatMap(({ phases, probability }) =>
      (step === 0 ? stationary : moves(phases[step - 1]))
        .filter(([next, chance]) => chance > 0 && viable[step][next])
        .map(([next, chance]) => ({
          phases: [...phases, next],
          probability: probability * chance,
        })),
    );
    if (cases.length <= MOST_CASES) continue;
    throw new LimitError(
      `The pattern ${quote(pattern)} has more than ${MOST_CASES} cases, too many to list. ` +
        "repair(chain(1), options).pattern gives their sum.",
    );
  }
  return new ConnectionCases(pattern, tau, cases);
}
