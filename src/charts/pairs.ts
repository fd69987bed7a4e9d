import { checkInteger, checkOptions, refusal } from "../base/checks.js";
import { InputError, quote } from "../base/errors.js";
import type { Row } from "../base/table.js";
import { DOWNTIME, cellsOf } from "../models/pairs/entries.js";
import { OpenRoute } from "../models/pairs/open-route.js";
import { siteNamed } from "../models/pairs/question.js";
import { Pairs } from "../models/pairs/result.js";
import { methodOf, titleOf } from "../models/pairs/summary.js";
import type { Chance } from "../numeric/chance.js";
import type { Chart } from "./chart.js";
import { heatMap } from "./heat-map.js";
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

function checkPairs(result: unknown, caller: string): void {
  if (result instanceof Pairs) return;
  throw refusal(result, `The first argument of ${caller}`, "a result of pairs");
}

/** Colours show the small side of a chance, since the large one is near 1 everywhere. */
function badnessOf({ measure }: Pairs, chance: Chance): number {
  return measure === "reliability" ? chance.fails : (cellsOf(measure, chance)[DOWNTIME] as number);
}

function legendOf({ measure }: Pairs): string {
  return measure === "reliability" ? "Unreliability" : "Downtime (min/year)";
}

function scaleFor(values: readonly number[]): ScaleType {
  const [low, high] = extent(values.filter((value) => value > 0));
  return high > 10 * low ? "log" : "linear";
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
  const values = new Map(
    result.ranking().map(({ site, mean }) => [result.sites[site], badnessOf(result, mean)]),
  );
  const what = result.from === undefined ? "The mean over each site's pairs" : "To each site";
  const source = layout.from === undefined ? undefined : nodes[layout.from];
  return networkMap(new OpenRoute(network, source), {
    title: titleOf(result),
    subtitle: `${what}; ${methodOf(result)}`,
    valueTitle: legendOf(result),
    valueScale: scaleFor([...values.values()]),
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
  const { sites, ...rest } = options;
  const chosen = chosenSites(result, sites);
  const rows: Row[] = chosen.flatMap((from) =>
    chosen.map((to) => ({
      to: result.sites[to],
      from: result.sites[from],
      value: from === to ? null : badnessOf(result, result.chanceAt(from, to)),
    })),
  );
  const total = result.sites.length;
  const ranked = chosen.length < total ? `The ${chosen.length} worst served of ${total} sites` : "The worst-served sites first";
  const which = Array.isArray(sites) ? `${chosen.length} of ${total} sites` : ranked;
  const side = Math.max(LEAST_SIDE, CELL * chosen.length);
  return heatMap(rows, {
    title: titleOf(result),
    subtitle: `${which}; ${methodOf(result)}`,
    xTitle: "Site",
    yTitle: "Site",
    colorTitle: legendOf(result),
    colorScale: scaleFor(rows.map(({ value }) => Number(value))),
    width: side,
    height: side,
    ...rest,
  });
}
