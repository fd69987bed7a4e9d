// Rare failures by random contraction. A part that fails with chance q comes up at an exponential
// time of rate −ln q, its strength, and works if that time is below 1. A sample runs the clock,
// merging nodes, only until what is left is easy. That is solved exactly, and that is where the
// tiny factors come from. Half of the samples also hold a likely cut down, and a weight undoes that.
import { DEFAULT_MEMORY_MB } from "../../../exact/budget.js";
import {
  graphEdge,
  membersOfRisks,
  subgraph,
  type Graph,
  type GraphRisk,
} from "../../../exact/graph.js";
import { splitIntoMeshes } from "../../../exact/reductions/meshes.js";
import { scanGraph } from "../../../exact/scan.js";
import { DisjointSets } from "../../../network/disjoint-sets.js";
import {
  both,
  CERTAIN,
  either,
  IMPOSSIBLE,
  strengthOf,
  type Chance,
} from "../../../numeric/chance.js";
import type { Random } from "../../../numeric/simulation/random.js";
import { CutGuide } from "./cut-guide.js";
import { likelyCutsWithRisks } from "./risk-cuts.js";

/** Draws a pair whose expectation is the chances of working and of failing. */
export type Sampler = (random: Random) => Chance;

/** The largest mesh, in nodes, that a sample solves exactly. */
const EXACT_NODES = 8;
/** Each risk that it shares among its edges can double the work. */
const EXACT_RISKS = 6;
/** Looking for such meshes is slow, so above this many groups it waits until they have halved. */
const FEW_GROUPS = 24;
/** The clock advances in stages, each long enough to merge about this share of the nodes. */
const STAGE_SHARE = 0.4;

function isEasy({ nodes, edges }: Graph<Chance>): boolean {
  if (nodes.length > EXACT_NODES) return false;
  const shared = [...membersOfRisks(edges).values()].filter(({ members }) => members.length > 1);
  return shared.length <= EXACT_RISKS;
}

function solveIfEasy(graph: Graph<Chance>): Chance | undefined {
  const factors = splitIntoMeshes(graph);
  if (!factors) return IMPOSSIBLE;
  if (!factors.graphs.every(isEasy)) return undefined;
  const meshes = factors.graphs.map((mesh) =>
    mesh.nodes.length === 2 && !mesh.edges.some(({ risks }) => risks)
      ? mesh.edges.map(({ value }) => value).reduce(either)
      : scanGraph(mesh, DEFAULT_MEMORY_MB),
  );
  return [...factors.required, ...meshes].reduce(both, CERTAIN);
}

class Contraction {
  private readonly graph: Graph<Chance>;
  private readonly strengths: Float64Array;
  private readonly guide: CutGuide;
  private readonly ends: Int32Array;
  /** Per edge, the parts of its risks. Undefined if no edge has any. */
  private readonly risksOf: readonly number[][] | undefined;
  private readonly terminals: number[];
  private readonly sets: DisjointSets;
  /** Per part: when it comes up. The parts are the edges, the nodes and the risks. */
  private readonly times: Float64Array;
  /** The first `liveCount` are the edges between different groups. */
  private readonly live: Int32Array;
  private liveCount = 0;
  private groups = 0;

  constructor(graph: Graph<Chance>) {
    const { edges, nodes } = graph;
    this.graph = graph;
    const firstRisk = edges.length + nodes.length;
    const risks = [...membersOfRisks(edges).values()].map((risk, at) => ({
      ...risk,
      part: firstRisk + at,
    }));
    const risksOf: number[][] = edges.map(() => []);
    for (const { part, members } of risks) for (const edge of members) risksOf[edge].push(part);
    this.risksOf = risks.length > 0 ? risksOf : undefined;
    this.strengths = Float64Array.from([...edges, ...nodes, ...risks], ({ value }) =>
      strengthOf(value),
    );
    this.guide = new CutGuide(likelyCutsWithRisks(graph, this.strengths, risks));
    this.ends = Int32Array.from(edges.flatMap(({ a, b }) => [a, b]));
    this.terminals = nodes.flatMap(({ terminal }, node) => (terminal ? [node] : []));
    this.sets = new DisjointSets(nodes.length);
    this.times = new Float64Array(this.strengths.length);
    this.live = new Int32Array(edges.length);
  }

  draw(random: Random): Chance {
    this.start(random);
    // At least one merge, or a small network would not be sampled at all.
    let nextTry = Math.min(this.groups - 1, Math.max(FEW_GROUPS, this.groups / 4));
    let clock = 0;
    let rest: Chance | undefined;
    for (;;) {
      const pending = this.advanceTo(clock);
      if (this.connected()) rest = CERTAIN;
      else if (clock === 1 || pending === 0) rest = IMPOSSIBLE;
      else if (this.groups <= nextTry) {
        rest = solveIfEasy(this.remainder(clock));
        nextTry = Math.max(FEW_GROUPS, this.groups / 2);
      }
      if (rest) break;
      clock = Math.min(1, clock + (STAGE_SHARE * this.groups) / pending);
    }
    const weight = this.guide.weight(this.times, clock);
    return { works: weight * rest.works, fails: weight * rest.fails };
  }

  private start(random: Random): void {
    const { strengths, times, live } = this;
    for (let part = 0; part < times.length; part++) {
      times[part] = strengths[part] === Infinity ? 0 : -Math.log(random()) / strengths[part];
    }
    for (const part of this.guide.choose(random)) times[part] = Infinity;
    for (let edge = 0; edge < live.length; edge++) live[edge] = edge;
    this.liveCount = live.length;
    this.groups = this.graph.nodes.length;
    this.sets.reset();
  }

  /** Merges across all that is up by `clock`. Returns the strength of what could still matter. */
  private advanceTo(clock: number): number {
    const { strengths, times, live, ends, sets } = this;
    const firstNode = live.length;
    for (let at = 0; at < this.liveCount; at++) {
      const edge = live[at];
      const a = ends[2 * edge];
      const b = ends[2 * edge + 1];
      const up =
        times[edge] <= clock && times[firstNode + a] <= clock && times[firstNode + b] <= clock;
      if (!up || this.risksOf?.[edge].some((risk) => times[risk] > clock)) continue;
      if (sets.union(a, b)) this.groups--;
    }
    let kept = 0;
    let pending = 0;
    for (let at = 0; at < this.liveCount; at++) {
      const edge = live[at];
      if (sets.find(ends[2 * edge]) === sets.find(ends[2 * edge + 1])) continue;
      live[kept] = edge;
      kept++;
      if (times[edge] > clock) pending += strengths[edge];
    }
    this.liveCount = kept;
    for (let part = firstNode; part < times.length; part++) {
      if (times[part] > clock) pending += strengths[part];
    }
    return pending;
  }

  private connected(): boolean {
    const root = this.sets.find(this.terminals[0]);
    return this.terminals.every((terminal) => this.sets.find(terminal) === root);
  }

  /** The groups and the edges between them, with the chances that the rest of the time leaves. */
  private remainder(clock: number): Graph<Chance> {
    const { strengths, times, ends, sets } = this;
    const chanceOf = (part: number): Chance | undefined => {
      if (times[part] <= clock) return undefined;
      const exponent = -strengths[part] * (1 - clock);
      return { works: -Math.expm1(exponent), fails: Math.exp(exponent) };
    };
    const pendingRisks = (edge: number): GraphRisk<Chance>[] | undefined =>
      this.risksOf?.[edge].flatMap((id) => {
        const value = chanceOf(id);
        return value ? [{ id, value }] : [];
      });
    const edges = Array.from(this.live.subarray(0, this.liveCount), (edge) =>
      graphEdge(
        sets.find(ends[2 * edge]),
        sets.find(ends[2 * edge + 1]),
        chanceOf(edge) ?? CERTAIN,
        pendingRisks(edge),
      ),
    );
    const terminals = new Set(this.terminals.map((terminal) => sets.find(terminal)));
    const nodeAt = (node: number): Graph<Chance>["nodes"][number] => ({
      terminal: terminals.has(node),
      value: chanceOf(this.live.length + node),
    });
    return subgraph(edges, nodeAt, terminals);
  }
}

export function contractionSampler(graph: Graph<Chance>): Sampler {
  const contraction = new Contraction(graph);
  return (random) => contraction.draw(random);
}
