import { checkChoice, checkOptions, refusal } from "../base/checks.js";
import { InputError, quote } from "../base/errors.js";
import { Network } from "../network/network.js";
import { checkPath } from "./read-network.js";
import { formatOfExtension } from "./read/detect.js";

/** The options of `writeNetwork`. */
export interface WriteNetworkOptions {
  /** The format is by default that of the path's extension. "json" is node-link JSON. */
  readonly format?: "graphml" | "json" | "csv";
  /**
   * For CSV, the path of the node table. Without one, edges name their ends by label and take
   * their lengths from the coordinates, and a network whose nodes matter to a result is refused.
   */
  readonly nodes?: string;
}

export const WRITTEN_FORMATS = ["graphml", "json", "csv"] as const;

export function formatToWrite(
  path: string,
  asked: string | undefined,
): (typeof WRITTEN_FORMATS)[number] {
  if (asked !== undefined) return checkChoice(asked, "The format to write", WRITTEN_FORMATS);
  const format = WRITTEN_FORMATS.find((known) => known === formatOfExtension(path));
  if (format) return format;
  throw new InputError(
    `Cannot tell which format to write to ${quote(path)}. End the name in .graphml, .json or ` +
      '.csv, or give the option "format" (--output-format).',
  );
}

/** Writes a network as GraphML, node-link JSON or CSV, with every digit of its values. */
export async function writeNetwork(
  network: Network,
  path: string,
  options: WriteNetworkOptions = {},
): Promise<void> {
  if (!(network instanceof Network)) throw refusal(network, "The network to write", "a Network");
  checkOptions(options, "writeNetwork", ["format", "nodes"]);
  const format = formatToWrite(checkPath(path, "The file to write"), options.format);
  const { checkWritable, writeAtomically } = await import("./atomic-write.js");
  if (options.nodes !== undefined && format !== "csv") {
    throw new InputError(`A node table goes only with CSV: ${quote(path)} holds the nodes itself.`);
  }
  if (format === "graphml") {
    return writeAtomically(path, (await import("./write/graphml.js")).toGraphml(network));
  }
  if (format === "json") {
    return writeAtomically(path, (await import("./write/node-link.js")).toNodeLink(network));
  }
  const { toEdgeList, toNodeTable, withoutNodeTable } = await import("./write/csv.js");
  if (options.nodes === undefined) {
    return writeAtomically(path, toEdgeList(withoutNodeTable(network)));
  }
  const { resolve } = await import("node:path");
  if (resolve(checkPath(options.nodes, 'The option "nodes"')) === resolve(path)) {
    throw new InputError(`The edges and the nodes cannot both go to ${quote(path)}.`);
  }
  const edges = toEdgeList(network);
  // One file must not be replaced if the other cannot be.
  await checkWritable(path);
  await writeAtomically(options.nodes, toNodeTable(network));
  await writeAtomically(path, edges);
}
