import { checkInteger, checkOptions, refusal } from "../base/checks.js";
import { InputError, quote } from "../base/errors.js";
import type { Row } from "../base/table.js";
import { DOWNTIME, cellsOf } from "../models/pairs/entries.js";
import { OpenRoute } from "../models/pairs/open-route.js";
import { siteNamed } from "../models/pairs/question.js";
import { Pairs } from "../models/pairs/result.js";
import { methodOf, titleOf } from "../models/pairs/summary.js";
import type { Chance } from "../numeric/chance.js";
import { formatNumber } from "../numeric/format.js";
import type { Chart } from "./chart.js";
import { heatMapIn } from "./heat-map.js";
import { networkMap, type MapOptions } from "./map/network-map.js";
import { extent, type ScaleType } from "./scales.js";
import { FIGURE_OPTIONS, type FigureOptions } from "./spec.js";

/** The options of `pairsHeatMap`. */
export interface PairsHeatMapOptions extends FigureOptions {
  /** The sites to show, in order, or how many of the worst served. By default up to 50 of those. */
  readonly sites?: number | readonly (string | number)[];
  /** The scale of the colours is by default "log" where the values span more than a decade. */
  readonly colorScale?: ScaleType;
}

/** With more, the names no longer fit on a page. */
const USUAL_SITES = 50;
const CELL = 12;
const LEAST_SIDE = 280;
/** The best pairs lie many more decades below the worst, which would leave those all one colour. */
const MOST_DECADES = 5;
/** Dark is bad, as on a map. */
const LIGHT_TO_DARK = { name: "viridis", extent: [1, 0] };

interface Colouring {
  readonly scale: ScaleType;
  readonly title: string;
  /** How the values were found, and where their scale is cut off. */
  readonly note: string;
  valueOf(chance: Chance): number;
}

function checkPairs(result: unknown, caller: string): void {
  if (result instanceof Pairs) return;
  throw refusal(result, `The first argument of ${caller}`, "a result of pairs");
}

/** Colours show the small side of a chance, since the large one is near 1 everywhere. */
function badnessOf({ measure }: Pairs, chance: Chance): number {
  return measure === "reliability" ? chance.fails : (cellsOf(measure, chance)[DOWNTIME] as number);
}

function colouringOf(result: Pairs, chances: readonly Chance[], given?: ScaleType): Colouring {
  const values = chances.map((chance) => badnessOf(result, chance));
  // Sites that are never connected say nothing of the range of the others.
  const [low, high] = extent(values.filter((value, at) => value > 0 && chances[at].works > 0));
  const scale = given ?? (high > 10 * low ? "log" : "linear");
  const lowest = Number(`1e${Math.floor(Math.log10(high)) - MOST_DECADES}`);
  const floor = scale === "log" && high > 0 ? Math.max(low, lowest) : 0;
  const isCut = values.some((value) => value < floor);
  return {
    scale,
    title: result.measure === "reliability" ? "Unreliability" : "Downtime (min/year)",
    note: methodOf(result) + (isCut ? `; lower values are drawn as ${formatNumber(floor, 3)}` : ""),
    valueOf: (chance) => Math.max(floor, badnessOf(result, chance)),
  };
}

/**
 * A map whose sites are coloured by their unreliability or downtime: that from the result's one
 * site, or the mean over all of their pairs. It takes the options of `networkMap`.
 */
export function pairsMap(result: Pairs, options: Omit<MapOptions, "values"> = {}): Chart {
  checkPairs(result, "pairsMap");
  if (typeof options !== "object" || options === null || "values" in options) {
    throw refusal(options, "The options argument of pairsMap", 'an object without "values"');
  }
  const { network, nodes, layout } = result.subject;
  const ranking = result.ranking();
  const means = ranking.map(({ mean }) => mean);
  const { scale, title, note, valueOf } = colouringOf(result, means, options.valueScale);
  const values = new Map(ranking.map(({ site, mean }) => [result.sites[site], valueOf(mean)]));
  const what = result.from === undefined ? "The mean over each site's pairs" : "To each site";
  const source = layout.from === undefined ? undefined : nodes[layout.from];
  return networkMap(new OpenRoute(network, source), {
    title: titleOf(result),
    subtitle: `${what}; ${note}`,
    valueTitle: title,
    valueScale: scale,
    ...options,
    values: ({ name }) => values.get(name),
  });
}

function chosenSites(result: Pairs, sites: PairsHeatMapOptions["sites"] = USUAL_SITES): number[] {
  if (!Array.isArray(sites)) {
    const count = checkInteger(sites, 'The option "sites"', 2);
    const worst = result.ranking().slice(0, count);
    return worst.map(({ site }) => site);
  }
  const { network, nodes } = result.subject;
  const chosen = new Set(sites.map((name) => siteNamed(network, nodes, name)));
  if (chosen.size >= 2) return [...chosen];
  throw refusal(sites, 'The option "sites"', "a number, or a list of two or more sites");
}

function describeChoice(count: number, total: number, isRanked: boolean): string {
  if (!isRanked) return `${count} of ${total} sites`;
  return count < total ? `The ${count} worst served of ${total} sites` : "The worst served first";
}

/** The unreliability or downtime of all pairs as coloured cells, with the worst-served sites first. */
export function pairsHeatMap(result: Pairs, options: PairsHeatMapOptions = {}): Chart {
  checkPairs(result, "pairsHeatMap");
  checkOptions(options, "pairsHeatMap", [...FIGURE_OPTIONS, "sites", "colorScale"]);
  if (result.from !== undefined) {
    throw new InputError(
      `A heat map shows all pairs, but the result holds only those from ${quote(result.from)}. ` +
        'Leave out the option "from" (--from), or draw a map.',
    );
  }
  const { sites, colorScale, ...figure } = options;
  const chosen = chosenSites(result, sites);
  const chances = chosen.flatMap((from, at) =>
    chosen.slice(0, at).map((to) => result.chanceAt(from, to)),
  );
  const { scale, title, note, valueOf } = colouringOf(result, chances, colorScale);
  const rows: Row[] = chosen.flatMap((from) =>
    chosen.map((to) => ({
      to: result.sites[to],
      from: result.sites[from],
      value: from === to ? null : valueOf(result.chanceAt(from, to)),
    })),
  );
  const side = Math.max(LEAST_SIDE, CELL * chosen.length);
  return heatMapIn(LIGHT_TO_DARK, rows, {
    title: titleOf(result),
    subtitle: `${describeChoice(chosen.length, result.sites.length, !Array.isArray(sites))}; ${note}`,
    xTitle: "Site",
    yTitle: "Site",
    colorTitle: title,
    colorScale: scale,
    width: side,
    height: side,
    ...figure,
  });
}
