// Which sites are connected for given working parts: the definition, applied directly.
import { DisjointSets } from "../../network/disjoint-sets.js";
import { nodePart, risksOfEdges, type RouteShape } from "../../network/shape.js";

/** An end of a pair is taken to work, even where it has failed as a relay. */
export class Links {
  private readonly risks: readonly (readonly number[])[];
  private readonly sets: DisjointSets;
  /** For each node, its group of working relays. One that has failed is alone. */
  private readonly groups: Int32Array;
  /** For each node that has failed as a relay, its neighbours over working edges. */
  private readonly stranded = new Map<number, number[]>();
  private readonly isRelay: Uint8Array;
  /** The groups that hold the present mark are those that the source touches. */
  private readonly marks: Float64Array;
  private mark = 0;

  constructor(private readonly shape: RouteShape) {
    this.risks = risksOfEdges(shape);
    this.sets = new DisjointSets(shape.nodes);
    this.groups = new Int32Array(shape.nodes);
    this.isRelay = new Uint8Array(shape.nodes);
    this.marks = new Float64Array(shape.nodes);
  }

  /** Takes a truthy entry for each of the route's parts that works. */
  set(working: ArrayLike<number | boolean>): void {
    const { shape, sets, groups, isRelay, stranded } = this;
    sets.reset();
    stranded.clear();
    for (let node = 0; node < shape.nodes; node++) {
      isRelay[node] = working[nodePart(shape, node)] ? 1 : 0;
      if (!isRelay[node]) stranded.set(node, []);
    }
    shape.ends.forEach(([a, b], edge) => {
      if (!working[edge] || this.risks[edge].some((risk) => !working[risk])) return;
      if (isRelay[a] && isRelay[b]) sets.union(a, b);
      if (!isRelay[a]) stranded.get(a)?.push(b);
      if (!isRelay[b]) stranded.get(b)?.push(a);
    });
    for (let node = 0; node < shape.nodes; node++) groups[node] = sets.find(node);
  }

  /** For each node, whether it is in the largest group, all of whose nodes are connected. */
  inLargestGroup(): (node: number) => boolean {
    const sizes = new Int32Array(this.groups.length);
    let largest = 0;
    for (const group of this.groups) {
      sizes[group]++;
      if (sizes[group] > sizes[largest]) largest = group;
    }
    return (node) => this.groups[node] === largest;
  }

  /** Chooses the node from which `reaches` looks. */
  startAt(source: number): void {
    this.mark++;
    for (const node of [source, ...(this.stranded.get(source) ?? [])]) {
      this.marks[this.groups[node]] = this.mark;
    }
  }

  reaches(node: number): boolean {
    if (this.isMarked(node)) return true;
    if (this.isRelay[node]) return false;
    const neighbours = this.stranded.get(node) as number[];
    return neighbours.some((next) => this.isRelay[next] && this.isMarked(next));
  }

  private isMarked(node: number): boolean {
    return this.marks[this.groups[node]] === this.mark;
  }
}
