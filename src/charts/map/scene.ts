// Maps and block diagrams are placed in pixels by hand, and only painted by Vega.
import type { ChartSpec } from "../chart.js";
import { extent, unlisted } from "../scales.js";
import { tooltipLine } from "../spec.js";
import { textWidth } from "../text-width.js";
import { INK } from "../theme.js";
import type { Spot } from "./layout.js";

/** A colour, or a value whose colour the scene's legend gives. */
export type Paint = string | number;

export interface Stroke {
  readonly from: Spot;
  readonly to: Spot;
  readonly paint: Paint;
  readonly width: number;
  readonly dashed?: boolean;
  readonly opacity?: number;
  readonly tip?: string;
}

export interface Dot extends Spot {
  readonly radius: number;
  readonly shape: "circle" | "square";
  readonly paint: Paint;
  readonly outline: string;
  readonly tip?: string;
}

export interface Box {
  readonly left: number;
  readonly right: number;
  readonly top: number;
  readonly bottom: number;
}

export interface Panel extends Box {
  readonly paint: Paint;
  readonly width: number;
  readonly dashed?: boolean;
  readonly tip?: string;
}

/** Text that is centred on `y`, and on `x` unless `align` says otherwise. */
export interface Label extends Spot {
  readonly text: string;
  readonly size: number;
  readonly align?: "left" | "center" | "right";
  readonly color?: string;
}

export interface Scene {
  readonly strokes: Stroke[];
  readonly panels: Panel[];
  readonly dots: Dot[];
  readonly labels: Label[];
}

export function emptyScene(): Scene {
  return { strokes: [], panels: [], dots: [], labels: [] };
}

export function boxAround({ x, y }: Spot, radius: number): Box {
  return { left: x - radius, right: x + radius, top: y - radius, bottom: y + radius };
}

export function labelBox({ x, y, text, size, align = "center" }: Label): Box {
  const width = textWidth(text, size);
  const left = x - width * { left: 0, center: 0.5, right: 1 }[align];
  return { left, right: left + width, top: y - 0.58 * size, bottom: y + 0.58 * size };
}

export function sceneBounds({ strokes, panels, dots, labels }: Scene): Box {
  const boxes = [
    ...strokes.flatMap(({ from, to, width }) => [boxAround(from, width), boxAround(to, width)]),
    ...panels,
    ...dots.map((dot) => boxAround(dot, dot.radius + 1)),
    ...labels.map(labelBox),
  ];
  const [left, right] = extent(boxes.flatMap((box) => [box.left, box.right]));
  const [top, bottom] = extent(boxes.flatMap((box) => [box.top, box.bottom]));
  return { left, right, top, bottom };
}

type Item = Record<string, number | string>;

/** One layer for each look, since a look that is data would be repeated in every row. */
function layersOf(
  items: readonly (readonly [ChartSpec, Item])[],
  ramp: ChartSpec | undefined,
): ChartSpec[] {
  const groups = new Map<string, { mark: ChartSpec; values: Item[] }>();
  for (const [mark, item] of items) {
    const key = JSON.stringify([mark, Object.keys(item)]);
    const group = groups.get(key) ?? { mark, values: [] };
    groups.set(key, group);
    group.values.push(item);
  }
  const raw = (field: string): ChartSpec => ({ field, type: "quantitative", scale: null });
  const lines = items.some(([, item]) => "line" in item);
  const channels: Record<string, ChartSpec> = {
    x: { x: { ...raw("x"), axis: null } },
    y: { y: { ...raw("y"), axis: null } },
    x2: { x2: { field: "x2" } },
    y2: { y2: { field: "y2" } },
    size: { size: raw("size") },
    // Vega makes a gradient only of a legend that has one channel.
    line: { stroke: { field: "line", ...ramp } },
    area: { fill: { field: "area", ...(ramp && lines ? unlisted(ramp) : ramp) } },
    text: { text: { field: "text" } },
    tip: { tooltip: [tooltipLine("tip", "part")] },
  };
  return [...groups.values()].map(({ mark, values }) => ({
    data: { values },
    mark,
    encoding: Object.assign({}, ...Object.keys(values[0]).map((field) => channels[field])),
  }));
}

/** The size and layers of a spec. `ramp` is the colour encoding of paints that are values. */
export function sceneSpec(scene: Scene, ramp?: ChartSpec): ChartSpec {
  const { left, right, top, bottom } = sceneBounds(scene);
  const round = (pixels: number): number => Math.round(pixels * 10) / 10;
  const at = ({ x, y }: Spot, suffix = ""): Item => ({
    [`x${suffix}`]: round(x - left),
    [`y${suffix}`]: round(y - top),
  });
  const painted = (
    mark: ChartSpec,
    item: Item,
    look: { paint: Paint; dashed?: boolean; opacity?: number; tip?: string },
  ): [ChartSpec, Item] => [
    {
      ...mark,
      ...(typeof look.paint === "string" && { color: look.paint }),
      ...(look.dashed && { strokeDash: [3, 4] }),
      ...(look.opacity && { opacity: look.opacity }),
    },
    {
      ...item,
      ...(typeof look.paint === "number" && { [mark.filled ? "area" : "line"]: look.paint }),
      ...(look.tip && { tip: look.tip }),
    },
  ];
  const strokes = scene.strokes.map((stroke) => {
    const item = { ...at(stroke.from), ...at(stroke.to, "2"), size: round(stroke.width) };
    return painted({ type: "rule", strokeCap: "round" }, item, stroke);
  });
  const panels = scene.panels.map((panel) => {
    const item = {
      ...at({ x: panel.left, y: panel.top }),
      ...at({ x: panel.right, y: panel.bottom }, "2"),
    };
    return painted(
      { type: "rect", filled: false, cornerRadius: 3, strokeWidth: round(panel.width) },
      item,
      panel,
    );
  });
  const dots = scene.dots.map((dot) => {
    const mark = {
      type: "point",
      filled: true,
      opacity: 1,
      shape: dot.shape,
      stroke: dot.outline,
      strokeWidth: 1,
    };
    return painted(mark, { ...at(dot), size: Math.round(4 * dot.radius ** 2) }, dot);
  });
  // Each label is drawn twice, first as a white halo that lifts it off the lines.
  const labels = [{ stroke: "white", strokeWidth: 3, strokeJoin: "round" }, {}].flatMap((halo) =>
    scene.labels.map(
      ({ text, size, align = "center", color = INK, ...spot }): [ChartSpec, Item] => [
        { type: "text", fontSize: size, align, baseline: "middle", color, ...halo },
        { ...at(spot), text },
      ],
    ),
  );
  return {
    width: Math.ceil(right - left),
    height: Math.ceil(bottom - top),
    layer: layersOf([...strokes, ...panels, ...dots, ...labels], ramp),
  };
}
