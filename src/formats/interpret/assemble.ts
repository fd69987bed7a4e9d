// Makes a Network of what a reader found, by the same rules for every format.
import { InputError } from "../../base/errors.js";
import { rememberSources } from "../../network/attributes/extras.js";
import { Network } from "../../network/network.js";
import type { FileReading } from "../../network/reading.js";
import { STRUCTURE_KEYS, type NetworkFileOptions } from "../options.js";
import { inFile, type RawGraph, type RawList, type RawNode } from "../read/raw.js";
import { missingColumn } from "../table/columns.js";
import { adoptNames } from "./edge-names.js";
import { doubtGraphFields } from "./fields.js";
import { interpret, type Interpretation, type Values } from "./interpret.js";
import { mentionedNodes, NodeIndex } from "./node-index.js";
import { mergeOpposites } from "./opposites.js";
import {
  adoptDegrees,
  adoptPairs,
  checkDegrees,
  detour,
  doubtLengths,
  doubtPlaces,
  followRoutes,
  onEarthIfLengthsAgree,
  signOfMetres,
  type DraftNode,
} from "./positions.js";

export interface NodeList extends Interpretation {
  readonly nodes: readonly DraftNode[];
  /** The fields, such as `pos`, that held a pair of coordinates. */
  readonly pairs: ReadonlySet<string>;
}

export interface NodeTable extends NodeList {
  readonly fileName: string;
}

export function interpretNodes(
  list: RawList<RawNode>,
  fileName: string,
  options: NetworkFileOptions,
  warnings: string[],
): NodeList {
  for (const { id, fields } of list.items) if (String(fields.get("id")) === id) fields.delete("id");
  const read = interpret(list, "node", fileName, options, warnings);
  const nodes = list.items.map(({ id, line }, at) => ({ id, line, values: read.values[at] }));
  checkDegrees(nodes, warnings);
  const pairs = adoptPairs(nodes);
  const attributes = read.attributes.map((field) =>
    pairs.has(field.name) ? { ...field, usedAs: "position" } : field,
  );
  return { ...read, attributes, nodes, pairs };
}

function interpretEdges(
  { edges }: RawGraph,
  fileName: string,
  options: NetworkFileOptions,
  warnings: string[],
): Interpretation {
  // NetworkX numbers parallel edges in "key".
  for (const { fields } of edges.items) {
    if (/^\d+$/.test(String(fields.get("key")))) fields.delete("key");
  }
  const read = interpret(edges, "edge", fileName, options, warnings);
  const unused = read.attributes.filter(({ usedAs }) => !usedAs).map(({ name }) => name);
  const naming = options.columns?.name === null ? undefined : adoptNames(read.values, unused);
  const attributes = read.attributes.map((field) =>
    field.name === naming ? { ...field, usedAs: "name" } : field,
  );
  return { ...read, attributes };
}

/** A column that was asked for and is nowhere would silently leave the defaults in force. */
function checkColumnsFound(
  lists: readonly Interpretation[],
  { columns = {} }: NetworkFileOptions,
): void {
  for (const [key, wanted] of Object.entries(columns)) {
    if (wanted === null || wanted === undefined || STRUCTURE_KEYS.includes(key)) continue;
    if (lists.some(({ assigned }) => assigned.has(key))) continue;
    throw missingColumn(
      key,
      wanted,
      lists.flatMap(({ attributes }) => attributes.map(({ name }) => name)),
    );
  }
}

const MAPS = ["geojson", "kml", "ofds"];

function idleOptions(
  graph: RawGraph,
  { format, fromWorkbook }: FileFacts,
  options: NetworkFileOptions,
  unitAssumed: boolean,
  hasTable: boolean,
): string[] {
  const { columns = {}, header, lengthUnit } = options;
  const notEdgeList = graph.edges.table ? undefined : "the file is not an edge list";
  const isMap = MAPS.includes(format);
  const hasNamedFields = isMap || format === "json";
  const reasons = {
    "The length unit": lengthUnit && !unitAssumed && "no length is without a unit",
    'The option "header"': header !== undefined && notEdgeList,
    "The column for the source or target":
      (columns.source ?? columns.target) && !hasNamedFields && notEdgeList,
    "The column for the id": columns.id && !hasTable && !hasNamedFields && "there is no node table",
    "The delimiter":
      options.delimiter && !graph.edges.table?.delimiter && "the file is not delimited text",
    "The choice of a sheet":
      (options.sheet ?? options.nodeSheet) && !fromWorkbook && "there is no workbook",
    "The encoding": options.encoding && format === "xlsx" && !hasTable && "the file is a workbook",
    "The map's tolerance": options.mapTolerance !== undefined && !isMap && "the file is not a map",
  };
  return Object.entries(reasons).flatMap(([what, why]) =>
    why ? [`${what} has no effect: ${why}.`] : [],
  );
}

/** Times and rates are not converted, so those of one model must all be in one unit. */
function doubtTimeUnits(lists: readonly Interpretation[]): string[] {
  const stated = lists.flatMap(({ timeUnits }) => [...timeUnits]);
  for (const [attribute, unit] of stated) {
    const clash = stated.find(
      ([other, otherUnit]) => other.quantity === attribute.quantity && otherUnit !== unit,
    );
    if (!clash || attribute.quantity.small) continue;
    return [
      `The ${attribute.name} is stated by the ${unit}, and the ${clash[0].name} by the ${clash[1]}. ` +
        "Neither is converted, so give a model one unit of time.",
    ];
  }
  return [];
}

/** An item's values as a `Network` takes them. */
function toInput(values: Values): object {
  if (!values.sources) return values;
  const { sources, ...input } = values;
  if (input.extra) rememberSources(input.extra, sources);
  return input;
}

export interface FileFacts extends Pick<FileReading, "format" | "encoding"> {
  readonly fileName: string;
  /** The network's name, unless the file or the user gives one. */
  readonly name: string;
  readonly warnings: readonly string[];
  /** Whether the network or its node table is in a workbook. */
  readonly fromWorkbook: boolean;
  /** Whether we may have written it. Such a file means what it says, however unlikely that is. */
  readonly mayBeOurs: boolean;
}

function graphName({ about }: RawGraph): string | undefined {
  return String(about?.get("name") ?? about?.get("label") ?? "").trim() || undefined;
}

function build(
  graph: RawGraph,
  table: NodeTable | undefined,
  file: FileFacts,
  options: NetworkFileOptions,
): { network: Network; unitAssumed: boolean; routeRatio?: number } {
  const warnings = [...file.warnings, ...graph.warnings, ...doubtGraphFields(graph.about, options)];
  const own = inFile(file.fileName, () =>
    interpretNodes(graph.nodes, file.fileName, options, warnings),
  );
  adoptDegrees(own.nodes, graph);
  const read = inFile(file.fileName, () => interpretEdges(graph, file.fileName, options, warnings));
  const routeRatio = followRoutes(graph, read.values);
  const lists = table ? [read, own, table] : [read, own];
  inFile(file.fileName, () => checkColumnsFound(lists, options));

  const fromTable = table !== undefined && own.nodes.length === 0;
  const listedNodes = fromTable ? table.nodes : own.nodes;
  const nodes = listedNodes.length > 0 ? listedNodes : mentionedNodes(graph.edges.items, warnings);
  if (nodes.length === 0) {
    throw new InputError(`${file.fileName}: The file has no nodes and no edges.`);
  }
  const index = inFile(fromTable ? table.fileName : file.fileName, () => new NodeIndex(nodes));
  if (table && !fromTable) inFile(table.fileName, () => index.update(table.nodes));

  const among = fromTable ? "the node table" : "the file's list of nodes";
  const listed = inFile(file.fileName, () =>
    graph.edges.items.map(({ source, target, directed, line }, at) => ({
      source: index.find(source, line, among, fromTable).id,
      target: index.find(target, line, among, fromTable).id,
      directed,
      line,
      values: read.values[at],
    })),
  );
  const bothWays = file.mayBeOurs ? undefined : graph.bothWays;
  const edges = mergeOpposites(listed, options.opposite, bothWays, warnings);
  warnings.push(
    ...doubtTimeUnits(lists),
    ...idleOptions(graph, file, options, read.unitAssumed, table !== undefined),
  );

  const input = {
    name: options.name ?? graphName(graph) ?? file.name,
    nodes: nodes.map(({ id, values }) => ({ id, ...toInput(values) })),
    edges: edges.map(({ source, target, values }) => ({ source, target, ...toInput(values) })),
    warnings,
    reading: {
      format: file.format,
      encoding: file.encoding,
      attributes: lists.flatMap(({ attributes }) => attributes),
      edgeLines: edges.filter(({ source, target }) => source !== target).map(({ line }) => line),
    },
  };
  const drawn = inFile(file.fileName, () => new Network(input));
  const network = own.pairs.size > 0 ? onEarthIfLengthsAgree(drawn) : drawn;
  return { network, unitAssumed: read.unitAssumed && options.lengthUnit === undefined, routeRatio };
}

export function assemble(
  graph: RawGraph,
  table: NodeTable | undefined,
  file: FileFacts,
  options: NetworkFileOptions,
): Network {
  const { network, unitAssumed, routeRatio } = build(graph, table, file, options);
  const ratio = unitAssumed ? (routeRatio ?? detour(network)) : undefined;
  const sign = unitAssumed && !file.mayBeOurs && signOfMetres(ratio, graph);
  if (sign) {
    const note = `Read the lengths as metres, since ${sign}. If they are not, give --length-unit (the option "lengthUnit").`;
    const noted = { ...file, warnings: [...file.warnings, note] };
    return assemble(graph, table, noted, { ...options, lengthUnit: "m" });
  }
  const doubts = [...doubtPlaces(network), ...(unitAssumed ? doubtLengths(network, ratio) : [])];
  return doubts.length === 0
    ? network
    : new Network({ ...network, warnings: [...network.warnings, ...doubts] });
}
