import { bindMethods } from "../../../base/bind-methods.js";
import { checkChoice, checkOptions } from "../../../base/checks.js";
import { InputError, quote } from "../../../base/errors.js";
import { trackProgress } from "../../../base/progress.js";
import { Table } from "../../../base/table.js";
import { checkSystem, type System } from "../../../network/system.js";
import type { Chance } from "../../../numeric/chance.js";
import { formatCount } from "../../../numeric/format.js";
import { extremeFidelities } from "../exact/path-fidelity.js";
import { moreAvailable } from "../exact/states.js";
import type { PurifiedLink } from "../link.js";
import { PurifiedNetwork } from "../network.js";
import { Layout, NETWORK_LINK_OPTIONS, type LinkKind, type NetworkLinkOptions } from "../parts.js";
import { searchLink, type LinkSearch } from "./link-rounds.js";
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
import { tradeOff } from "./trade-off.js";

/** The options of `bestNetworkRounds`. */
export interface NetworkRoundsOptions extends NetworkLinkOptions, RoundLimits {
  /** What must reach `minFidelity`: every path end to end (the default), the best one, or each link. */
  readonly fidelityOf?: "worst-path" | "best-path" | "link";
}

export const FIDELITY_SCOPES = ["worst-path", "best-path", "link"] as const;
type Scope = (typeof FIDELITY_SCOPES)[number];
type Links = readonly PurifiedLink[];

interface Problem {
  readonly layout: Layout;
  readonly limits: Limits;
  /** Whether the minimum binds each link alone, as it does if there is none. */
  readonly separable: boolean;
  /** The nodes of the diagram of paths, if the minimum needs it. */
  readonly pathNodes: number;
  allowed(links: Links): boolean;
  chance(links: Links): Chance;
}

function pose(layout: Layout, limits: Limits, scope: Scope): Problem {
  const chance = (links: Links): Chance => layout.chance(links.map((link) => link.chance));
  if (limits.minimum === undefined || scope === "link") {
    const allowed = (links: Links): boolean =>
      links.every((link) => reaches(link.infidelity, limits));
    return { layout, limits, separable: true, pathNodes: 0, allowed, chance };
  }
  const { paths } = layout;
  if (typeof paths === "string") {
    throw new InputError(
      `The minimum fidelity cannot apply end to end: ${paths}. To ask it of every link, set ` +
        '"fidelityOf" to "link" (--fidelity-of link).',
    );
  }
  const allowed = (links: Links): boolean => {
    const { best, worst } = extremeFidelities(
      paths,
      links.map((link) => link.infidelity),
    );
    return reaches((scope === "best-path" ? best : worst).fails, limits);
  };
  return { layout, limits, separable: false, pathNodes: paths.part.length, allowed, chance };
}

interface EdgeChoice {
  readonly links: Links;
  readonly optimal: boolean;
  readonly cut: string | null;
}

/** A system never suffers from a more available edge, so each edge's own optimum is the system's. */
function choosePerEdge(problem: Problem, common: Links | undefined): EdgeChoice | null {
  const { layout, limits, separable } = problem;
  const own = separable ? limits : { ...limits, minimum: undefined };
  const byKind = new Map<LinkKind, LinkSearch>();
  const searches = layout.edges.map(({ kind, rounds }): LinkSearch => {
    if (rounds !== undefined) {
      return { points: [kind.link(rounds)], best: kind.link(rounds), cut: null };
    }
    if (!byKind.has(kind)) byKind.set(kind, searchLink(kind, own));
    return byKind.get(kind) as LinkSearch;
  });
  const links = searches.flatMap(({ best }) => best ?? []);
  if (links.length < searches.length) return null;
  const isAllowed = problem.allowed(links);
  if (!isAllowed && separable) return null;
  const choices = searches.map(({ points }) => points);
  const size = (): number => layout.diagram.size + problem.pathNodes;
  const found = isAllowed
    ? { links, optimal: true }
    : tradeOff({ ...problem, choices, size: size(), known: common });
  if (found === null) return null;
  const cuts = layout.edges.flatMap(({ name, rounds }, at) => {
    const atEnd = rounds === undefined && found.links[at].rounds === limits.maxRounds;
    const cut = atEnd ? `${limits.maxRounds} rounds is the end of the range` : searches[at].cut;
    return cut === null ? [] : [`on edge ${quote(name)}, ${cut}`];
  });
  const more =
    cuts.length > 1 ? ` (and likewise on ${formatCount(cuts.length - 1, "other edge")})` : "";
  return { ...found, cut: cuts.length > 0 ? cuts[0] + more : null };
}

/** The best rounds for a system: one number for all edges, and a number for each. */
export class NetworkRounds {
  /** The name of the system. */
  readonly system: string;
  /** The system with the best common number of rounds. Null if none reaches the minimum fidelity. */
  readonly best: PurifiedNetwork | null;
  /** With rounds chosen edge by edge, which is never worse. Null if no choice reaches the minimum. */
  readonly perEdge: PurifiedNetwork | null;
  /** Whether `perEdge` is proven best in the range. Only an end-to-end minimum can prevent that. */
  readonly perEdgeOptimal: boolean;
  /** Whether the range or floating point may have hidden better rounds. A warning then says why. */
  readonly atLimit: boolean;
  /** The system with 0, 1, 2, … common rounds. */
  readonly points: readonly PurifiedNetwork[];
  readonly method: "exact" | "simulate" = "exact";
  readonly warnings: readonly string[];

  /** @internal */
  constructor(problem: Problem, warnings: readonly string[]) {
    const { layout, limits } = problem;
    const progress = trackProgress("Trying each number of rounds");
    let best: PurifiedNetwork | null = null;
    const points: PurifiedNetwork[] = [];
    for (let rounds = 0; rounds <= limits.maxRounds; rounds++) {
      const links = layout.linksWith(rounds);
      const point = new PurifiedNetwork(layout, links, rounds);
      const { chance } = point;
      if (problem.allowed(links) && (!best || moreAvailable(chance, best.chance))) best = point;
      points.push(point);
      progress(points.length / (limits.maxRounds + 1));
    }
    const chanceWith = (rounds: number): Chance | null => {
      const links = layout.linksWith(rounds);
      return problem.allowed(links) ? problem.chance(links) : null;
    };
    const custom = layout.edges.some(({ kind }) => kind.model.custom);
    const cut = best && cutOff(best, limits, chanceWith, custom);
    const choice = choosePerEdge(problem, best ? [...best.links.values()] : undefined);
    const unproven =
      "The rounds per edge reach the minimum fidelity, but are not proven best: there are too many choices.";
    const lost = best?.underflow;
    this.system = layout.system.name;
    this.best = best;
    this.perEdge = choice && new PurifiedNetwork(layout, choice.links, null);
    this.perEdgeOptimal = choice !== null && choice.optimal && (problem.separable || !lost);
    this.atLimit = Boolean(cut ?? choice?.cut ?? lost);
    this.points = Object.freeze(points);
    this.warnings = Object.freeze([
      ...layout.warnings,
      ...warnings,
      ...(lost ? [`${lost} So the rounds cannot be ranked by it, and others may be better.`] : []),
      ...(best
        ? []
        : [
            choice
              ? "No common number of rounds reaches the minimum fidelity."
              : unreachable(limits),
          ]),
      ...cutOffWarning("The best common number of rounds", cut),
      ...cutOffWarning("The choice per edge", choice?.cut ?? null),
      ...(choice?.optimal === false ? [unproven] : []),
    ]);
    Object.freeze(this);
  }

  /** The points as rows. `fidelity` is that of the worst path, end to end. */
  table(): Table {
    return new Table(
      this.points.map(({ rounds, downtime, availability, fidelity }) => ({
        rounds,
        downtime,
        availability,
        fidelity: fidelity.worst,
        infidelity: fidelity.worstInfidelity,
        bestPathFidelity: fidelity.best,
      })),
    );
  }
}

bindMethods(NetworkRounds);

/** The purification rounds that keep a system down the least. An edge's own `rounds` stay as they are. */
export function bestNetworkRounds(system: System, options: NetworkRoundsOptions): NetworkRounds {
  checkSystem(system, "bestNetworkRounds");
  checkOptions(options, "bestNetworkRounds", [
    ...NETWORK_LINK_OPTIONS,
    ...ROUND_LIMITS,
    "fidelityOf",
  ]);
  const limits = checkLimits(options);
  const scope = checkChoice(
    options.fidelityOf ?? "worst-path",
    'The option "fidelityOf"',
    FIDELITY_SCOPES,
  );
  const layout = new Layout(system, options);
  const warnings = [];
  if (options.fidelityOf !== undefined && limits.minimum === undefined) {
    warnings.push('The option "fidelityOf" has no effect: there is no minimum fidelity.');
  }
  if (layout.edges.every((edge) => edge.rounds !== undefined)) {
    warnings.push("There is nothing to choose: every edge has its own rounds.");
  }
  return new NetworkRounds(pose(layout, limits, scope), warnings);
}
