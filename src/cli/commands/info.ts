import { quote } from "../../base/errors.js";
import type { Cell } from "../../base/table.js";
import { summarizeNetwork, type NetworkSummary } from "../../formats/summary.js";
import type { Attribute, PartKind } from "../../network/attributes/attribute.js";
import { ATTRIBUTES_ON, MODEL_ATTRIBUTES } from "../../network/attributes/declarations.js";
import { outcomeIn } from "../../network/attributes/extras.js";
import type { Network } from "../../network/network.js";
import type { Chance } from "../../numeric/chance.js";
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
    ["format", format === null ? "built in" : [format, encoding].filter(Boolean).join(", ")],
    ["nodes", summary.nodes],
    ["edges", summary.edges],
    ["components", summary.components],
    ["isolated nodes", summary.isolatedNodes],
    ["parallel edges", summary.parallelEdges],
    ...(summary.risks ? [["shared risks", summary.risks]] : []),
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

function cellOf(outcome: unknown): Cell {
  if (outcome instanceof Error) return "(unreadable)";
  if (Array.isArray(outcome)) return outcome.join("|");
  if (typeof outcome !== "object") return (outcome as Cell | undefined) ?? "";
  return `1 − ${formatNumber((outcome as Chance).fails)}`;
}

/** For each attribute with a cell that its model will refuse, the first such cell. */
function unreadableCells({ nodes, edges }: Network): string[] {
  const items = [...edges, ...nodes].filter(({ extra }) => extra !== undefined);
  return MODEL_ATTRIBUTES.flatMap((attribute) => {
    for (const item of items) {
      const outcome = outcomeIn(item, attribute);
      if (outcome instanceof Error) {
        return `${outcome.message} A model that needs it will refuse it.`;
      }
    }
    return [];
  });
}

/** An edge or node with every attribute as a plain member, also those that stay in `extra`. */
function withAllValues(item: object): object {
  const values = MODEL_ATTRIBUTES.map((attribute) => [attribute.key, outcomeIn(item, attribute)]);
  const readable = values.filter(([, value]) => value !== undefined && !(value instanceof Error));
  return { ...item, ...Object.fromEntries(readable) };
}

/** Shows which names the terminals can be chosen by, and the values as the models get them. */
function listing({ nodes, edges }: Network): string {
  const table = (items: readonly object[], kind: PartKind): string => {
    const isPresent = (attribute: Attribute): boolean =>
      items.some((item) => outcomeIn(item, attribute) !== undefined);
    const shown = ATTRIBUTES_ON[kind].filter(isPresent);
    const rows = items.map((item) => shown.map((attribute) => cellOf(outcomeIn(item, attribute))));
    const lines = [shown.map(({ name }) => name), ...rows];
    const ids = ["id", ...nodes.map(({ id }) => id)];
    return `\n\n${aligned(kind === "node" ? lines.map((line, at) => [ids[at], ...line]) : lines)}`;
  };
  return table(nodes, "node") + table(edges, "edge");
}

/** Each risk with the names of its members. */
function membersOfRisks({ risks, nodes, edges }: Network): { name: string; members: string[] }[] {
  return risks.map((risk) => {
    const members = [...risk.edges.map((at) => edges[at]), ...risk.nodes.map((at) => nodes[at])];
    return { name: risk.name, members: members.map(({ name }) => name) };
  });
}

function riskListing(network: Network): string {
  const rows = membersOfRisks(network).map(({ name, members }) => [name, members.join(", ")]);
  return rows.length === 0 ? "" : `\n\n${aligned([["risk", "members"], ...rows])}`;
}

export const command: Command = {
  usage: "NETWORK [options]",
  positionals: 1,
  options: { list: { help: "also list every node, edge and risk" }, ...READ_OPTIONS },
  async run(args) {
    const network = await loadNetwork(args);
    const summary = summarizeNetwork(network);
    const list = args.has("list")
      ? {
          nodes: network.nodes.map(withAllValues),
          edges: network.edges.map(withAllValues),
          ...(summary.risks && { risks: membersOfRisks(network) }),
        }
      : undefined;
    return {
      json: {
        ...summary,
        attributes: summary.attributes.rows,
        list,
      },
      text:
        aligned(overview(summary)) +
        attributeTable(network) +
        (list ? listing(network) + riskListing(network) : ""),
      warnings: [...summary.warnings, ...unreadableCells(network)],
    };
  },
};
