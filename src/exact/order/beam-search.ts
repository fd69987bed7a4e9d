// Looks for the order of nodes whose frontiers hold the fewest states in total. It extends the
// most promising partial orders, one node at a time.
import { randomStream } from "../../numeric/simulation/random.js";
import { expectedStates } from "../budget.js";
import { SLOTS } from "../frontier/frontier.js";
import { NO_CHANGE, OpenRisks, type RiskSpan } from "./open-risks.js";

/** A connected graph without parallel edges. */
export interface Adjacency {
  readonly neighbours: readonly (readonly number[])[];
  /** The terminals that multiply the states. If every node is a terminal, none does. */
  readonly costly: readonly boolean[];
  readonly risks?: readonly RiskSpan[];
}

export interface NodeOrder {
  readonly nodes: readonly number[];
  /** The expected states, summed over the edges. */
  readonly cost: number;
}

interface Trail {
  readonly node: number;
  readonly before: Trail | undefined;
}

interface Prefix {
  readonly trail: Trail | undefined;
  /** Per node: its neighbours still to place, or UNPLACED. */
  readonly open: Int32Array;
  readonly frontier: readonly number[];
  /** Edges from placed nodes to the others. */
  readonly crossing: number;
  readonly terminals: number;
  readonly openRisks: number;
  readonly cost: number;
  /** Identifies the set of placed nodes, whatever their order. */
  readonly signature: number;
  /** No node below it is unplaced. */
  firstUnplaced: number;
  heirs: number;
}

interface Move {
  readonly prefix: Prefix;
  readonly node: number;
  readonly crossing: number;
  readonly openRisks: number;
  readonly cost: number;
  readonly rank: number;
}

const UNPLACED = -1;
/** Listing all neighbours of a larger hub at every step would take quadratic time. */
const HUB_DEGREE = 64;
/** How many more edges a frontier's present size is expected to last for. */
const LOOKAHEAD = 30;

class BeamSearch {
  private readonly graph: Adjacency;
  private readonly signatures: Int32Array;
  private readonly hubs = new Map<number, Set<number>>();
  private readonly risks: OpenRisks | undefined;
  /** Per candidate: its neighbours on the frontier, and those of them that it would retire. */
  private readonly touched: Int32Array;
  private readonly retired: Int32Array;

  constructor(graph: Adjacency) {
    const random = randomStream(0);
    this.graph = graph;
    this.risks = graph.risks?.length ? new OpenRisks(graph.risks) : undefined;
    this.signatures = Int32Array.from(graph.neighbours, () => random() * 2 ** 32);
    this.touched = new Int32Array(graph.neighbours.length);
    this.retired = new Int32Array(graph.neighbours.length);
    graph.neighbours.forEach((list, node) => {
      if (list.length > HUB_DEGREE) this.hubs.set(node, new Set(list));
    });
  }

  run(starts: readonly number[], beamWidth: number): NodeOrder | undefined {
    const open = new Int32Array(this.graph.neighbours.length).fill(UNPLACED);
    const totals = {
      crossing: 0,
      terminals: 0,
      openRisks: 0,
      cost: 0,
      signature: 0,
      firstUnplaced: 0,
      heirs: 0,
    };
    let beam: Prefix[] = [{ trail: undefined, open, frontier: [], ...totals }];
    for (let placed = 0; placed < open.length; placed++) {
      const moves = new Map<number, Move>();
      for (const prefix of beam) {
        for (const node of placed === 0 ? starts : this.candidates(prefix)) {
          this.offer(moves, prefix, node);
        }
      }
      const chosen = best([...moves.values()], beamWidth);
      if (chosen.length === 0) return undefined;
      for (const move of chosen) move.prefix.heirs++;
      beam = chosen.map((move) => this.extend(move));
    }
    const nodes: number[] = [];
    for (let trail = beam[0].trail; trail; trail = trail.before) nodes.push(trail.node);
    return { nodes: nodes.reverse(), cost: beam[0].cost };
  }

  /** The nodes that may come next, with `touched` and `retired` counted for each. */
  private candidates(prefix: Prefix): number[] {
    const { open, frontier } = prefix;
    const found: number[] = [];
    const hubs: number[] = [];
    for (const node of frontier) {
      const neighbours = this.graph.neighbours[node];
      if (neighbours.length > HUB_DEGREE) {
        hubs.push(node);
        continue;
      }
      for (const next of neighbours) {
        if (open[next] !== UNPLACED) continue;
        if (this.touched[next] === 0) found.push(next);
        this.touched[next]++;
        if (open[node] === 1) this.retired[next]++;
      }
    }
    if (found.length === 0) {
      while (open[prefix.firstUnplaced] !== UNPLACED) prefix.firstUnplaced++;
      found.push(prefix.firstUnplaced);
    }
    for (const hub of hubs) {
      for (const next of found) {
        if (!this.hubs.get(hub)?.has(next)) continue;
        this.touched[next]++;
        if (open[hub] === 1) this.retired[next]++;
      }
    }
    return found;
  }

  /** Prices a move, and keeps it if it is the cheapest way yet to its set of nodes. */
  private offer(moves: Map<number, Move>, prefix: Prefix, node: number): void {
    const touched = this.touched[node];
    const retired = this.retired[node];
    this.touched[node] = 0;
    this.retired[node] = 0;
    const onward = this.graph.neighbours[node].length - touched;
    const during = prefix.frontier.length + (retired > 0 ? 0 : 1);
    const { opened, closed } = this.risks?.change(node, prefix.open, UNPLACED) ?? NO_CHANGE;
    const risksDuring = prefix.openRisks + opened;
    if (during + risksDuring > SLOTS) return;
    const openRisks = risksDuring - closed;
    const after = prefix.frontier.length - retired + (onward > 0 ? 1 : 0);
    const terminals = prefix.terminals + (this.graph.costly[node] ? 1 : 0);
    const crossing = prefix.crossing - touched + onward;
    const cost = prefix.cost + touched * expectedStates(during, terminals) * (1 << risksDuring);
    const rank =
      cost + (LOOKAHEAD + crossing) * expectedStates(after, terminals) * (1 << openRisks);
    const signature = prefix.signature ^ this.signatures[node];
    const rival = moves.get(signature);
    if (!rival || rank < rival.rank) {
      moves.set(signature, { prefix, node, crossing, openRisks, cost, rank });
    }
  }

  private extend({ prefix, node, crossing, openRisks, cost }: Move): Prefix {
    prefix.heirs--;
    // The last heir takes the array without a copy, which keeps a beam of one linear.
    const open = prefix.heirs === 0 ? prefix.open : prefix.open.slice();
    open[node] = 0;
    for (const neighbour of this.graph.neighbours[node]) {
      if (open[neighbour] === UNPLACED) open[node]++;
      else open[neighbour]--;
    }
    return {
      trail: { node, before: prefix.trail },
      open,
      frontier: [...prefix.frontier, node].filter((member) => open[member] > 0),
      crossing,
      terminals: prefix.terminals + (this.graph.costly[node] ? 1 : 0),
      openRisks,
      cost,
      signature: prefix.signature ^ this.signatures[node],
      firstUnplaced: prefix.firstUnplaced,
      heirs: 0,
    };
  }
}

/** The `count` moves of lowest rank. Sorting bare numbers is far quicker than sorting the moves. */
function best(moves: Move[], count: number): Move[] {
  if (moves.length <= count) return moves;
  const ranks = new Float64Array(moves.length);
  moves.forEach((move, at) => {
    ranks[at] = move.rank;
  });
  const bar = ranks.sort()[count - 1];
  const tied = moves.filter((move) => move.rank === bar);
  return [...moves.filter((move) => move.rank < bar), ...tied].slice(0, count);
}

/** The best order found, or undefined if every order that it tried outgrew the frontier's slots. */
export function beamSearch(
  graph: Adjacency,
  starts: readonly number[],
  beamWidth: number,
): NodeOrder | undefined {
  return new BeamSearch(graph).run(starts, beamWidth);
}
