// For models that estimate what does not fit the budget, but cannot estimate everything.
import { BudgetError } from "./budget.js";

/** Does exact work. If that does not fit, `advice` replaces the engine's, which is to simulate. */
export function withAdvice<Result>(work: () => Result, advice: string): Result {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof BudgetError)) throw error;
    const { reason, memoryHelps } = error;
    const raise = memoryHelps ? 'The option "memory" (--memory MB) raises the budget. ' : "";
    throw new BudgetError(reason, raise + advice, memoryHelps);
  }
}
