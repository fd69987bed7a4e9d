import { InputError } from "../../base/errors.js";
import { formatToWrite, writeNetwork, WRITTEN_FORMATS } from "../../formats/write-network.js";
import { isStation } from "../../network/part.js";
import { formatCount } from "../../numeric/format.js";
import type { Command } from "../command.js";
import { loadNetwork } from "../options/network.js";
import { READ_OPTIONS } from "../options/read.js";
import { WRITE_OPTIONS } from "../options/write.js";

export const command: Command = {
  usage: "NETWORK OUTPUT [options]",
  positionals: 2,
  options: {
    ...WRITE_OPTIONS,
    ...READ_OPTIONS,
  },
  async run(args) {
    const path = args.positionals[1];
    if (path === undefined) {
      throw new InputError("Name a network and a file to write: qnr convert in.gml out.graphml");
    }
    const format = formatToWrite(path, args.choice("output-format", WRITTEN_FORMATS));
    const nodes = args.text("output-nodes");
    const network = await loadNetwork(args);
    await writeNetwork(network, path, { format, nodes });

    const files = nodes === undefined ? [path] : [path, nodes];
    const counts = { nodes: network.nodes.length, edges: network.edges.length };
    const warnings: string[] = [];
    const described = network.nodes.some((node) =>
      Object.keys(node).some((key) => key !== "id" && key !== "name"),
    );
    if (format === "csv" && nodes === undefined && described) {
      warnings.push(
        "Only the nodes' names are written. --output-nodes FILE keeps their attributes.",
      );
    }
    if (format === "csv" && nodes === undefined && network.nodes.some(isStation)) {
      warnings.push("Without that table, the midpoint stations will be read as repeaters.");
    }
    return {
      json: { format, files, ...counts },
      text:
        `Wrote ${formatCount(counts.nodes, "node")} and ${formatCount(counts.edges, "edge")} ` +
        `to ${files.join(" and ")}`,
      warnings,
    };
  },
};
