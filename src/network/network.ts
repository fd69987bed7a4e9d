import { refusal } from "../base/checks.js";
import { InputError, quote } from "../base/errors.js";
import { ignoredKeys } from "../base/ignored-keys.js";
import { suggestNearest } from "../base/suggest.js";
import { formatCount } from "../numeric/format.js";
import { finishItem } from "./attributes/extras.js";
import {
  checkChange,
  checkNetworkSize,
  NETWORK_KEYS,
  toEdgeInput,
  toNodeInput,
  type EdgeInput,
  type NetworkInput,
  type NodeInput,
} from "./input.js";
import { isStation, uniqueNames, type Part } from "./part.js";
import type { FileReading } from "./reading.js";
import { collectRisks, doubtRepeatedNames, doubtRiskNames, type NetworkRisk } from "./risks.js";
import { risksGained, type RiskMembers } from "./risk-members.js";

/** A node of a `Network`. */
export interface NetworkNode extends NodeInput {
  /** Its label if no other node shares it, else "label (id)", or its id if it has no label. */
  readonly name: string;
}

/** An edge of a `Network`. */
export interface NetworkEdge extends EdgeInput {
  /** Unique among the network's nodes and edges: a second parallel edge ends in " #2". */
  readonly name: string;
  /** The positions of its source and its target in `nodes`. */
  readonly ends: readonly [number, number];
}

/** In V8 `{ ...item, name }` gives each copy a shape of its own, which is slow and large. */
function copyWith<Item extends object, More>(item: Item, more: More): Item & More {
  return Object.assign({}, item, more);
}

function ignoredName(node: NodeInput, name: string): string {
  return `The name ${quote(name)} of node ${quote(node.id)} is ignored. Give it as the "label".`;
}

function nameNodes(nodes: readonly NodeInput[], claim: (name: string) => string): NetworkNode[] {
  const uses = new Map<string, number>();
  for (const { id, label } of nodes) uses.set(label || id, (uses.get(label || id) ?? 0) + 1);
  return nodes.map((node) => {
    const { id, label } = node;
    const isShared = label && uses.get(label) !== 1;
    const name = isShared ? `${label} (${id})` : label || id;
    return finishItem(copyWith(node, { name: claim(name) }), "node");
  });
}

/** An undirected multigraph whose edges and nodes can fail. Self loops are dropped with a warning. */
export class Network {
  readonly name: string;
  readonly nodes: readonly NetworkNode[];
  readonly edges: readonly NetworkEdge[];
  /** What was noticed while it was read or built. */
  readonly warnings: readonly string[];
  /** How it was read, if it came from a file. */
  readonly reading: FileReading | undefined;
  readonly #positions = new Map<string, number>();
  readonly #risks: readonly NetworkRisk[];

  constructor(input: NetworkInput) {
    if (!Array.isArray(input?.edges)) throw refusal(input?.edges, "A network's edges", "a list");
    const warnings = [
      ...(input.warnings ?? []),
      ...ignoredKeys(input, "The network", NETWORK_KEYS),
    ];
    checkNetworkSize(input.edges.length, "edges");
    const doubts: string[] = [];
    const edges = input.edges.map((edge, index) => toEdgeInput(edge, index, doubts));
    const given = input.nodes ?? [...new Set(edges.flatMap((edge) => [edge.source, edge.target]))];
    checkNetworkSize(given.length, "nodes");
    const claim = uniqueNames();
    this.name = input.name ?? "network";
    const nodes: readonly (NodeInput & { name?: string })[] = given.map((node, index) =>
      toNodeInput(node, index, doubts),
    );
    warnings.push(...doubts.slice(0, 1));
    this.nodes = Object.freeze(nameNodes(nodes, claim));
    const misnamed = nodes.find(({ id, label, name }) => name && !label && !name.startsWith(id));
    if (misnamed) warnings.push(ignoredName(misnamed, misnamed.name as string));
    this.nodes.forEach(({ id }, index) => {
      if (this.#positions.has(id)) throw new InputError(`Two nodes have the id ${quote(id)}.`);
      this.#positions.set(id, index);
    });

    const loops = edges.filter((edge) => edge.source === edge.target);
    const kept = edges.filter((edge) => edge.source !== edge.target);
    this.edges = Object.freeze(kept.map((edge) => this.attach(edge, claim)));
    this.#risks = Object.freeze(collectRisks(this.edges, this.nodes));
    warnings.push(...doubtRepeatedNames(kept));
    if (this.#risks.length > 0) warnings.push(...doubtRiskNames(this.edges, this.nodes));

    if (loops.length > 0) {
      const first = quote(loops[0].source);
      warnings.push(
        `Dropped ${formatCount(loops.length, "self loop")}, the first at node ${first}.`,
      );
    }
    this.warnings = Object.freeze([...new Set(warnings)]);
    this.reading = input.reading;
  }

  /** The shared risks that its edges and nodes name in their attribute `risks`. */
  get risks(): readonly NetworkRisk[] {
    return this.#risks;
  }

  /** The position in `nodes` of the node with this id, or else with this label. */
  indexOf(name: string | number): number {
    if (typeof name !== "string" && typeof name !== "number") {
      throw refusal(name, "A node's name", "its id or its label");
    }
    const text = String(name);
    const byId = this.#positions.get(text);
    if (byId !== undefined) return byId;
    const found = this.nodes.filter((node) => node.label === text || node.name === text);
    if (found.length === 1) return this.indexOf(found[0].id);
    if (found.length > 1) {
      const ids = found.map((node) => quote(node.id)).join(", ");
      throw new InputError(`The label ${quote(text)} is ambiguous. Use one of the ids ${ids}.`);
    }
    const names = this.nodes.flatMap(({ id, label }) => (label ? [label, id] : [id]));
    const hint = suggestNearest(text, names);
    throw new InputError(`There is no node ${quote(text)} in ${quote(this.name)}.${hint}`);
  }

  /** The system that works while these two nodes are connected. */
  between(from: string | number, to: string | number): Route {
    if (arguments.length > 2) {
      throw new InputError(
        `between takes two nodes, but got ${arguments.length}. For more, use connecting([a, b, c]).`,
      );
    }
    return this.connecting([from, to]);
  }

  /** The system that works while all of these nodes are connected to each other. */
  connecting(terminals: readonly (string | number)[]): Route {
    if (!Array.isArray(terminals)) throw refusal(terminals, "The terminals", "a list of nodes");
    const positions = terminals.map((name) => this.indexOf(name));
    return new Route(this, positions);
  }

  /** The system that works while all nodes are connected. Midpoint stations are only relays. */
  allTerminal(): Route {
    const terminals = [...this.nodes.keys()].filter((node) => !isStation(this.nodes[node]));
    return new Route(this, terminals);
  }

  /** A copy with changed edges: `net.mapEdges((edge) => ({ cost: 2 * edge.length }))`. */
  mapEdges(change: (edge: NetworkEdge, index: number) => Partial<EdgeInput> | undefined): Network {
    const edges = this.edges.map((edge, index) => ({
      ...edge,
      ...checkChange(change(edge, index), "mapEdges", edge),
    }));
    return new Network({ ...this, edges });
  }

  /** A copy with changed nodes: `net.mapNodes(() => ({ rate: 0.01 }))`. */
  mapNodes(change: (node: NetworkNode, index: number) => Partial<NodeInput> | undefined): Network {
    const renamings: string[] = [];
    const nodes = this.nodes.map((node, index) => {
      const { name, ...changed } = {
        ...node,
        ...checkChange(change(node, index), "mapNodes", node),
      };
      if (name !== node.name && name !== changed.label) renamings.push(ignoredName(node, name));
      return changed;
    });
    return new Network({ ...this, nodes, warnings: [...this.warnings, ...renamings.slice(0, 1)] });
  }

  /** A copy with more shared risks, by their edges and nodes: `net.withRisks({ duct: ["a", "b"] })`. */
  withRisks(risks: RiskMembers): Network {
    const gained = risksGained(this, risks);
    return this.mapEdges((_, at) => gained.edges.get(at)).mapNodes((_, at) => gained.nodes.get(at));
  }

  private attach(edge: EdgeInput, claim: (name: string) => string): NetworkEdge {
    const [source, target] = [edge.source, edge.target].map((id) => {
      const position = this.#positions.get(id);
      if (position !== undefined) return position;
      const where = `The edge ${quote(edge.source)}–${quote(edge.target)}`;
      const hint = suggestNearest(id, this.#positions.keys());
      throw new InputError(`${where} ends at ${quote(id)}, which is no node's id.${hint}`);
    });
    const name = claim(edge.name || `${this.nodes[source].name}–${this.nodes[target].name}`);
    const ends = Object.freeze([source, target] as const);
    return finishItem(copyWith(edge, { name, ends }), "edge");
  }
}

/** A network with the terminals that must stay connected. Make one with `network.between`. */
export class Route {
  readonly network: Network;
  /** Positions in `network.nodes`. Of two, the first is the source. */
  readonly terminals: readonly number[];
  /** The network's edges, then its nodes, then its risks, each in order. */
  readonly parts: readonly Part[];

  constructor(network: Network, terminals: readonly number[]) {
    const chosen = new Set<number>();
    for (const terminal of terminals) {
      const node = network.nodes[terminal];
      if (!node) throw refusal(terminal, "A terminal", "a position in the network's nodes");
      if (chosen.has(terminal)) {
        throw new InputError(`The terminal ${quote(node.name)} is named twice.`);
      }
      chosen.add(terminal);
    }
    if (chosen.size < 2) {
      throw new InputError(`A system needs two or more terminals, but got ${chosen.size}.`);
    }
    this.network = network;
    this.terminals = Object.freeze([...terminals]);
    this.parts = Object.freeze([
      ...network.edges.map((edge, index): Part => {
        const line = network.reading?.edgeLines[index];
        return finishItem<Part>(
          { kind: "edge", terminal: false, ...edge, ...(line && { line }) },
          "edge",
        );
      }),
      ...network.nodes.map((node, index): Part =>
        finishItem<Part>({ kind: "node", terminal: chosen.has(index), ...node }, "node"),
      ),
      ...network.risks.map(({ name }): Part =>
        Object.freeze({ kind: "risk", terminal: false, name }),
      ),
    ]);
  }

  /** @internal The position in `parts` of a node of the network. An edge keeps its own position. */
  partOfNode(node: number): number {
    return this.network.edges.length + node;
  }

  /** @internal The position in the network's nodes of a part that is one. */
  nodeOfPart(part: number): number {
    return part - this.network.edges.length;
  }

  /** @internal The position in `parts` of a risk of the network. */
  partOfRisk(risk: number): number {
    return this.partOfNode(this.network.nodes.length) + risk;
  }

  /** The same terminals on a copy of the network with more shared risks. */
  withRisks(risks: RiskMembers): Route {
    return new Route(this.network.withRisks(risks), this.terminals);
  }

  /** What must stay connected, in words. */
  get name(): string {
    const { name, nodes } = this.network;
    const ends = this.terminals.slice(0, 5).map((terminal) => nodes[terminal].name);
    if (ends.length === 2) return `${name}, ${ends[0]} to ${ends[1]}`;
    if (this.terminals.length === nodes.length) return `${name}, all nodes`;
    const relays = this.parts.filter(({ kind, terminal }) => kind === "node" && !terminal);
    if (relays.every(isStation)) return `${name}, all nodes but the stations`;
    return `${name}, ${ends.length < 5 ? ends.join(" + ") : `${this.terminals.length} terminals`}`;
  }
}
