// A route as the searches and the sampler walk it, when there is no decision diagram.
import { nodePart, risksOfEdges, type RouteShape } from "../network/shape.js";

export class Wiring {
  /** Per node: its edges. */
  readonly incident: readonly (readonly number[])[];
  /** Per edge: the parts that must work for it to be of use. Its risks and ends precede itself. */
  readonly needs: readonly (readonly number[])[];
  /** Per part: the edges that its failure takes down. */
  readonly takesDown: readonly (readonly number[])[];
  /** Per edge: the sum of its ends, from which either gives the other. */
  private readonly endSums: Int32Array;

  constructor(readonly shape: RouteShape) {
    const { nodes, ends, risks = [] } = shape;
    const incident: number[][] = Array.from({ length: nodes }, () => []);
    const parts = ends.length + nodes + risks.length;
    const takesDown: number[][] = Array.from({ length: parts }, () => []);
    this.needs = risksOfEdges(shape).map((shared, edge) => {
      const needs = [...shared, ...ends[edge].map((node) => nodePart(shape, node)), edge];
      for (const node of ends[edge]) incident[node].push(edge);
      for (const part of needs) takesDown[part].push(edge);
      return needs;
    });
    this.incident = incident;
    this.takesDown = takesDown;
    this.endSums = Int32Array.from(ends, ([a, b]) => a + b);
  }

  otherEnd(edge: number, node: number): number {
    return this.endSums[edge] - node;
  }

  /** The terminals that the first can reach, from the nearest to the farthest. */
  terminalsByDistance(): number[] {
    const reached = new Set(this.shape.terminals.slice(0, 1));
    for (const node of reached) {
      for (const edge of this.incident[node]) reached.add(this.otherEnd(edge, node));
    }
    const terminals = new Set(this.shape.terminals);
    return [...reached].filter((node) => terminals.has(node));
  }
}
