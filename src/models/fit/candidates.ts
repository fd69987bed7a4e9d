// Fits every family to the lifetimes, and compares them by Akaike's information criterion.
import { Table } from "../../base/table.js";
import { formatCount } from "../../numeric/format.js";
import { sum } from "../../numeric/sum.js";
import { EXPONENTIAL } from "./families/exponential.js";
import type { Family, Peak } from "./families/family.js";
import { GOMPERTZ_MAKEHAM } from "./families/gompertz-makeham.js";
import { WEIBULL } from "./families/weibull.js";
import type { Sample } from "./sample.js";

/** A kind of law that can be fitted. */
export type LawFamily = "exponential" | "weibull" | "gompertz-makeham";

export const FAMILIES: Readonly<Record<LawFamily, Family>> = {
  exponential: EXPONENTIAL,
  weibull: WEIBULL,
  "gompertz-makeham": GOMPERTZ_MAKEHAM,
};

export const FAMILY_NAMES = Object.keys(FAMILIES) as readonly LawFamily[];

export interface Fitted {
  readonly family: LawFamily;
  readonly peak: Peak;
  readonly aic: number;
}

export type Candidate = Fitted | { readonly family: LawFamily; readonly obstacle: string };

export function isFitted(candidate: Candidate): candidate is Fitted {
  return "peak" in candidate;
}

export function fitCandidate(name: LawFamily, sample: Sample): Candidate {
  const family = FAMILIES[name];
  const failures = sum(sample.failed);
  const needed = family.parameterCount;
  const obstacle =
    failures < needed
      ? `too few failures. There ${failures === 1 ? "is" : "are"} ${failures}, and its ` +
        `${formatCount(needed, "parameter")} need at least ${needed}`
      : family.obstacle?.(sample);
  if (obstacle !== undefined) return { family: name, obstacle };
  const peak = family.peak(sample);
  if (peak.obstacle !== undefined) return { family: name, obstacle: peak.obstacle };
  return { family: name, peak, aic: 2 * needed - 2 * peak.logLikelihood };
}

/** Of equals, the simplest. The exponential law is always among those that can be chosen. */
export function bestCandidate(candidates: readonly Candidate[]): Fitted {
  const sound = candidates.filter(isFitted).filter(({ peak }) => peak.doubt === undefined);
  return sound.reduce((best, other) => (other.aic < best.aic ? other : best));
}

export function comparisonTable(candidates: readonly Candidate[]): Table {
  const least = bestCandidate(candidates).aic;
  const rows = candidates.map((candidate) => {
    const law = candidate.family;
    if (!isFitted(candidate)) {
      const note = `not fitted: ${candidate.obstacle}`;
      return { law, logLikelihood: null, aic: null, deltaAic: null, note };
    }
    const { aic, peak } = candidate;
    const note = peak.doubt === undefined ? "" : `set aside: ${peak.doubt}`;
    return { law, logLikelihood: peak.logLikelihood, aic, deltaAic: aic - least, note };
  });
  return new Table(rows);
}
