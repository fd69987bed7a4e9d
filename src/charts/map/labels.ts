import type { Spot } from "./layout.js";
import {
  boxAround,
  labelBox,
  type Box,
  type Dot,
  type Label,
  type Scene,
  type Stroke,
} from "./scene.js";

/** Right, left, above, below, then the diagonals: the order in which readers find a label best. */
const DIRECTIONS = [0, 180, -90, 90, -45, 45, -135, 135, -20, 20, -160, 160].map((degrees) => {
  return { x: Math.cos((degrees * Math.PI) / 180), y: Math.sin((degrees * Math.PI) / 180) };
});
/** Gaps between a node and its label. From the second on, a thin line joins them. */
const GAPS = [3, 14, 26];

function overlap(a: Box, b: Box): boolean {
  return a.left < b.right + 1 && b.left < a.right + 1 && a.top < b.bottom && b.top < a.bottom;
}

function grown({ left, right, top, bottom }: Box, by: number): Box {
  return { left: left - by, right: right + by, top: top - by, bottom: bottom + by };
}

function crosses({ from, to }: Pick<Stroke, "from" | "to">, box: Box): boolean {
  if (Math.max(from.x, to.x) < box.left || Math.min(from.x, to.x) > box.right) return false;
  if (Math.max(from.y, to.y) < box.top || Math.min(from.y, to.y) > box.bottom) return false;
  const sides = [box.left, box.right].flatMap((x) =>
    [box.top, box.bottom].map(
      (y) => (to.x - from.x) * (y - from.y) > (to.y - from.y) * (x - from.x),
    ),
  );
  return sides.includes(true) && sides.includes(false);
}

function beside(
  { x, y }: Spot,
  direction: Spot,
  distance: number,
  text: Pick<Label, "text" | "size">,
): Label {
  const outward = direction.x > 0 ? "left" : "right";
  const align = Math.abs(direction.x) < 0.3 ? "center" : outward;
  return {
    ...text,
    align,
    x: x + direction.x * distance,
    y: y + direction.y * (distance + 0.58 * text.size),
  };
}

interface Candidate {
  readonly label: Label;
  readonly cost: number;
  readonly leader?: Stroke;
}

/** Adds labels to a scene one at a time, where they cover no node, earlier label or line to one. */
export class Labeller {
  private readonly nodes: Box[];
  private readonly labels: Box[] = [];
  private readonly leaders: Stroke[] = [];

  constructor(private readonly scene: Scene) {
    this.nodes = scene.dots.map((dot) => boxAround(dot, dot.radius));
  }

  /** Returns whether there was room. `reach` is how many of the gaps it may try. */
  node(dot: Dot, text: string, size: number, reach: number = GAPS.length): boolean {
    const candidates = GAPS.slice(0, reach).flatMap((gap, ring) =>
      DIRECTIONS.map((direction, rank): Candidate => {
        const out = (distance: number): Spot => ({
          x: dot.x + direction.x * distance,
          y: dot.y + direction.y * distance,
        });
        const leader = {
          from: out(dot.radius),
          to: out(dot.radius + gap - 1),
          paint: "#bbbbbb",
          width: 0.7,
        };
        // On a diagonal the label must clear the corner of the node's box.
        const corner = dot.radius * Math.abs(direction.x * direction.y);
        const label = beside(dot, direction, dot.radius + corner + gap, { text, size });
        return { label, cost: 1.6 * ring + 0.02 * rank, ...(ring > 0 && { leader }) };
      }),
    );
    return this.choose(candidates, dot);
  }

  /** `clearance` is half the width of what is drawn along the edge. */
  edge(
    from: Spot,
    to: Spot,
    clearance: number,
    text: string,
    size: number,
    color: string,
  ): boolean {
    const length = Math.hypot(to.x - from.x, to.y - from.y) || 1;
    const up = to.x >= from.x ? 1 : -1;
    const candidates = [0.5, 0.35, 0.65].flatMap((share, rank) =>
      [up, -up].map((side, second): Candidate => {
        const middle = { x: from.x + (to.x - from.x) * share, y: from.y + (to.y - from.y) * share };
        const normal = {
          x: (side * (to.y - from.y)) / length,
          y: (side * (from.x - to.x)) / length,
        };
        const label = { ...beside(middle, normal, clearance + 3, { text, size }), color };
        return { label, cost: 0.3 * rank + 0.1 * second };
      }),
    );
    return this.choose(candidates);
  }

  private choose(candidates: readonly Candidate[], own?: Dot): boolean {
    let best: Candidate | undefined;
    for (const candidate of candidates) {
      const { label, leader } = candidate;
      if (best && candidate.cost >= best.cost) continue;
      const box = labelBox(label);
      if (this.nodes.some((node) => overlap(node, box))) continue;
      if (this.labels.some((other) => overlap(other, box) || (leader && crosses(leader, other)))) {
        continue;
      }
      // It would be read in place of the label at the far end of that line.
      if (this.leaders.some((other) => crosses(other, box))) continue;
      // A label that is as near to another node could be taken for that node's.
      const near = grown(box, leader ? 3 : 7);
      const others = this.nodes.filter(
        (node, at) => this.scene.dots[at] !== own && overlap(node, near),
      );
      const touched = (own ? 2 : 1) * others.length;
      const cost =
        candidate.cost + touched + this.scene.strokes.filter((s) => crosses(s, box)).length;
      if (!best || cost < best.cost) best = { ...candidate, cost };
    }
    if (!best) return false;
    this.scene.labels.push(best.label);
    this.labels.push(labelBox(best.label));
    if (best.leader) {
      this.scene.strokes.push(best.leader);
      this.leaders.push(best.leader);
    }
    return true;
  }
}
