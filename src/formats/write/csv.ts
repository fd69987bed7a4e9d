import { InputError, quote } from "../../base/errors.js";
import type { Cell } from "../../base/table.js";
import { MODEL_ATTRIBUTES } from "../../network/attributes/declarations.js";
import { outcomeIn } from "../../network/attributes/extras.js";
import { edgeLength } from "../../network/lengths.js";
import { Network } from "../../network/network.js";
import { Numeral, type Value } from "../read/raw.js";
import { toCsv } from "../table/csv-text.js";
import { edgeRecords, nodeRecords, type Records } from "./records.js";

/** Digits that a number cannot hold stay text. They are a probability's, and so need no guard. */
function cell(value: Value | undefined): Cell {
  if (!(value instanceof Numeral)) return value ?? null;
  return String(Number(value.digits)) === value.digits ? Number(value.digits) : value.digits;
}

function table(
  heads: readonly string[],
  keys: readonly string[][],
  { names, rows }: Records,
): string {
  const lines = rows.map((fields, at) => [
    ...keys[at],
    ...names.map((name) => cell(fields.get(name))),
  ]);
  return toCsv([...heads, ...names], lines);
}

/** Cells are trimmed on reading, which must not make two nodes one. */
function checkIds({ nodes }: Network): void {
  const padded = nodes.find(({ id }) => id !== id.trim());
  if (!padded) return;
  throw new InputError(
    `CSV cannot keep the spaces around the id ${quote(padded.id)}. Write GraphML or JSON.`,
  );
}

export function toEdgeList(network: Network): string {
  checkIds(network);
  if (network.edges.length === 0) {
    throw new InputError("The network has no edges to list. Write GraphML or JSON.");
  }
  const ends = network.edges.map(({ source, target }) => [source, target]);
  return table(["source", "target"], ends, edgeRecords(network));
}

export function toNodeTable(network: Network): string {
  return table(
    ["id"],
    network.nodes.map(({ id }) => [id]),
    nodeRecords(network),
  );
}

/**
 * The network as an edge list alone can hold it: nodes go by their names, and edges carry the
 * lengths that coordinates gave. It refuses to lose anything that would change a result.
 */
export function withoutNodeTable(network: Network): Network {
  const { nodes } = network;
  const linked = new Set(network.edges.flatMap((edge) => edge.ends));
  nodes.forEach((node, at) => {
    const mortal = MODEL_ATTRIBUTES.some((attribute) => outcomeIn(node, attribute) !== undefined);
    if (linked.has(at) && !mortal) return;
    throw new InputError(
      `An edge list alone would lose ${mortal ? "the values of" : "the isolated"} node ` +
        `${quote(node.name)}. Name a file for the nodes with the option "nodes" (--output-nodes).`,
    );
  });
  const edges = network.edges.map((edge) => {
    const [source, target] = edge.ends.map((end) => nodes[end].name);
    return { ...edge, source, target, length: edgeLength(network, edge) };
  });
  return new Network({ edges });
}
