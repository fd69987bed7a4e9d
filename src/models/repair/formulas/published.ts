import { formula, Formula } from "../../../symbolic/formula.js";

export const BREAK_SYMBOL = "p↓";
export const TIME_SYMBOL = "τ";

/** The results of Weinbrenner et al. on repair, in the symbols `p↓`, `τ`, `t`, `N` and `M`. */
export interface RepairFormulas {
  /** Proposition 4: the chance that a connection is broken at a given step. */
  readonly broken: Formula;
  /** Proposition 5: that it is broken at `t` consecutive steps, for `t` up to `τ` + 1. */
  readonly brokenThroughout: Formula;
  /** Proposition 6: that it is broken, works, and is broken again. */
  readonly brokenWorkingBroken: Formula;
  /** Eq. 3: that a chain of `M` edges with `N` connections each works. */
  readonly chainAvailability: Formula;
}

/** Eq. 3 and Propositions 4 to 6 of Weinbrenner et al., as they are printed. */
export function repairFormulas(): RepairFormulas {
  const [p, tau, t] = [BREAK_SYMBOL, TIME_SYMBOL, "t"].map(Formula.symbol);
  const one = formula(1);
  const cycle = one.over(p).minus(1).plus(tau);
  const broken = tau.over(cycle);
  return Object.freeze({
    broken,
    brokenThroughout: broken.times(one.minus(t.minus(1).times(one.minus(p)).over(tau))),
    brokenWorkingBroken: one.minus(p).times(p).over(cycle),
    chainAvailability: one.minus(broken.power("N")).power("M"),
  });
}
