// Edges in series pass the smaller of their rates, and edges in parallel the sum. Joining them
// changes no flow, and leaves a fraction of a real network to search.
import { riskPart } from "../../network/shape.js";
import { membersOf, type Hardware } from "../hardware/hardware.js";
import { asGate, canWork, smallerOf, type PartLaw } from "../hardware/states.js";

/** Hardware whose edges count their connections in bit/s, so that a configuration lists capacities. */
export type Capacities = Hardware;

/** Parallel edges stay apart if their sum could have more states than this. */
const MOST_STATES = 4096;

interface Edge {
  readonly ends: readonly [number, number];
  readonly law: PartLaw;
  /** Positions among the hardware's parts, ascending. */
  readonly risks: readonly number[];
}

/** The law of these pairs of a rate and a chance, with equal rates joined. */
function lawOfRates(cases: readonly (readonly [number, number])[]): PartLaw {
  const chances = new Map<number, number>();
  for (const [rate, chance] of cases) {
    if (chance > 0) chances.set(rate, (chances.get(rate) ?? 0) + chance);
  }
  const ascending = [...chances].sort(([a], [b]) => a - b);
  return ascending.map(([connections, works]) => ({ connections, works, fails: 0 }));
}

function sumOf(first: PartLaw, second: PartLaw): PartLaw {
  const pairs = first.flatMap((a) =>
    second.map((b) => [a.connections + b.connections, a.works * b.works] as const),
  );
  return lawOfRates(pairs);
}

class Reduction {
  readonly edges = new Set<Edge>();
  private readonly atNode: Set<Edge>[];
  /** Per risk, how many edges it takes down. */
  private readonly members = new Map<number, number>();

  constructor(private readonly hardware: Hardware) {
    this.atNode = Array.from({ length: hardware.nodes }, () => new Set());
  }

  /** A risk that no other edge has becomes a part of the edge's own law. */
  add({ ends, law, risks }: Edge): void {
    if (ends[0] === ends[1] || !canWork(law)) return;
    const shared = risks.filter((risk) => this.members.get(risk));
    const own = risks.filter((risk) => !this.members.get(risk));
    const gates = own.map((risk) => asGate(this.hardware.laws[risk]));
    this.insert({ ends, law: gates.reduce(smallerOf, law), risks: shared });
  }

  insert(edge: Edge): void {
    this.edges.add(edge);
    for (const node of edge.ends) this.atNode[node].add(edge);
    for (const risk of edge.risks) this.members.set(risk, (this.members.get(risk) ?? 0) + 1);
  }

  remove(edge: Edge): void {
    this.edges.delete(edge);
    for (const node of edge.ends) this.atNode[node].delete(edge);
    for (const risk of edge.risks) this.members.set(risk, (this.members.get(risk) as number) - 1);
  }

  joinParallel(node: number): void {
    const known = new Map<string, Edge>();
    for (const edge of [...this.atNode[node]]) {
      const key = `${edge.ends[0] + edge.ends[1]} ${edge.risks}`;
      const twin = known.get(key);
      known.set(key, edge);
      if (!twin || twin.law.length * edge.law.length > MOST_STATES) continue;
      this.remove(twin);
      this.remove(edge);
      const joined = { ...edge, law: sumOf(twin.law, edge.law) };
      this.insert(joined);
      known.set(key, joined);
    }
  }

  /** Removes a relay with one edge or two. */
  bypass(node: number): void {
    if (this.atNode[node].size > 2) return;
    const edges = [...this.atNode[node]];
    for (const edge of edges) this.remove(edge);
    if (edges.length < 2) return;
    const [first, second] = edges;
    const [a, b] = edges.map(({ ends }) => ends[0] + ends[1] - node);
    const gate = asGate(this.hardware.laws[this.hardware.ends.length + node]);
    const risks = [...new Set([...first.risks, ...second.risks])].sort((x, y) => x - y);
    this.add({ ends: [a, b], law: [first.law, gate, second.law].reduce(smallerOf), risks });
  }

  /** Repeats every step until none applies. */
  run(): void {
    for (let before = Infinity; this.edges.size < before;) {
      before = this.edges.size;
      for (const edge of [...this.edges].filter(({ risks }) => risks.length > 0)) {
        this.remove(edge);
        this.add(edge);
      }
      for (let node = 0; node < this.hardware.nodes; node++) {
        this.joinParallel(node);
        if (node >= 2) this.bypass(node);
      }
    }
  }
}

/** Smaller hardware with the same law of the maximum flow. `rates` are those of one connection. */
export function reduceToCapacities(hardware: Hardware, rates: readonly number[]): Capacities {
  const { ends, laws } = hardware;
  const risksOfEdges = ends.map((): number[] => []);
  hardware.risks?.forEach((edges, risk) => {
    for (const edge of edges) risksOfEdges[edge].push(riskPart(hardware, risk));
  });
  const reduction = new Reduction(hardware);
  ends.forEach((pair, edge) => {
    const cases = laws[edge].map(
      ({ connections, works }) => [connections > 0 ? connections * rates[edge] : 0, works] as const,
    );
    const law = lawOfRates(cases);
    if (canWork(law)) reduction.insert({ ends: pair, law, risks: risksOfEdges[edge] });
  });
  reduction.run();

  const edges = [...reduction.edges];
  const nodes = [...new Set([0, 1, ...edges.flatMap((edge) => edge.ends)])];
  const numbers = new Map(nodes.map((node, at) => [node, at]));
  const renumber = (node: number): number => numbers.get(node) as number;
  const risks = membersOf(edges.map((edge) => edge.risks));
  return {
    ...hardware,
    nodes: nodes.length,
    ends: edges.map(({ ends: [a, b] }) => [renumber(a), renumber(b)]),
    laws: [
      ...edges.map(({ law }) => law),
      ...nodes.map((node) => laws[ends.length + node]),
      ...[...risks.keys()].map((part) => laws[part]),
    ],
    risks: risks.size > 0 ? [...risks.values()] : undefined,
  };
}
