// The paths that are worth a search. Where there are few, that is all of them. Otherwise it is the
// shortest ones under many trade-offs between slow links, swaps and noise.
import { LimitError } from "../../../base/errors.js";
import { generationOf, type Path, type Repeaters } from "./repeaters.js";

export const MOST_LINKS = 64;
const FEW_PATHS = 24;
const MOST_VISITS = 20_000;
/** Waiting for two links in place of one takes about this much longer, as a logarithm. */
const SWAP_COST = 0.2;
const NOISE_PRICES = [0, 10, 1e6];
const WAIT_POWERS = [1, 3];
const MOST_SCALES = 12;

interface Hop {
  readonly edge: number;
  readonly to: number;
  /** The link's mean wait in steps. */
  readonly wait: number;
}

export interface Candidates {
  readonly paths: readonly Path[];
  /** Whether there are no others. */
  readonly isComplete: boolean;
}

/** Per node, the links that work and lead to the target or to a repeater that can swap. */
function hopsOf(repeaters: Repeaters, connections: readonly number[]): Hop[][] {
  const hops = repeaters.swapSuccess.map((): Hop[] => []);
  repeaters.ends.forEach(([a, b], edge) => {
    const wait = 1 / generationOf(repeaters, connections, edge);
    const swaps = repeaters.swapSuccess[a] > 0 && repeaters.swapSuccess[b] > 0;
    if (!(wait > 0 && wait < Infinity && swaps)) return;
    hops[a].push({ edge, to: b, wait });
    hops[b].push({ edge, to: a, wait });
  });
  return hops;
}

function extended({ nodes, edges }: Path, { edge, to }: Hop): Path {
  return { nodes: [...nodes, to], edges: [...edges, edge] };
}

/** Undefined if they are many, or one is too long. */
function allPaths(hops: readonly Hop[][]): Path[] | undefined {
  const paths: Path[] = [];
  const open: Path[] = [{ nodes: [0], edges: [] }];
  for (let visits = 0; open.length > 0; visits++) {
    const path = open.pop() as Path;
    if (visits > MOST_VISITS || path.edges.length === MOST_LINKS) return undefined;
    for (const hop of hops[path.nodes[path.edges.length]]) {
      if (!path.nodes.includes(hop.to)) (hop.to === 1 ? paths : open).push(extended(path, hop));
    }
    if (paths.length > FEW_PATHS) return undefined;
  }
  return paths;
}

/** The cheapest path of at most `MOST_LINKS` links, by Bellman and Ford. Costs are positive. */
function cheapestPath(hops: readonly Hop[][], costOf: (hop: Hop) => number): Path | undefined {
  const start = { cost: 0, path: { nodes: [0], edges: [] } as Path };
  const best = new Map([[0, start]]);
  let changed = new Map(best);
  for (let links = 0; links < MOST_LINKS; links++) {
    const next: typeof changed = new Map();
    for (const [node, { cost, path }] of changed) {
      for (const hop of hops[node]) {
        const total = cost + costOf(hop);
        if (total >= (best.get(hop.to)?.cost ?? Infinity)) continue;
        const label = { cost: total, path: extended(path, hop) };
        best.set(hop.to, label);
        if (hop.to !== 1) next.set(hop.to, label);
      }
    }
    changed = next;
  }
  return best.get(1)?.path;
}

function reachesTarget(hops: readonly Hop[][]): boolean {
  const reached = new Set([0]);
  for (const node of reached) for (const { to } of hops[node]) reached.add(to);
  return reached.has(1);
}

/** Waits that run from a quarter of the quickest path's slowest link to the slowest of all. */
function waitScales(hops: readonly Hop[][], quickest: Path): number[] {
  const all = hops.flat();
  const slowest = (some: Hop[]): number => some.reduce((most, { wait }) => Math.max(most, wait), 1);
  const least = slowest(all.filter(({ edge }) => quickest.edges.includes(edge))) / 4;
  const ratio = Math.max(2, ((4 * slowest(all)) / least) ** (1 / MOST_SCALES));
  const count = 1 + Math.ceil(Math.log((4 * slowest(all)) / least) / Math.log(ratio));
  return Array.from({ length: count }, (_, at) => least * ratio ** at);
}

/** `connections` holds the working connections of every edge. */
export function candidatePaths(repeaters: Repeaters, connections: readonly number[]): Candidates {
  const hops = hopsOf(repeaters, connections);
  if (!reachesTarget(hops)) return { paths: [], isComplete: true };
  const all = allPaths(hops);
  if (all) return { paths: all, isComplete: true };
  const quickest = cheapestPath(hops, ({ wait }) => wait);
  if (!quickest) {
    throw new LimitError(
      `Every path has more than ${MOST_LINKS} links, the limit of the search. Choose terminals ` +
        "that lie closer, or build a tree for protocolRate.",
    );
  }

  const { visibilities, swapSuccess, swapNoise } = repeaters;
  const paths = new Map([[quickest.edges.join(), quickest]]);
  for (const scale of waitScales(hops, quickest)) {
    for (const price of NOISE_PRICES) {
      for (const power of WAIT_POWERS) {
        const path = cheapestPath(hops, ({ edge, to, wait }) => {
          const loss = -Math.log(Math.max(1e-9, visibilities[edge] * swapNoise[to]));
          return (wait / scale) ** power + SWAP_COST - Math.log(swapSuccess[to]) + price * loss;
        });
        if (path) paths.set(path.edges.join(), path);
      }
    }
  }
  return { paths: [...paths.values()], isComplete: false };
}
