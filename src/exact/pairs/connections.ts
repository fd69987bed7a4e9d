// The chances that two nodes are connected, given that both work. Every other node works with the
// chance that it has in the graph. The pieces are solved one by one, and multiplied along the way.
import { trackProgress } from "../../base/progress.js";
import { both, CERTAIN, IMPOSSIBLE, type Chance } from "../../numeric/chance.js";
import type { Graph } from "../graph.js";
import { decisionsOf } from "./decisions.js";
import { piecesOf, type Piece } from "./pieces.js";
import { expectedGroups, sweepAll, sweepRow } from "./sweep.js";

/** A piece, and the one of its nodes at which a path from the source comes in. */
interface Entry {
  readonly piece: number;
  readonly node: number;
}

/** The chances from one node of a piece to each of its nodes. */
type Rows = (node: number) => readonly Chance[];

/** For each node, the pieces that it is in. */
function entriesOf({ nodes }: Graph<Chance>, pieces: readonly Piece[]): Entry[][] {
  const entries: Entry[][] = nodes.map(() => []);
  pieces.forEach(({ members }, piece) => {
    members.forEach((member, node) => entries[member].push({ piece, node }));
  });
  return entries;
}

/** The pieces that the source can reach, each after the one that leads to it. */
function outwardFrom(source: number, pieces: readonly Piece[], entries: Entry[][]): Entry[] {
  const order = [...entries[source]];
  for (const { piece, node } of order) {
    pieces[piece].members.forEach((member, at) => {
      if (at === node) return;
      for (const entry of entries[member]) if (entry.piece !== piece) order.push(entry);
    });
  }
  return order;
}

/** Solves pieces for paths that come in at `node`, or without one at any node. */
function solve(wanted: readonly { graph: Graph<Chance>; node?: number }[], memory: number): Rows[] {
  // All are ordered before any is scanned, so that a piece out of reach is refused at once.
  const plans = wanted.map(({ graph, node }) => {
    const targets = node === undefined ? graph.nodes.length : 1;
    return graph.edges.length > 1 ? decisionsOf(graph, targets) : [];
  });
  const total = plans.reduce((sum, plan) => sum + expectedGroups(plan), 1);
  const progress = trackProgress("Exact pairs");
  let finished = 0;
  try {
    return wanted.map(({ graph, node: source }, at): Rows => {
      if (graph.edges.length === 1) return () => [graph.edges[0].value, graph.edges[0].value];
      const rows: Chance[][] = [];
      for (const node of source === undefined ? graph.nodes.keys() : [source]) {
        rows[node] = graph.nodes.map(() => CERTAIN);
      }
      const answer = (one: number, other: number, chance: Chance): void => {
        if (rows[one]) rows[one][other] = chance;
        if (rows[other]) rows[other][one] = chance;
      };
      const work = expectedGroups(plans[at]);
      const report = (done: number): void => progress((finished + done * work) / total);
      if (source === undefined) sweepAll(plans[at], memory, answer, report);
      else sweepRow(plans[at], source, memory, answer, report);
      finished += work;
      return (node) => rows[node];
    });
  } finally {
    progress(1);
  }
}

function multiplyOutward(
  { nodes }: Graph<Chance>,
  source: number,
  steps: readonly { members: readonly number[]; node: number; row: readonly Chance[] }[],
): Chance[] {
  const chances = nodes.map((_, node) => (node === source ? CERTAIN : IMPOSSIBLE));
  for (const { members, node, row } of steps) {
    const gate = members[node];
    const passed = gate === source ? CERTAIN : both(chances[gate], nodes[gate].value ?? CERTAIN);
    members.forEach((member, at) => {
      if (at !== node) chances[member] = both(passed, row[at]);
    });
  }
  return chances;
}

/** The chances from one node to each. Throws a `BudgetError` past `memory` MB. */
export function connectionsFrom(graph: Graph<Chance>, source: number, memory: number): Chance[] {
  const pieces = piecesOf(graph);
  const order = outwardFrom(source, pieces, entriesOf(graph, pieces));
  const wanted = order.map(({ piece, node }) => ({ ...pieces[piece], node }));
  const rows = solve(wanted, memory);
  const steps = wanted.map(({ members, node }, at) => ({ members, node, row: rows[at](node) }));
  return multiplyOutward(graph, source, steps);
}

/** Returns a function that gives the same for any node, at no further cost. */
export function allConnections(graph: Graph<Chance>, memory: number): (source: number) => Chance[] {
  const pieces = piecesOf(graph);
  const entries = entriesOf(graph, pieces);
  const rows = solve(pieces, memory);
  return (source) => {
    const steps = outwardFrom(source, pieces, entries).map(({ piece, node }) => ({
      members: pieces[piece].members,
      node,
      row: rows[piece](node),
    }));
    return multiplyOutward(graph, source, steps);
  };
}
