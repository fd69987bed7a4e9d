// S(t) = exp(−(t/scale)^shape)
import { checkPositive } from "../../../base/checks.js";
import { LimitError } from "../../../base/errors.js";
import { formula } from "../../../symbolic/formula.js";
import { checkParameter, LifetimeLaw, type LawParameter } from "./law.js";

/** Below this, the mean comes from ages beyond 10^26 times the scale. */
export const LEAST_SHAPE = 0.05;

function checkShape(value: unknown, what: string): number {
  const shape = checkPositive(value, what);
  if (shape >= LEAST_SHAPE) return shape;
  throw new LimitError(`${what} is ${shape}, below the limit of ${LEAST_SHAPE}.`);
}

/**
 * A failure rate that is a power of age: wear for a `shape` above 1, early failures below 1.
 * By the age `scale`, 63 % of the devices have failed.
 */
export function weibull(shape: LawParameter, scale: LawParameter): LifetimeLaw {
  return new LifetimeLaw({
    name: "Weibull",
    parameters: {
      shape: checkParameter(shape, "The Weibull shape", checkShape),
      scale: checkParameter(scale, "The Weibull scale", checkPositive),
    },
    powerOfAge: { shape, scale },
    survival: () => formula("exp(-(t/scale)^shape)"),
    curves: ({ shape, scale }) => ({
      cumulativeHazard: (t) => (t / scale) ** shape,
      hazard: (t) => (shape * (t / scale) ** (shape - 1)) / scale,
      ageAt: (level) => scale * level ** (1 / shape),
      onset: { coefficient: scale ** -shape, exponent: shape },
    }),
  });
}
