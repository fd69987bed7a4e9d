/** A simulated value, with what is needed to judge it and to repeat it. */
export interface Estimate {
  readonly method: "simulate";
  readonly value: number;
  readonly standardError: number;
  /** The 95 % confidence interval. */
  readonly interval: readonly [number, number];
  readonly samples: number;
  readonly seed: number;
}

/** The normal quantile of a two-sided 95 % interval. */
export const Z_95 = 1.959963984540054;

/** An estimate with a normal interval, kept within `range`. */
export function normalEstimate(
  value: number,
  standardError: number,
  { samples, seed }: { readonly samples: number; readonly seed: number },
  range: readonly [number, number] = [-Infinity, Infinity],
): Estimate {
  const reach = Z_95 * standardError;
  const interval = [Math.max(range[0], value - reach), Math.min(range[1], value + reach)] as const;
  return Object.freeze({ method: "simulate", value, standardError, interval, samples, seed });
}

/** The mean of two or more independent samples, from their sum and their sum of squares. */
export function meanEstimate(
  sum: number,
  squares: number,
  run: { readonly samples: number; readonly seed: number },
  range?: readonly [number, number],
): Estimate {
  const mean = sum / run.samples;
  const variance = Math.max(0, squares - sum * mean) / (run.samples - 1);
  return normalEstimate(mean, Math.sqrt(variance / run.samples), run, range);
}

/** A share of independent trials. Wilson's interval stays honest with few hits, or none. */
export function proportionEstimate(
  hits: number,
  { samples, seed }: { readonly samples: number; readonly seed: number },
): Estimate {
  const value = hits / samples;
  const standardError = Math.sqrt((value * (samples - hits)) / samples / samples);
  const pull = Z_95 ** 2 / samples;
  const centre = (value + pull / 2) / (1 + pull);
  const reach = (Z_95 * Math.sqrt(standardError ** 2 + pull / (4 * samples))) / (1 + pull);
  const interval = [
    hits === 0 ? 0 : centre - reach,
    hits === samples ? 1 : centre + reach,
  ] as const;
  return Object.freeze({ method: "simulate", value, standardError, interval, samples, seed });
}

/** Whether a value is an `Estimate`. */
export function isEstimate(value: unknown): value is Estimate {
  const candidate = value as Partial<Estimate> | null | undefined;
  return candidate?.method === "simulate" && typeof candidate.value === "number";
}
