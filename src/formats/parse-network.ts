import { refusal } from "../base/checks.js";
import { InputError } from "../base/errors.js";
import type { Network } from "../network/network.js";
import type { NodeTable } from "./interpret/assemble.js";
import { checkFileOptions, type NetworkFileOptions, type NetworkFormat } from "./options.js";
import { decodeText, isArchive } from "./read/decode.js";
import { detectFormat, mayBeOurs } from "./read/detect.js";
import { inFile, rethrowIn, type RawGraph } from "./read/raw.js";
import type { NamedGrid } from "./table/table.js";

/** The options of `parseNetwork`. */
export interface ParseNetworkOptions extends NetworkFileOptions {
  /** The content of a node table: CSV or a workbook, with a column `id`, and the nodes' attributes. */
  readonly nodes?: string | Uint8Array;
}

export interface NamedContent {
  /** What messages call it. */
  readonly fileName: string;
  readonly content: string | Uint8Array;
}

/** What a file holds. */
interface Contents {
  readonly graph: RawGraph;
  readonly format: NetworkFormat;
  /** What messages call the place of the graph: the file, or one of its sheets. */
  readonly fileName: string;
  readonly encoding: string | null;
  readonly warnings: readonly string[];
  readonly mayBeOurs: boolean;
  /** A table of nodes in the same workbook. */
  readonly nodes?: NamedGrid;
}

/** Each reader loads on first use, so that a command pays only for its own file's parser. */
async function readGraph(
  text: string,
  fileName: string,
  options: NetworkFileOptions,
): Promise<[RawGraph, NetworkFormat]> {
  const format = options.format ?? detectFormat(text, fileName);
  switch (format) {
    case "graphml":
      return [await (await import("./read/graphml.js")).readGraphml(text), format];
    case "gml":
      return [await (await import("./read/gml.js")).readGml(text), format];
    case "gexf":
      return [await (await import("./read/gexf.js")).readGexf(text), format];
    case "sndlib":
      return [await (await import("./read/sndlib.js")).readSndlib(text), format];
    case "kml":
      return [await (await import("./map/kml.js")).readKml(text, options), format];
    case "dimacs":
      return [(await import("./read/dimacs.js")).readDimacs(text), format];
    case "json":
    case "sequence":
    case "geojson":
    case "ofds":
    case "gnpy":
      return (await import("./json/json.js")).readJson(text, options);
    case "xlsx":
      throw new InputError("The content is text, so it is not an Excel workbook.");
    default: {
      const layout = format === "csv" ? options : { ...options, format };
      return (await import("./read/edge-list.js")).readEdgeList(text, layout);
    }
  }
}

async function readText(
  { fileName, content }: NamedContent,
  options: NetworkFileOptions,
): Promise<Contents> {
  const { text, encoding, warnings } = inFile(fileName, () =>
    decodeText(content, options.encoding),
  );
  const [graph, format] = await readGraph(text, fileName, options).catch(rethrowIn(fileName));
  return { graph, format, fileName, encoding, warnings, mayBeOurs: mayBeOurs(text) };
}

async function readContents(file: NamedContent, options: NetworkFileOptions): Promise<Contents> {
  const { fileName, content } = file;
  if (!isArchive(content)) return readText(file, options);
  const { mapIn } = await import("./workbook/archive.js");
  const map = inFile(fileName, () => mapIn(content));
  if (map) return readText({ fileName, content: map }, options);
  const { readWorkbook } = await import("./read/workbook.js");
  return { ...(await readWorkbook(content, fileName, options)), encoding: null, mayBeOurs: false };
}

async function splitNodes(
  { fileName, content }: NamedContent,
  options: NetworkFileOptions,
): Promise<NamedGrid> {
  if (isArchive(content)) {
    return (await import("./read/workbook.js")).readNodeSheet(content, fileName, options);
  }
  const { splitNodeTable } = await import("./read/node-table.js");
  return inFile(fileName, () => {
    const { text, warnings } = decodeText(content, options.encoding);
    return { fileName, warnings, grid: splitNodeTable(text, options.columns?.id) };
  });
}

async function readNodes(
  { fileName, grid, ...table }: NamedGrid,
  options: NetworkFileOptions,
  warnings: string[],
): Promise<NodeTable> {
  const { interpretNodes } = await import("./interpret/assemble.js");
  const { readNodeTable } = await import("./read/node-table.js");
  return inFile(fileName, () => {
    const own = [...table.warnings];
    const list = interpretNodes(
      readNodeTable(grid, options.columns?.id, own),
      fileName,
      options,
      own,
    );
    warnings.push(...own.map((warning) => `${fileName}: ${warning}`));
    return { ...list, fileName };
  });
}

/** `name` is the network's, unless the file or the options give one. */
export async function parseFiles(
  file: NamedContent,
  nodeFile: NamedContent | undefined,
  name: string,
  options: NetworkFileOptions,
): Promise<Network> {
  // A file of nodes takes the place of any that the network's own workbook has.
  const [{ graph, nodes: ownNodes, ...contents }, { assemble }] = await Promise.all([
    readContents(file, nodeFile ? { ...options, nodeSheet: null } : options),
    import("./interpret/assemble.js"),
  ]);
  const warnings = [...contents.warnings];
  const nodes = nodeFile ? await splitNodes(nodeFile, options) : ownNodes;
  const table = nodes && (await readNodes(nodes, options, warnings));
  const fromWorkbook = [file, nodeFile].some((one) => one && isArchive(one.content));
  return assemble(graph, table, { ...contents, name, warnings, fromWorkbook }, options);
}

export function named(content: unknown, fileName: string): NamedContent {
  if (typeof content === "string") return { fileName, content };
  // `instanceof` fails for an array that another realm made, such as a notebook's cell.
  if (!ArrayBuffer.isView(content)) throw refusal(content, fileName, "text or a Uint8Array");
  return {
    fileName,
    content: new Uint8Array(content.buffer, content.byteOffset, content.byteLength),
  };
}

/** Reads a network from a file's text or bytes, as `readNetwork` does, without file access. */
export async function parseNetwork(
  content: string | Uint8Array,
  options: ParseNetworkOptions = {},
): Promise<Network> {
  checkFileOptions(options, "parseNetwork");
  const nodes = options.nodes === undefined ? undefined : named(options.nodes, "The node table");
  return parseFiles(named(content, "The network"), nodes, "network", options);
}
