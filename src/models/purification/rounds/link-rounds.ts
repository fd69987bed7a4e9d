import { bindMethods } from "../../../base/bind-methods.js";
import { checkOptions } from "../../../base/checks.js";
import { Table } from "../../../base/table.js";
import type { Chance } from "../../../numeric/chance.js";
import { moreAvailable } from "../exact/states.js";
import type { PurifiedLink } from "../link.js";
import { LINK_PARAMETERS, LinkModel, type LinkParameters } from "../parameters.js";
import { LinkKind } from "../parts.js";
import {
  checkLimits,
  cutOff,
  cutOffWarning,
  reaches,
  ROUND_LIMITS,
  unreachable,
  type Limits,
  type RoundLimits,
} from "./search.js";

/** The options of `bestLinkRounds`. */
export interface LinkRoundsOptions extends LinkParameters, RoundLimits {}

export interface LinkSearch {
  readonly points: readonly PurifiedLink[];
  readonly best: PurifiedLink | null;
  /** Why the range may have cut off the optimum. */
  readonly cut: string | null;
}

export function searchLink(kind: LinkKind, limits: Limits): LinkSearch {
  const points = Array.from({ length: limits.maxRounds + 1 }, (_, rounds) => kind.link(rounds));
  const allowed = (link: PurifiedLink): boolean => reaches(link.infidelity, limits);
  const chanceWith = (rounds: number): Chance | null =>
    allowed(kind.link(rounds)) ? kind.link(rounds).chance : null;
  let best: PurifiedLink | null = null;
  for (const link of points.filter(allowed)) {
    if (!best || moreAvailable(link.chance, best.chance)) best = link;
  }
  return { points, best, cut: best && cutOff(best, limits, chanceWith, kind.model.custom) };
}

/** A link at every number of rounds in a range, and the best of them. */
export class LinkRounds {
  /** The link with least downtime, and of equals the fewest rounds. Null if none reaches the minimum. */
  readonly best: PurifiedLink | null;
  /** Whether more rounds than were searched may be better. A warning then says why. */
  readonly atLimit: boolean;
  /** The link with 0, 1, 2, … rounds. */
  readonly points: readonly PurifiedLink[];
  readonly method: "exact" | "simulate" = "exact";
  readonly warnings: readonly string[];

  /** @internal */
  constructor(kind: LinkKind, limits: Limits) {
    const { points, best, cut } = searchLink(kind, limits);
    this.best = best;
    this.atLimit = cut !== null;
    this.points = Object.freeze(points);
    this.warnings = Object.freeze([
      ...kind.model.warnings,
      ...(best ? cutOffWarning("The best number of rounds", cut) : [unreachable(limits)]),
    ]);
    Object.freeze(this);
  }

  /** The points as rows. `helps` tells whether purifying more often would lower the downtime. */
  table(): Table {
    return new Table(
      this.points.map((link) => ({
        rounds: link.rounds,
        downtime: link.downtime,
        failureDowntime: link.failureDowntime,
        purificationDowntime: link.purificationDowntime,
        availability: link.availability,
        fidelity: link.fidelity,
        infidelity: link.infidelity,
        success: link.rates.success.works,
        rawPairs: link.rawPairs,
        helps: link.threshold.helps,
      })),
    );
  }
}

bindMethods(LinkRounds);

/** The number of purification rounds that keeps one link down the least. */
export function bestLinkRounds(options: LinkRoundsOptions): LinkRounds {
  checkOptions(options, "bestLinkRounds", [...LINK_PARAMETERS, ...ROUND_LIMITS]);
  return new LinkRounds(new LinkKind(new LinkModel(options)), checkLimits(options));
}
