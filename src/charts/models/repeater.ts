import type { Protocol } from "../../models/repeater/protocol.js";
import type { ProtocolRate } from "../../models/repeater/result.js";
import { describeSubtree } from "../../models/repeater/summary.js";
import { formatCount } from "../../numeric/format.js";
import type { Chart } from "../chart.js";
import { emptyScene, sceneSpec, type Box, type Scene } from "../map/scene.js";
import { plot } from "../plot/plot.js";
import { themedChart } from "../spec.js";
import { shorten, textWidth } from "../text-width.js";
import { COLORS, GREY, INK } from "../theme.js";

const FONT_SIZE = 11;
const LINE_HEIGHT = 14;
const PADDING = 6;
const GAP = 10;
const LEVEL_GAP = 26;
const LONGEST_LINE = 32;
/** With more links than this, two copies of a subtree are drawn once. */
const MOST_LINKS_IN_FULL = 8;
const MOST_BOXES = 200;
const PAINTS = { link: GREY, swap: COLORS.blue, distill: COLORS.vermilion };

/** A subtree with its size in pixels. */
interface Branch {
  readonly protocol: Protocol;
  readonly lines: readonly string[];
  readonly boxWidth: number;
  readonly width: number;
  /** One branch stands for two copies. */
  readonly below: readonly Branch[];
}

function widthOf(branches: readonly Branch[]): number {
  return branches.reduce((sum, { width }) => sum + width + GAP, -GAP);
}

function measure(protocol: Protocol, drawnChildren: (parent: Protocol) => Protocol[]): Branch {
  const lines = describeSubtree(protocol).map((line) => shorten(line, LONGEST_LINE));
  const boxWidth = 2 * PADDING + Math.max(...lines.map((line) => textWidth(line, FONT_SIZE)));
  const below = drawnChildren(protocol).map((child) => measure(child, drawnChildren));
  return { protocol, lines, boxWidth, below, width: Math.max(boxWidth, widthOf(below)) };
}

function mostLines({ lines, below }: Branch): number {
  return Math.max(lines.length, ...below.map(mostLines));
}

function connect({ strokes, labels }: Scene, parent: Box, children: readonly Box[]): void {
  const middleOf = ({ left, right }: Box): number => (left + right) / 2;
  const line = (x: number, y: number, toX: number, toY: number): void => {
    strokes.push({ from: { x, y }, to: { x: toX, y: toY }, paint: GREY, width: 1.2 });
  };
  const x = middleOf(parent);
  const fork = parent.bottom + LEVEL_GAP / 2;
  if (children.length === 1) {
    for (const side of [-2, 2]) line(x + side, parent.bottom, x + side, children[0].top);
    labels.push({ x: x + 8, y: fork, text: "2 copies", size: FONT_SIZE, align: "left" });
    return;
  }
  line(x, parent.bottom, x, fork);
  for (const child of children) {
    line(x, fork, middleOf(child), fork);
    line(middleOf(child), fork, middleOf(child), child.top);
  }
}

/** Links lie side by side at the bottom, and each join one level above its higher child. */
function draw(scene: Scene, branch: Branch, left: number, levelHeight: number): Box {
  const { protocol, lines, boxWidth, below, width } = branch;
  const first = left + (width - widthOf(below)) / 2;
  const children = below.map((child, at) =>
    draw(scene, child, first + widthOf(below.slice(0, at)) + GAP, levelHeight),
  );
  const edges = children.flatMap((child) => [child.left, child.right]);
  const wanted = edges.length > 0 ? edges.reduce((a, b) => a + b) / edges.length : left;
  const x = Math.max(left + boxWidth / 2, Math.min(left + width - boxWidth / 2, wanted));
  const top = -protocol.levels * levelHeight;
  const bottom = top + lines.length * LINE_HEIGHT + 2 * PADDING;
  const box = { left: x - boxWidth / 2, right: x + boxWidth / 2, top, bottom };
  scene.panels.push({ ...box, paint: PAINTS[protocol.kind], width: 1.6 });
  lines.forEach((text, at) => {
    const y = top + PADDING + (at + 0.5) * LINE_HEIGHT;
    scene.labels.push({ x, y, text, size: FONT_SIZE, color: at === 0 ? INK : "#555555" });
  });
  if (children.length > 0) connect(scene, box, children);
  return box;
}

/** The tree, with its root at the top. Undefined if it is too large to read. */
export function protocolChart(protocol: Protocol): Chart | undefined {
  const drawnChildren = ({ children }: Protocol): Protocol[] =>
    protocol.links > MOST_LINKS_IN_FULL ? [...new Set(children)] : [...children];
  const countBoxes = (subtree: Protocol): number =>
    drawnChildren(subtree).reduce((sum, child) => sum + countBoxes(child), 1);
  if (countBoxes(protocol) > MOST_BOXES) return undefined;
  const root = measure(protocol, drawnChildren);
  const scene = emptyScene();
  draw(scene, root, 0, mostLines(root) * LINE_HEIGHT + 2 * PADDING + LEVEL_GAP);
  const description = `A protocol of ${formatCount(protocol.links, "link")}: ${protocol}`;
  return themedChart(sceneSpec(scene), shorten(description, 1000));
}

/** The chance that a pair has been delivered, over time. */
export function waitingTimeChart(result: ProtocolRate): Chart {
  const isSimulated = result.method === "simulate";
  const { rows } = result.sketch();
  return plot(rows, {
    x: "time",
    y: "cumulative",
    interval: isSimulated ? ["low", "high"] : undefined,
    mark: rows.length < 50 && !isSimulated ? "step" : "line",
    title: "Waiting time for one pair",
    subtitle: isSimulated ? "Simulated, with its 95 % confidence band" : undefined,
    xTitle: "Time (s)",
    yTitle: "Chance of delivery by then",
    rules: [{ x: result.waitingTime, label: "mean" }],
  });
}
