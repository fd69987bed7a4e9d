import { checkInteger, checkOptions, refusal } from "../../../base/checks.js";
import { InputError, quote } from "../../../base/errors.js";
import type { Row } from "../../../base/table.js";
import { siteNamed } from "../../../models/pairs/question.js";
import type { Pairs } from "../../../models/pairs/result.js";
import { titleOf } from "../../../models/pairs/summary.js";
import type { Chart } from "../../chart.js";
import { heatMapIn } from "../../heat-map.js";
import type { ScaleType } from "../../scales.js";
import { FIGURE_OPTIONS, type FigureOptions } from "../../spec.js";
import { checkPairs, colouringOf } from "./colouring.js";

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
/** Dark is bad, as on a map. */
const LIGHT_TO_DARK = { name: "viridis", extent: [1, 0] };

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
