import { refusal } from "../../../base/checks.js";
import { OpenRoute } from "../../../models/pairs/open-route.js";
import type { Pairs } from "../../../models/pairs/result.js";
import { titleOf } from "../../../models/pairs/summary.js";
import type { Chart } from "../../chart.js";
import { networkMap, type MapOptions } from "../../map/network-map.js";
import { checkPairs, colouringOf } from "./colouring.js";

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
