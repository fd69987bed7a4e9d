import type { Network } from "../../network/network.js";
import { shorten } from "../text-width.js";
import { COLORS, INK } from "../theme.js";
import { Labeller } from "./labels.js";
import { layOut, type Room, type Spot } from "./layout.js";
import { BROKEN, type KeyEntry, type Look } from "./looks.js";
import { BAND_OPACITY, type RiskBand } from "./risk-bands.js";
import { emptyScene, type Dot, type Scene, type Stroke } from "./scene.js";
import { strandOffsets, strandPath } from "./strands.js";

/** What is drawn of a network. Each list is in the order of its edges, or of its nodes. */
export interface MapContent {
  readonly network: Network;
  readonly terminals: ReadonlySet<number>;
  readonly given: readonly (Spot | undefined)[];
  readonly edgeLooks: readonly Look[];
  readonly nodeLooks: readonly Look[];
  readonly bands: readonly RiskBand[];
  readonly strands: readonly (readonly boolean[])[];
  readonly edgeLabels: readonly (string | undefined)[];
  readonly nodeLabels: readonly (string | undefined)[];
}

interface Sizes {
  readonly radius: number;
  readonly line: number;
  readonly font: number;
}

const EDGE = "#8c96a0";
const LONGEST_LABEL = 28;
/** No map has room for more, so the rest are not tried. */
const MOST_LABELS = 300;

function usualSize(nodeCount: number): [width: number, height: number] {
  if (nodeCount <= 12) return [480, 260];
  if (nodeCount <= 40) return [640, 440];
  return nodeCount <= 100 ? [760, 640] : [900, 760];
}

function roomFor(nodeCount: number, width?: number, height?: number): Omit<Room, "spacing"> {
  const [wide, high] = usualSize(nodeCount);
  if (width === undefined && height === undefined) {
    return { width: wide, height: high, longestEdge: 115 };
  }
  return {
    width: width ?? wide,
    height: height ?? Math.max(high, width ?? 0),
    longestEdge: Infinity,
  };
}

function sizesFor(nodeCount: number, room: Omit<Room, "spacing">): Sizes {
  const perNode = Math.min(room.width, 2 * room.height) / Math.sqrt(nodeCount);
  if (perNode > 130) return { radius: 6, line: 2, font: 12 };
  return perNode > 70 ? { radius: 4, line: 1.5, font: 10 } : { radius: 2.6, line: 1, font: 9 };
}

function nodeDot(
  look: Look,
  terminal: boolean,
  valued: boolean,
  { radius }: Sizes,
): Omit<Dot, "x" | "y"> {
  const byRole = terminal ? COLORS.orange : COLORS.blue;
  const plain = valued ? "white" : byRole;
  const outline = terminal || valued ? INK : "white";
  return {
    shape: terminal ? "square" : "circle",
    radius: Math.max(
      radius * (1 + 0.7 * (look.weight ?? 0)),
      terminal ? Math.max(4.5, radius * 1.1) : 0,
    ),
    paint: look.broken ? "white" : (look.paint ?? plain),
    outline: look.broken ? BROKEN : outline,
    tip: look.tip,
  };
}

/** Terminals first, then the nodes with the largest values, with coordinates and with the most edges. */
function byInterest({ network, terminals, given, nodeLooks }: MapContent): number[] {
  const scores = nodeLooks.map(
    ({ weight = 0 }, node) => (terminals.has(node) ? 1e6 : 0) + 10 * weight + (given[node] ? 5 : 0),
  );
  for (const { ends } of network.edges) for (const end of ends) scores[end]++;
  return [...scores.keys()].sort((a, b) => scores[b] - scores[a]);
}

/** The strokes of one risk. `middles` are the lines through the middle of each edge. */
function bandStrokes(
  { edges, nodes, paint, tip, ring }: RiskBand,
  middles: readonly { readonly path: readonly Spot[]; readonly clearance: number }[],
  dots: readonly Dot[],
  { line }: Sizes,
): Stroke[] {
  const margin = ring * (1 + line);
  // A value must have the colour that the legend gives it.
  const look = { paint, tip, opacity: typeof paint === "string" ? BAND_OPACITY : 1 };
  const bands = edges.flatMap((edge) => {
    const { path, clearance } = middles[edge];
    const width = 2 * (clearance + margin);
    return path.slice(1).map((to, at) => ({ from: path[at], to, width, ...look }));
  });
  // A stroke without length has only its round ends, which make a disc.
  const halos = nodes.map((node) => {
    const { x, y, radius } = dots[node];
    return { from: { x, y }, to: { x: x + 0.1, y }, width: 2 * (radius + margin + 2), ...look };
  });
  return [...bands, ...halos];
}

/** The scene, its key, and how many of the labels found no room. */
export function networkScene(
  content: MapContent,
  {
    width,
    height,
    seed,
  }: { readonly width?: number; readonly height?: number; readonly seed: number },
): { scene: Scene; key: KeyEntry[]; unlabelled: { edges: number; nodes: number } } {
  const { network, terminals, edgeLooks, nodeLooks, strands } = content;
  const room = roomFor(network.nodes.length, width, height);
  const sizes = sizesFor(network.nodes.length, room);
  const spots = layOut(network, content.given, { ...room, spacing: 3.4 * sizes.radius }, seed);
  const valued = [...edgeLooks, ...nodeLooks].some((look) => look.paint !== undefined);
  const scene = emptyScene();

  const offsets = strandOffsets(
    network.edges,
    strands.map((list) => list.length),
  );
  const spacing = (valued ? 3.6 : 3) * sizes.line;
  const middles = network.edges.map(({ ends: [a, b] }, edge) => {
    const { paint = EDGE, weight, broken, tip } = edgeLooks[edge];
    const width = sizes.line + 3 * (weight ?? 0);
    const paths = offsets[edge].map((offset) => strandPath(spots[a], spots[b], offset * spacing));
    paths.forEach((path, strand) => {
      const dead = broken || !strands[edge][strand];
      const look = dead
        ? { paint: BROKEN, width: 0.7 * sizes.line, dashed: true }
        : { paint, width };
      path.slice(1).forEach((to, at) => scene.strokes.push({ from: path[at], to, ...look, tip }));
    });
    const centre = (offsets[edge][0] + offsets[edge][paths.length - 1]) / 2;
    const path = strandPath(spots[a], spots[b], centre * spacing);
    const [from, to] = path.length > 2 ? path.slice(1) : path;
    return { from, to, path, clearance: ((paths.length - 1) * spacing + width) / 2 };
  });
  const dots = spots.map((spot, node) => ({
    ...spot,
    ...nodeDot(nodeLooks[node], terminals.has(node), valued, sizes),
  }));
  scene.dots.push(...dots);

  const labeller = new Labeller(scene);
  const named = byInterest(content).filter((node) => content.nodeLabels[node]);
  // Among very many nodes, lines to far labels would be taken for edges.
  const reach = network.nodes.length > 100 ? 1 : undefined;
  const labelNode = (node: number): boolean => {
    const text = shorten(content.nodeLabels[node] as string, LONGEST_LABEL);
    const terminal = terminals.has(node);
    return labeller.node(
      dots[node],
      text,
      terminal ? 12 : sizes.font,
      terminal ? undefined : reach,
    );
  };
  const labelEdge = (edge: number): boolean => {
    const { from, to, clearance } = middles[edge];
    const text = shorten(content.edgeLabels[edge] as string, LONGEST_LABEL);
    return labeller.edge(from, to, clearance, text, sizes.font, "#555555");
  };
  const misses = (items: number[], label: (item: number) => boolean): number =>
    items.length - items.slice(0, MOST_LABELS).filter(label).length;
  const ends = misses(
    named.filter((node) => terminals.has(node)),
    labelNode,
  );
  const edges = misses(
    [...middles.keys()].filter((edge) => content.edgeLabels[edge]),
    labelEdge,
  );
  const nodes =
    ends +
    misses(
      named.filter((node) => !terminals.has(node)),
      labelNode,
    );

  // They come first so that they lie under the edges, and only now so that labels may cross them.
  const bands = content.bands.flatMap((band) => bandStrokes(band, middles, dots, sizes));
  scene.strokes.unshift(...bands);

  const key: KeyEntry[] = [];
  const keyDot = (text: string, terminal: boolean, broken: boolean): void => {
    key.push({
      text,
      dot: nodeDot({ broken, tip: "" }, terminal, valued, { ...sizes, radius: 4 }),
    });
  };
  if (terminals.size > 0) keyDot("terminal", true, false);
  if (edgeLooks.some(({ broken }) => broken) || strands.some((list) => list.includes(false))) {
    key.push({ text: "broken", stroke: { paint: BROKEN, width: 1.4, dashed: true } });
  }
  if (nodeLooks.some(({ broken }) => broken)) keyDot("broken node", false, true);
  return { scene, key, unlabelled: { edges, nodes } };
}
