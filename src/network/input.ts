// What a network is made from, and the checks that each of its nodes and edges must pass.
import { refusal } from "../base/checks.js";
import { InputError, LimitError, quote } from "../base/errors.js";
import { suggestNearest } from "../base/suggest.js";
import { checkAttributes } from "./attributes/check.js";
import {
  ATTRIBUTES_ON,
  type NodeAttributeKey,
  type PartAttributes,
  type Position,
} from "./attributes/declarations.js";
import type { Part } from "./part.js";
import type { FileReading } from "./reading.js";

/** A node as given to a `Network`. */
export interface NodeInput extends Pick<PartAttributes, NodeAttributeKey>, Position {
  readonly id: string;
  /** The name that people use. Labels may repeat; ids may not. */
  readonly label?: string;
  readonly extra?: Part["extra"];
}

/** An undirected edge as given to a `Network`, between two node ids. */
export interface EdgeInput extends PartAttributes {
  readonly source: string;
  readonly target: string;
  /** The edge's name is by default its ends, as in "Delft–Leiden". */
  readonly name?: string;
  readonly extra?: Part["extra"];
}

/** What a `Network` is made from. */
export interface NetworkInput {
  readonly name?: string;
  /** If left out, the nodes are those that the edges mention. */
  readonly nodes?: readonly (NodeInput | string)[];
  readonly edges: readonly (EdgeInput | readonly [string, string])[];
  /** What a reader of a file wants the user to know. */
  readonly warnings?: readonly string[];
  /** Set by the readers of files. */
  readonly reading?: FileReading;
}

/** The most nodes, and the most edges. Reading that many must fit in a heap of 2 GB. */
export const LARGEST_NETWORK = 250_000;

export const NETWORK_KEYS = ["name", "nodes", "edges", "warnings", "reading"];

/** The `name` of a node and the `ends` of an edge are ours, and come back with every copy of one. */
const ITEM_KEYS = {
  node: new Set(["id", "name", "extra", ...ATTRIBUTES_ON.node.map(({ key }) => key)]),
  edge: new Set(["source", "target", "ends", "extra", ...ATTRIBUTES_ON.edge.map(({ key }) => key)]),
};

export function checkNetworkSize(count: number, things: string): void {
  if (count <= LARGEST_NETWORK) return;
  throw new LimitError(`The network has ${count} ${things}, past the limit of ${LARGEST_NETWORK}.`);
}

function checkItem(
  item: object,
  known: ReadonlySet<string>,
  owner: () => string,
  doubts: string[],
): void {
  for (const key in item) {
    if (known.has(key)) continue;
    const hint = `${suggestNearest(key, known)} Attributes of your own go in "extra".`;
    throw new InputError(`The attribute ${quote(key)} of ${owner()} is unknown.${hint}`);
  }
  checkAttributes(item, owner, doubts);
}

export function toEdgeInput(
  edge: NetworkInput["edges"][number],
  index: number,
  doubts: string[],
): EdgeInput {
  if (Array.isArray(edge) && edge.slice(2).some((entry) => entry !== undefined)) {
    throw new InputError(
      `Edge ${index + 1} has ${edge.length} entries, but a pair holds only its two ends. Say what ` +
        `${quote(edge.at(2))} is, as in { source: "a", target: "b", reliability: 0.5 }.`,
    );
  }
  const input = (Array.isArray(edge) ? { source: edge[0], target: edge[1] } : edge) as EdgeInput;
  for (const end of ["source", "target"] as const) {
    if (typeof input?.[end] === "string") continue;
    throw refusal(input?.[end], `The ${end} of edge ${index + 1}`, "a node's id, as text");
  }
  checkItem(
    input,
    ITEM_KEYS.edge,
    () => `edge ${quote(input.source)}–${quote(input.target)}`,
    doubts,
  );
  return input;
}

export function toNodeInput(node: NodeInput | string, index: number, doubts: string[]): NodeInput {
  const input = typeof node === "string" ? { id: node } : node;
  if (typeof input?.id !== "string" || input.id === "") {
    throw refusal(input?.id, `The id of node ${index + 1}`, "text that is not empty");
  }
  checkItem(input, ITEM_KEYS.node, () => `node ${quote(input.id)}`, doubts);
  return input;
}

/** What a callback of `mapEdges` or `mapNodes` returned. `condition && { … }` may be falsy. */
export function checkChange<Change>(
  change: Change,
  caller: string,
  { name }: { name: string },
): Change {
  const isObject =
    typeof change === "object" && !Array.isArray(change) && !(change instanceof Promise);
  if (!change || isObject) return change;
  const what = `What the function of ${caller} returned for ${quote(name)}`;
  throw refusal(
    change,
    what,
    "an object of the values to change, as in () => ({ reliability: 0.9 })",
  );
}
