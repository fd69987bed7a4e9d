// Lists the configurations that connect the terminals. A part that lies on no path, once the parts
// before it are decided, is never branched on, so a chain costs only its working states.
import { edgesOnPaths } from "../../exact/reductions/meshes.js";
import { evaluate } from "../../exact/walk/upward.js";
import {
  conditionChance,
  connectivity,
  edgesOfParts,
  graphOfHardware,
  liveConnections,
  type Hardware,
} from "./hardware.js";
import { total } from "./states.js";

export interface Configuration {
  /** Its chance, given the hardware's previous state. */
  readonly probability: number;
  /** The working connections of each edge; 0 for an edge that lies on no working path. */
  readonly connections: readonly number[];
}

/** The search may visit this many edges for each configuration that it is allowed to list. */
const STEPS_PER_CONFIGURATION = 1000;
/** The search recurses once for each part that has several states. */
const MOST_BRANCHING_PARTS = 2000;

/** The configurations, likeliest first, or undefined if there are more than `most` or too many cases. */
export function listConfigurations(hardware: Hardware, most: number): Configuration[] | undefined {
  const { laws, ends, previous } = hardware;
  // Risks and nodes come first, since each of their failures settles several edges.
  const branching = [...laws.keys()].filter((part) => laws[part].length > 1).reverse();
  if (branching.length > MOST_BRANCHING_PARTS) return undefined;
  const graph = graphOfHardware(hardware);
  const edgesOf = edgesOfParts(hardware);
  const earlier = laws.map(total);
  const diagram = earlier.some(({ fails }) => fails > 0) ? connectivity(hardware) : undefined;
  const condition = conditionChance(hardware);
  const parts = laws.map((law) => law[law.length - 1].connections);
  const found = new Map<string, { probability: number; connections: number[] }>();
  let steps = most * Math.max(STEPS_PER_CONFIGURATION, 4 * ends.length);

  const useful = (): Set<number> => {
    steps -= ends.length;
    const live = liveConnections(hardware, parts);
    const edges = graph.edges.filter(({ value }) => live[value] > 0);
    return new Set(edgesOnPaths({ nodes: graph.nodes, edges }));
  };
  const record = (onPaths: Set<number>, chance: number): void => {
    steps -= ends.length + (diagram?.size ?? 0);
    const fits = diagram ? evaluate(diagram, earlier)[previous] : 1;
    if (chance * fits === 0) return;
    const connections = ends.map((_, edge) => (onPaths.has(edge) ? parts[edge] : 0));
    const key = connections.join();
    const known = found.get(key) ?? { probability: 0, connections };
    known.probability += (chance * fits) / condition;
    found.set(key, known);
  };
  const isTooMuch = (): boolean => steps < 0 || found.size > most;
  const decide = (at: number, onPaths: Set<number>, chance: number): void => {
    if (onPaths.size === 0 || isTooMuch()) return;
    if (at === branching.length) return record(onPaths, chance);
    const part = branching[at];
    if (!edgesOf[part].some((edge) => onPaths.has(edge))) return decide(at + 1, onPaths, chance);
    const undecided = { connections: parts[part], earlier: earlier[part] };
    for (const state of laws[part]) {
      const share = state.works + state.fails;
      parts[part] = state.connections;
      earlier[part] = { works: state.works / share, fails: state.fails / share };
      decide(at + 1, state.connections > 0 ? onPaths : useful(), chance * share);
      if (isTooMuch()) break;
    }
    parts[part] = undecided.connections;
    earlier[part] = undecided.earlier;
  };
  decide(0, useful(), 1);
  if (isTooMuch()) return undefined;
  return [...found.values()].sort((a, b) => b.probability - a.probability);
}
