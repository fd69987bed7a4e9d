import { forceCollide, forceLink, forceManyBody, forceSimulation, forceX, forceY } from "d3-force";
import type { Network } from "../../network/network.js";
import { median } from "../../numeric/median.js";
import { randomStream, type Random } from "../../numeric/simulation/random.js";
import { extent } from "../scales.js";

/** A place on a drawing, with y pointing down. */
export interface Spot {
  x: number;
  y: number;
}

export interface Room {
  readonly width: number;
  readonly height: number;
  /** The longest that a typical edge may be drawn. */
  readonly longestEdge: number;
  /** The least distance between two nodes. */
  readonly spacing: number;
}

/** The length of an edge for which d3's default forces are tuned. */
const LINK = 30;

/** The longitude at which to cut the globe open: just past the widest stretch without a node. */
function westernEdge(longitudes: readonly number[]): number {
  const sorted = Float64Array.from(longitudes, (longitude) => (longitude + 720) % 360).sort();
  const gaps = sorted.map(
    (value, at) => value - (at > 0 ? sorted[at - 1] : sorted[sorted.length - 1] - 360),
  );
  return sorted[gaps.indexOf(Math.max(...gaps))];
}

/** The nodes' own places: on Earth or on a drawing, whichever more of them have. */
export function givenSpots({ nodes }: Network): (Spot | undefined)[] {
  const pair = (x?: number, y?: number): Spot | undefined =>
    x === undefined || y === undefined ? undefined : { x, y: -y };
  const drawn = nodes.map(({ x, y }) => pair(x, y));
  const degrees = nodes.map(({ longitude, latitude }) => pair(longitude, latitude));
  const known = degrees.filter((spot) => spot !== undefined);
  if (known.length === 0 || known.length < drawn.filter(Boolean).length) return drawn;
  const west = westernEdge(known.map(({ x }) => x));
  const [north, south] = extent(known.map(({ y }) => y));
  const narrowing = Math.cos((((north + south) / 2) * Math.PI) / 180);
  return degrees.map(
    (spot) => spot && { x: ((((spot.x + 720) % 360) - west + 360) % 360) * narrowing, y: spot.y },
  );
}

/**
 * Narrows each wide stretch from west to east that has no node, such as an ocean, so that the
 * crowded parts of a large network get its room. Undefined if there is none.
 */
export function withGapsNarrowed(
  spots: readonly (Spot | undefined)[],
): (Spot | undefined)[] | undefined {
  const known = spots.filter((spot) => spot !== undefined);
  if (known.length <= 60) return undefined;
  const { width, height } = sizeOf(known);
  const xs = known.map(({ x }) => x).sort((a, b) => a - b);
  const gaps = xs.slice(1).map((end, at) => ({ end, size: end - xs[at] }));
  const wide = gaps.filter(({ size }) => size > width / 5);
  if (wide.length === 0 || width < 1.5 * height) return undefined;
  const saved = (x: number): number =>
    wide.reduce((sum, { end, size }) => sum + (x >= end ? size - width / 25 : 0), 0);
  return spots.map((spot) => spot && { x: spot.x - saved(spot.x), y: spot.y });
}

function neighboursOf({ nodes, edges }: Network): number[][] {
  const neighbours = nodes.map((): number[] => []);
  for (const { ends } of edges) for (const at of [0, 1]) neighbours[ends[at]].push(ends[1 - at]);
  return neighbours;
}

/** Hops from `start`; 0 for nodes that it does not reach. */
function hopsFrom(start: number, neighbours: readonly number[][]): number[] {
  const hops = new Map([[start, 0]]);
  for (const [node, count] of hops) {
    for (const next of neighbours[node]) if (!hops.has(next)) hops.set(next, count + 1);
  }
  return neighbours.map((_, node) => hops.get(node) ?? 0);
}

/** Hops from four far-apart nodes give a start that the forces need not untangle. */
function roughSpots(neighbours: readonly number[][]): Spot[] {
  const largest = (score: (node: number) => number): number =>
    [...neighbours.keys()].reduce((best, node) => (score(node) > score(best) ? node : best));
  const hub = hopsFrom(
    largest((node) => neighbours[node].length),
    neighbours,
  );
  const a = hopsFrom(
    largest((node) => hub[node]),
    neighbours,
  );
  const b = hopsFrom(
    largest((node) => a[node]),
    neighbours,
  );
  const c = hopsFrom(
    largest((node) => Math.min(a[node], b[node])),
    neighbours,
  );
  const d = hopsFrom(
    largest((node) => Math.min(a[node], b[node], c[node]) + c[node] / 2),
    neighbours,
  );
  return a.map((_, node) => ({
    x: (LINK * (a[node] - b[node])) / 2,
    y: (LINK * (c[node] - d[node])) / 2,
  }));
}

/** Each node without a place starts at its nearest neighbour with one, else below the rest. */
function startNearKnown(given: readonly (Spot | undefined)[], neighbours: number[][]): Spot[] {
  const spots = new Map(given.flatMap((spot, node) => (spot ? [[node, spot] as const] : [])));
  const [left] = extent([...spots.values()].map(({ x }) => x));
  const [, bottom] = extent([...spots.values()].map(({ y }) => y));
  for (const [node, spot] of spots) {
    for (const next of neighbours[node]) if (!spots.has(next)) spots.set(next, spot);
  }
  return given.map((_, node) => spots.get(node) ?? { x: left, y: bottom + LINK });
}

function typicalEdge(network: Network, spots: readonly (Spot | undefined)[]): number | undefined {
  const lengths = network.edges.map(({ ends }) => {
    const [a, b] = ends.map((end) => spots[end]);
    return a && b ? Math.hypot(a.x - b.x, a.y - b.y) : 0;
  });
  return median(lengths.filter((length) => length > 0));
}

function sizeOf(spots: readonly Spot[]): {
  left: number;
  top: number;
  width: number;
  height: number;
} {
  const [left, right] = extent(spots.map((s) => s.x));
  const [top, bottom] = extent(spots.map((s) => s.y));
  return { left, top, width: right - left, height: bottom - top };
}

/** Turns a drawing so that its long side is level. */
function levelled(spots: readonly Spot[]): Spot[] {
  const mean = (of: (spot: Spot) => number): number =>
    spots.reduce((sum, s) => sum + of(s), 0) / spots.length;
  const cx = mean((s) => s.x);
  const cy = mean((s) => s.y);
  const spread = mean((s) => (s.x - cx) ** 2 - (s.y - cy) ** 2);
  const angle = Math.atan2(2 * mean((s) => (s.x - cx) * (s.y - cy)), spread) / 2;
  const cos = Math.cos(angle);
  const sin = Math.sin(angle);
  return spots.map(({ x, y }) => ({ x: x * cos + y * sin, y: y * cos - x * sin }));
}

/** Lets springs place the nodes that have no place. The others hold still. */
function completed(network: Network, given: readonly (Spot | undefined)[], random: Random): Spot[] {
  const known = given.filter((spot) => spot !== undefined);
  const { width, height } = sizeOf(known);
  const anchored = width + height > 0;
  if (anchored && known.length === given.length) return known;
  const unit = LINK / (typicalEdge(network, given) ?? (width + height) / Math.sqrt(given.length));
  const fixed = given.map((spot) =>
    anchored && spot ? { x: spot.x * unit, y: spot.y * unit } : undefined,
  );
  const neighbours = neighboursOf(network);
  const start = anchored ? startNearKnown(fixed, neighbours) : roughSpots(neighbours);
  const shake = (): number => (random() - 0.5) * LINK * 0.5;
  const nodes = start.map(({ x, y }, node) => ({
    x: x + shake(),
    y: y + shake(),
    fx: fixed[node]?.x,
    fy: fixed[node]?.y,
  }));
  const links = network.edges.map(({ ends: [source, target] }) => ({ source, target }));
  const ticks = nodes.length > 500 ? 100 : 300;
  const push = forceManyBody()
    .strength(anchored ? -15 : -60)
    .distanceMax(anchored ? 3 * LINK : Infinity);
  // A weak pull keeps the pieces of a network in view.
  const pull = anchored ? 0 : 0.02;
  forceSimulation(nodes)
    .stop()
    .randomSource(random)
    .alphaDecay(1 - 0.001 ** (1 / ticks))
    .force("link", forceLink(links).distance(LINK).iterations(2))
    .force("push", push)
    .force("x", forceX().strength(pull))
    .force("y", forceY().strength(pull))
    .tick(ticks);
  return anchored ? nodes : levelled(nodes);
}

/** Each node's place in pixels. Nodes that would hide each other are moved just apart. */
export function layOut(
  network: Network,
  given: readonly (Spot | undefined)[],
  room: Room,
  seed: number,
): Spot[] {
  const random = randomStream(seed);
  const spots = completed(network, given, random);
  const { left, top, width, height } = sizeOf(spots);
  const cap = room.longestEdge / (typicalEdge(network, spots) ?? (Math.max(width, height) || 1));
  const zoom = width + height > 0 ? Math.min(room.width / width, room.height / height, cap) : 1;
  const nodes = spots.map(({ x, y }) => ({ x: (x - left) * zoom, y: (y - top) * zoom }));
  const spacing = Math.min(room.spacing, (typicalEdge(network, nodes) ?? Infinity) * 0.9);
  forceSimulation(nodes)
    .stop()
    .randomSource(random)
    .velocityDecay(0.6)
    .force("apart", forceCollide(spacing / 2))
    .tick(40);
  return nodes.map(({ x, y }) => ({ x, y }));
}
