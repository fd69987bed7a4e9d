// Turns the refitted laws into the percentiles of a system's survival.
import { trackProgress } from "../../../base/progress.js";
import type { TimeUnit } from "../../../formats/log/units.js";
import { hazardOf, type Chance } from "../../../numeric/chance.js";
import type { Sampling } from "../../../numeric/simulation/random.js";
import { ConnectionBlock } from "../../aging/block.js";
import { chanceAt } from "../../aging/exact/evaluate.js";
import type { Structure } from "../../aging/exact/structure.js";
import type { LifetimeLaw } from "../../aging/laws/law.js";
import { FAMILIES, type LawFamily } from "../candidates.js";
import { intervalEnds } from "./ranks.js";
import { SurvivalBand, type BandPoint } from "./result.js";

/** With the structure, all that turns the bootstrap's totals into a band. It is plain data. */
export interface BandSettings extends Sampling {
  readonly system: string;
  readonly times: readonly number[];
  readonly families: readonly LawFamily[];
  /** For each of the structure's kinds of part: the position of its fit in `families`, or −1. */
  readonly fitOfKind: readonly number[];
  readonly observedUntil: number;
  readonly timeUnit: TimeUnit | null;
}

/** The law of each fit in one resample. */
type Resample = readonly LifetimeLaw[];

function resamplesOf({ samples, families }: BandSettings, totals: readonly number[]): Resample[] {
  let next = 0;
  return Array.from({ length: samples }, () =>
    families.map((name) => {
      const { parameterCount, law } = FAMILIES[name];
      next += parameterCount;
      return law(totals.slice(next - parameterCount, next));
    }),
  );
}

export function bandFrom(
  structure: Structure,
  settings: BandSettings,
  totals: readonly number[],
  warnings: readonly string[] = [],
): SurvivalBand {
  const { times, families, fitOfKind } = settings;
  const resamples = resamplesOf(settings, totals);
  const chanceUnder = (laws: Resample, t: number): Chance => {
    const kinds = structure.kinds.map((kind, at) => {
      if (fitOfKind[at] < 0) return kind;
      const { multiplicity, initial } = kind.block;
      return { ...kind, block: new ConnectionBlock(multiplicity, laws[fitOfKind[at]], initial) };
    });
    return chanceAt({ ...structure, kinds }, t);
  };
  const bestAndWorst = (t: number, fitted: Chance): Chance[] => {
    if (fitOfKind.every((fit) => fit < 0)) return [fitted, fitted];
    if (families.length > 1) {
      const chances = resamples.map((laws) => chanceUnder(laws, t));
      const ends = intervalEnds(chances.map(hazardOf), hazardOf(fitted));
      return ends.map((at) => chances[at]);
    }
    // A system's survival rises with that of its parts. So with one fit, the resamples that end the
    // law's interval also end the system's, and only those two need a pass through the diagram.
    const only = structure.kinds[fitOfKind.indexOf(0)].block.law;
    const levels = resamples.map(([law]) => law.curves.cumulativeHazard(t));
    const ends = intervalEnds(levels, only.curves.cumulativeHazard(t));
    return ends.map((at) => chanceUnder(resamples[at], t));
  };

  const progress = trackProgress("Survival band");
  const points = times.map((t, done): BandPoint => {
    progress(done / times.length);
    const fitted = chanceAt(structure, t);
    const [best, worst] = bestAndWorst(t, fitted);
    return {
      t,
      survival: fitted.works,
      survivalInterval: Object.freeze([worst.works, best.works] as const),
      failureProbability: fitted.fails,
      failureProbabilityInterval: Object.freeze([best.fails, worst.fails] as const),
    };
  });
  progress(1);
  return new SurvivalBand({ ...settings, points, warnings });
}
