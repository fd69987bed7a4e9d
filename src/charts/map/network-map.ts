import { checkOptions, refusal } from "../../base/checks.js";
import { InputError, LimitError, quote } from "../../base/errors.js";
import { BlockDiagram } from "../../network/block-diagram.js";
import { Network, Route, type NetworkEdge, type NetworkNode } from "../../network/network.js";
import type { Part } from "../../network/part.js";
import { checkSystem, type System } from "../../network/system.js";
import { formatCount } from "../../numeric/format.js";
import { checkSeed } from "../../numeric/simulation/random.js";
import type { Chart } from "../chart.js";
import { cellLabel } from "../columns.js";
import { checkFigure, FIGURE_OPTIONS, heading, themedChart, type FigureOptions } from "../spec.js";
import { blockScene, countBlocks, MOST_BLOCKS } from "./block-drawing.js";
import { givenSpots, withGapsNarrowed } from "./layout.js";
import { addKey, LOOK_OPTIONS, partLooks, type Looks, type PartLookOptions } from "./looks.js";
import { networkScene } from "./network-drawing.js";
import { riskBands, withMembers } from "./risk-bands.js";
import { sceneBounds, sceneSpec, type Scene } from "./scene.js";
import { strandsOf, type EdgeConnections } from "./strands.js";

/** The options of `networkMap`. The width and height bound the nodes; labels may reach past them. */
export interface MapOptions extends FigureOptions, PartLookOptions {
  /** Which nodes show their names, or each one's label. By default all that there is room for. */
  readonly nodeLabels?:
    boolean | "terminals" | ((node: NetworkNode) => string | number | undefined);
  /** Whether edges show their names, or each one's label. By default, up to 15 with names of their own. */
  readonly edgeLabels?: boolean | ((edge: NetworkEdge) => string | number | undefined);
  /** Parallel connections to draw in each edge, up to 16. By default a small network's multiplicities. */
  readonly connections?:
    EdgeConnections | ((edge: NetworkEdge, index: number) => EdgeConnections | undefined);
  /** Whether to show the shared risks, or the names of those to show. Up to six get a colour each. */
  readonly risks?: boolean | readonly string[];
  /** Whether to explain the symbols under the map. By default, unless it is under 250 pixels wide. */
  readonly key?: boolean;
  /** With `false`, springs place all nodes, as they do those without coordinates. */
  readonly coordinates?: boolean;
  /** The seed of the springs' start. By default 1. */
  readonly seed?: number;
}

const MOST_MAP_NODES = 2000;
const MOST_MAP_EDGES = 5000;

const NETWORK_OPTIONS = ["nodeLabels", "edgeLabels", "connections", "risks", "coordinates", "seed"];

/** Why something is too large to draw, if it is. */
export function tooLargeToDraw(subject: Network | BlockDiagram): string | undefined {
  if (subject instanceof BlockDiagram) {
    return countBlocks(subject) > MOST_BLOCKS
      ? `A drawing has at most ${MOST_BLOCKS} blocks.`
      : undefined;
  }
  if (subject.nodes.length <= MOST_MAP_NODES && subject.edges.length <= MOST_MAP_EDGES) {
    return undefined;
  }
  return `A map has at most ${formatCount(MOST_MAP_NODES, "node")} and ${formatCount(MOST_MAP_EDGES, "edge")}.`;
}

function labelsOf<Item extends { name: string }>(
  items: readonly Item[],
  choice: unknown,
  option: string,
): (string | undefined)[] {
  if (typeof choice === "boolean") return items.map(({ name }) => (choice ? name : undefined));
  if (typeof choice !== "function") {
    throw refusal(choice, `The option "${option}"`, "true, false or a function");
  }
  return items.map((item) => {
    const label = choice(item) ?? undefined;
    return label === undefined ? undefined : cellLabel(label, 3);
  });
}

function finish(
  scene: Scene,
  looks: Looks,
  options: MapOptions,
  description: string,
  warnings: string[] = [],
): Chart {
  const { top, bottom } = sceneBounds(scene);
  if (options.key ?? (options.width ?? Infinity) >= 250) addKey(scene, looks.key);
  const ramp = looks.ramp?.(Math.round(Math.min(220, Math.max(80, bottom - top - 30))));
  return themedChart({ ...heading(options), ...sceneSpec(scene, ramp) }, description, warnings);
}

function drawNetwork(subject: Network | Route, options: MapOptions): Chart {
  const network = subject instanceof Route ? subject.network : subject;
  const { nodes, edges } = network;
  if (nodes.length === 0) {
    throw new InputError(`The network ${quote(network.name)} has no nodes to draw.`);
  }
  const terminals = new Set(subject instanceof Route ? subject.terminals : []);
  const parts = [
    ...edges.map((edge): Part => ({ kind: "edge", terminal: false, ...edge })),
    ...nodes.map((node, index): Part => ({
      kind: "node",
      terminal: terminals.has(index),
      ...node,
    })),
    ...network.risks.map(({ name }): Part => ({ kind: "risk", terminal: false, name })),
  ];
  const broken = Array.isArray(options.broken)
    ? withMembers(network, options.broken)
    : options.broken;
  const looks = partLooks(parts, { ...options, broken });
  const firstRisk = edges.length + nodes.length;
  const hasValues = looks.looks.some(({ paint }) => paint !== undefined);
  const risks = riskBands(network, looks.looks.slice(firstRisk), hasValues, options.risks);
  const small = edges.length <= 15;
  const ownName = ({ name, ends: [a, b] }: NetworkEdge): string | undefined =>
    small && !name.startsWith(`${nodes[a].name}–${nodes[b].name}`) ? name : undefined;
  const few = small && edges.every(({ multiplicity = 1 }) => multiplicity <= 8);
  const { nodeLabels = true, edgeLabels = ownName } = options;
  const { connections = (edge: NetworkEdge) => (few ? edge.multiplicity : 1) } = options;
  const given = options.coordinates === false ? nodes.map(() => undefined) : givenSpots(network);
  const narrowed = withGapsNarrowed(given);
  const { scene, key, unlabelled } = networkScene(
    {
      network,
      terminals,
      given: narrowed ?? given,
      edgeLooks: looks.looks.slice(0, edges.length),
      nodeLooks: looks.looks.slice(edges.length, firstRisk),
      bands: risks.bands,
      strands: edges.map((edge, at) =>
        strandsOf(edge, typeof connections === "function" ? connections(edge, at) : connections),
      ),
      edgeLabels: labelsOf(edges, edgeLabels, "edgeLabels"),
      nodeLabels:
        nodeLabels === "terminals"
          ? nodes.map(({ name }, node) => (terminals.has(node) ? name : undefined))
          : labelsOf(nodes, nodeLabels, "nodeLabels"),
    },
    { width: options.width, height: options.height, seed: checkSeed(options.seed) },
  );
  if (narrowed) key.push({ text: "Wide gaps from west to east are narrowed." });
  const missed =
    (options.edgeLabels ? unlabelled.edges : 0) + (options.nodeLabels ? unlabelled.nodes : 0);
  const warnings =
    missed > 0 ? [`Found no room for ${formatCount(missed, "label")}. A larger map has more.`] : [];
  const size = `${formatCount(nodes.length, "node")} and ${formatCount(edges.length, "edge")}`;
  return finish(
    scene,
    { ...looks, key: [...key, ...risks.key, ...looks.key] },
    options,
    `Map of ${subject.name}: ${size}`,
    warnings,
  );
}

/**
 * A map of a network, with a route's terminals marked, or a drawing of a block diagram. Nodes stand
 * at their coordinates; a seeded force layout places those without.
 */
export function networkMap(subject: Network | System, options: MapOptions = {}): Chart {
  if (!(subject instanceof Network)) checkSystem(subject, "networkMap");
  checkOptions(options, "networkMap", [
    ...FIGURE_OPTIONS,
    ...LOOK_OPTIONS,
    ...NETWORK_OPTIONS,
    "key",
  ]);
  checkFigure(options);
  const limit = tooLargeToDraw(subject instanceof Route ? subject.network : subject);
  if (limit) throw new LimitError(`${quote(subject.name)} is too large to draw. ${limit}`);
  if (!(subject instanceof BlockDiagram)) return drawNetwork(subject, options);
  const looks = partLooks(subject.parts, options);
  const idle = [...NETWORK_OPTIONS, "width", "height"].filter(
    (name) => Reflect.get(options, name) !== undefined,
  );
  const warnings = idle.map((name) => `The option "${name}" has no effect on a block diagram.`);
  return finish(
    blockScene(subject, looks.looks),
    looks,
    options,
    `Drawing of a ${subject.name}`,
    warnings,
  );
}
