// S(t) = exp(−kt)
import { checkNonNegative } from "../../../base/checks.js";
import { formula } from "../../../symbolic/formula.js";
import { checkParameter, LifetimeLaw, type LawCurves, type LawParameter } from "./law.js";

export function constantRate(rate: number): LawCurves {
  return {
    cumulativeHazard: (t) => (rate === 0 ? 0 : rate * t),
    hazard: () => rate,
    ageAt: (level) => (rate === 0 ? Infinity : level / rate),
  };
}

/** A device that does not age: it fails at a constant `rate` per unit of time, and never at rate 0. */
export function exponential(rate: LawParameter): LifetimeLaw {
  return new LifetimeLaw({
    name: "exponential",
    parameters: { rate: checkParameter(rate, "The failure rate", checkNonNegative) },
    rate,
    survival: () => formula("exp(-rate*t)"),
    curves: (values) => constantRate(values.rate),
  });
}
