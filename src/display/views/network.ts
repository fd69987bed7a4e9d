import { Table } from "../../base/table.js";
import { countBlocks } from "../../charts/map/block-drawing.js";
import { givenSpots } from "../../charts/map/layout.js";
import { networkMap, tooLargeToDraw } from "../../charts/map/network-map.js";
import type { NetworkSummary } from "../../formats/summary.js";
import { BlockDiagram } from "../../network/block-diagram.js";
import { Network, Route } from "../../network/network.js";
import { formatCount } from "../../numeric/format.js";
import { viewOfClass, type Section, type View } from "../view.js";

function mapSections(subject: Network | Route, network: Network): Section[] {
  const { nodes, edges } = network;
  const size = `${formatCount(nodes.length, "node")}, ${formatCount(edges.length, "edge")}`;
  const limit = tooLargeToDraw(network);
  if (limit || nodes.length === 0) return [`${subject.name}: ${size}. ${limit ?? ""}`.trimEnd()];
  const placeless = givenSpots(network).filter((spot) => spot === undefined).length;
  const partly = placeless > 0 && placeless < nodes.length;
  const subtitle = partly
    ? `${size}; ${placeless} without coordinates placed near their neighbours`
    : size;
  return [networkMap(subject, { title: subject.name, subtitle })];
}

function diagramSections(diagram: BlockDiagram): Section[] {
  const limit = tooLargeToDraw(diagram);
  if (limit) return [`A ${diagram.name}. ${limit}`];
  const repeats = countBlocks(diagram) > diagram.parts.length;
  return [
    networkMap(diagram, repeats ? { subtitle: "Blocks with the same name are one part." } : {}),
  ];
}

function isSummary(value: unknown): value is NetworkSummary {
  const candidate = value as Partial<NetworkSummary> | null | undefined;
  return candidate?.attributes instanceof Table && typeof candidate.components === "number";
}

function summarySections(summary: NetworkSummary): Section[] {
  const { format, encoding, repeatedLabels, totalLength, attributes } = summary;
  const facts = {
    name: summary.name,
    format: format && [format, encoding].filter(Boolean).join(", "),
    nodes: summary.nodes,
    "nodes with coordinates": summary.nodesWithCoordinates,
    "isolated nodes": summary.isolatedNodes,
    "repeated labels": repeatedLabels.map((label) => JSON.stringify(label)).join(", ") || "none",
    components: summary.components,
    edges: summary.edges,
    "parallel edges": summary.parallelEdges,
    ...(summary.risks && { "shared risks": summary.risks }),
    "lengths from coordinates": summary.lengthsFromCoordinates,
    "edges without a length": summary.edgesWithoutLength,
    "total length (km)": totalLength,
  };
  const table = new Table(Object.entries(facts).map(([fact, value]) => ({ fact, value })));
  return attributes.rows.length > 0 ? [table, attributes] : [table];
}

export const views: readonly View[] = [
  viewOfClass(Network, (network) => mapSections(network, network)),
  viewOfClass(Route, (route) => mapSections(route, route.network)),
  viewOfClass(BlockDiagram, diagramSections),
  (value: unknown): Section[] | undefined =>
    isSummary(value) ? summarySections(value) : undefined,
];
