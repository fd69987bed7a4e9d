import { quote } from "../../base/errors.js";
import type { Cell } from "../../base/table.js";
import { summarizeNetwork, type NetworkSummary } from "../../formats/summary.js";
import type { Network } from "../../network/network.js";
import { formatCount, formatNumber } from "../../numeric/format.js";
import type { Command } from "../command.js";
import { loadNetwork } from "../options/network.js";
import { READ_OPTIONS } from "../options/read.js";
import { aligned } from "../text.js";

const LISTED_LABELS = 8;

function lengthText({
  totalLength,
  edgesWithoutLength,
  lengthsFromCoordinates,
}: NetworkSummary): string {
  const total =
    totalLength === null
      ? `unknown for ${formatCount(edgesWithoutLength, "edge")}`
      : `${formatNumber(totalLength)} km in all`;
  const derived = `, from coordinates for ${formatCount(lengthsFromCoordinates, "edge")}`;
  return lengthsFromCoordinates > 0 ? total + derived : total;
}

function overview(summary: NetworkSummary): Cell[][] {
  const { format, encoding, repeatedLabels } = summary;
  const labels = repeatedLabels.slice(0, LISTED_LABELS).map(quote).join(", ");
  const more = repeatedLabels.length - LISTED_LABELS;
  return [
    ["network", summary.name],
    ["format", format === null ? "built in" : `${format}, ${encoding}`],
    ["nodes", summary.nodes],
    ["edges", summary.edges],
    ["components", summary.components],
    ["isolated nodes", summary.isolatedNodes],
    ["parallel edges", summary.parallelEdges],
    ["repeated labels", more > 0 ? `${labels} and ${more} more` : labels || "none"],
    ["coordinates", `${summary.nodesWithCoordinates} of ${formatCount(summary.nodes, "node")}`],
    ["length", lengthText(summary)],
  ];
}

function attributeTable({ reading }: Network): string {
  const rows = (reading?.attributes ?? []).map(({ on, name, usedAs, count }) => [
    name,
    formatCount(count, on),
    usedAs ?? "(ignored)",
  ]);
  return rows.length === 0 ? "" : `\n\n${aligned([["attribute", "found on", "used as"], ...rows])}`;
}

/** Shows which names the terminals can be chosen by, and the values as the models get them. */
function listing({ nodes, edges }: Network): string {
  const table = (items: readonly object[], keys: readonly string[]): string => {
    const records = items as readonly Record<string, Cell | { fails: number } | undefined>[];
    const shown = keys.filter((key) => records.some((record) => record[key] !== undefined));
    const rows = records.map((record) =>
      shown.map((key) => {
        const value = record[key] ?? "";
        return typeof value === "object" ? `1 − ${formatNumber(value.fails)}` : value;
      }),
    );
    return `\n\n${aligned([shown, ...rows])}`;
  };
  return (
    table(nodes, ["id", "label", "latitude", "longitude", "x", "y", "reliability", "rate"]) +
    table(edges, ["name", "length", "reliability", "rate", "multiplicity", "initial", "cost"])
  );
}

export const command: Command = {
  usage: "NETWORK [options]",
  positionals: 1,
  options: { list: { help: "also list every node and edge with its values" }, ...READ_OPTIONS },
  async run(args) {
    const network = await loadNetwork(args);
    const summary = summarizeNetwork(network);
    const list = args.has("list") ? { nodes: network.nodes, edges: network.edges } : undefined;
    return {
      json: {
        ...summary,
        attributes: summary.attributes.rows,
        list,
      },
      text: aligned(overview(summary)) + attributeTable(network) + (list ? listing(network) : ""),
      warnings: summary.warnings,
    };
  },
};
