// μ(t) = A + B exp(λt), so S(t) = exp(−At − (B/λ)(exp(λt) − 1))
import { checkNonNegative } from "../../../base/checks.js";
import { formula } from "../../../symbolic/formula.js";
import { constantRate } from "./exponential.js";
import { checkParameter, LifetimeLaw, type LawCurves, type LawParameter } from "./law.js";

function curves({ a, b, lambda }: Readonly<Record<string, number>>): LawCurves {
  if (b === 0 || lambda === 0) return constantRate(a + b);
  // Through the logarithm where exp(λt) alone would overflow although B exp(λt) does not.
  const growingRate = (t: number): number =>
    lambda * t < 700 ? b * Math.exp(lambda * t) : Math.exp(Math.log(b) + lambda * t);
  return {
    cumulativeHazard: (t) =>
      (a === 0 ? 0 : a * t) +
      (lambda * t < 700 ? b * Math.expm1(lambda * t) : growingRate(t)) / lambda,
    hazard: (t) => a + growingRate(t),
  };
}

/** The failure rate `a + b·exp(lambda·t)`: accidents, and wear that grows exponentially. All per unit of time. */
export function gompertzMakeham(
  a: LawParameter,
  b: LawParameter,
  lambda: LawParameter,
): LifetimeLaw {
  return new LifetimeLaw({
    name: "Gompertz–Makeham",
    parameters: {
      a: checkParameter(a, "The Gompertz–Makeham rate A", checkNonNegative),
      b: checkParameter(b, "The Gompertz–Makeham rate B", checkNonNegative),
      lambda: checkParameter(lambda, "The Gompertz–Makeham growth λ", checkNonNegative),
    },
    survival: () =>
      formula(lambda === 0 ? "exp(-(a+b)*t)" : "exp(-a*t-b/lambda*(exp(lambda*t)-1))"),
    curves,
  });
}
