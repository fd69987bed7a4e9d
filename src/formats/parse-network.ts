import { refusal } from "../base/checks.js";
import type { Network } from "../network/network.js";
import type { NodeTable } from "./interpret/assemble.js";
import { checkFileOptions, type NetworkFileOptions, type NetworkFormat } from "./options.js";
import { decodeText } from "./read/decode.js";
import { detectFormat } from "./read/detect.js";
import { inFile, located, type RawGraph } from "./read/raw.js";

/** The options of `parseNetwork`. */
export interface ParseNetworkOptions extends NetworkFileOptions {
  /** The content of a node table: CSV with a column `id`, and the nodes' attributes. */
  readonly nodes?: string | Uint8Array;
}

export interface NamedContent {
  /** What messages call it. */
  readonly fileName: string;
  readonly content: string | Uint8Array;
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
    case "json":
    case "sequence":
      return (await import("./read/json.js")).readJson(text, options.format);
    default:
      return (await import("./read/edge-list.js")).readEdgeList(text, options);
  }
}

async function readNodes(
  { fileName, content }: NamedContent,
  options: NetworkFileOptions,
  warnings: string[],
): Promise<NodeTable> {
  const { interpretNodes } = await import("./interpret/assemble.js");
  const { readNodeTable } = await import("./read/node-table.js");
  return inFile(fileName, () => {
    const decoded = decodeText(content, options.encoding);
    const own = [...decoded.warnings];
    const list = interpretNodes(
      readNodeTable(decoded.text, options.columns?.id, own),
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
  { fileName, content }: NamedContent,
  nodes: NamedContent | undefined,
  name: string,
  options: NetworkFileOptions,
): Promise<Network> {
  const { text, encoding, ...decoded } = inFile(fileName, () =>
    decodeText(content, options.encoding),
  );
  const [[graph, format], { assemble }] = await Promise.all([
    readGraph(text, fileName, options).catch((error: unknown) => {
      throw located(error, fileName);
    }),
    import("./interpret/assemble.js"),
  ]);
  const warnings = [...decoded.warnings];
  const table = nodes && (await readNodes(nodes, options, warnings));
  return assemble(graph, table, { fileName, name, format, encoding, warnings }, options);
}

function named(content: unknown, fileName: string): NamedContent {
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
