// Chooses the method. It does not import the simulator, so that an exact command starts sooner.
import { idleOptions } from "../../base/ignored-keys.js";
import { BudgetError } from "../../exact/budget.js";
import type { Network } from "../../network/network.js";
import { exactPairs } from "./exact.js";
import { poseQuestion, type AnyPairsOptions, type Question } from "./question.js";
import type { Pairs } from "./result.js";

function noting(question: Question, warnings: readonly string[]): Question {
  return { ...question, warnings: [...question.warnings, ...warnings] };
}

/** The result if it is exact, and else what to simulate. */
export function tryExactly(network: Network, options: AnyPairsOptions): Pairs | Question {
  const question = poseQuestion(network, options);
  if (options.method === "simulate") {
    return noting(question, idleOptions(options, ["memory"], "the result is simulated"));
  }
  const idle = idleOptions(options, ["samples", "seed"], "the result is exact");
  try {
    return exactPairs(noting(question, idle));
  } catch (error) {
    if (options.method === "exact" || !(error instanceof BudgetError)) throw error;
    return noting(question, [
      `This is an estimate. An exact answer is out of reach: ${error.reason}.`,
    ]);
  }
}
