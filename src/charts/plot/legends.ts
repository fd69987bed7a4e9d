import { LimitError } from "../../base/errors.js";
import type { ChartSpec } from "../chart.js";
import { literal } from "../spec.js";
import { DASHES, INK, PALETTE, SHAPES } from "../theme.js";
import type { Layer, PlotModel } from "./model.js";

const MOST_COLORS = 40;

/** A legend has one size of symbol, which lines need to be large. These stay small beside them. */
const SMALL: Readonly<Record<string, string>> = {
  circle: "M-.22,0a.22,.22 0 1,0 .44,0a.22,.22 0 1,0 -.44,0Z",
  square: "M-.22,-.22h.44v.44h-.44Z",
  "triangle-up": "M0,-.22L.25,.22H-.25Z",
  diamond: "M0,-.25L.25,0L0,.25L-.25,0Z",
  "triangle-down": "M0,.22L.25,-.22H-.25Z",
  cross: "M-.25,0H.25M0,-.25V.25",
};

/** The encodings that tell series apart, shared by all layers of a plot. */
export interface Legends {
  readonly colors: readonly string[];
  readonly dashes: readonly string[];
  readonly color: ChartSpec;
  readonly strokeDash: ChartSpec;
  readonly shape: ChartSpec;
}

function namesIn(layers: readonly Layer[], key: "color" | "dash", limit: number): string[] {
  const names = new Set(layers.flatMap(({ points }) => points.flatMap((p) => p[key] ?? [])));
  if (names.size <= limit) return [...names];
  throw new LimitError(
    `The plot has ${names.size} values of "${key}", past the limit of ${limit}. ` +
      'Put that column on a slider, with "sliders", or use heatMap.',
  );
}

export function fitLegends({ layers, style, names }: PlotModel): Legends {
  const colors = namesIn(layers, "color", MOST_COLORS);
  const dashes = namesIn(layers, "dash", DASHES.length);
  const { legend: orient = "right" } = style;
  const inside = orient.includes("-") && { fillColor: "#ffffffd9", padding: 4, offset: 6 };
  const common = { orient, symbolStrokeWidth: 2, symbolOpacity: 1, ...inside };
  const titled = (key: "colorTitle" | "dashTitle", more: ChartSpec): ChartSpec | null =>
    orient === "none" ? null : { title: (style[key] ?? names[key]) || null, ...common, ...more };
  const each = (values: readonly unknown[]): unknown =>
    new Set(values.map(literal)).size === 1
      ? values[0]
      : { expr: `${literal(values)}[datum.index]` };

  // Where each colour has one dash of the same name, one legend shows both.
  const joint = layers.every(({ points }) => points.every((p) => (p.dash ?? p.color) === p.color));
  const symbols = colors.map((name) => {
    const marks = layers.filter((l) => l.points.some((p) => p.color === name)).map((l) => l.mark);
    if (marks.includes("bar")) return "square";
    if (marks.some((mark) => mark !== "point")) return "stroke";
    return (joint && SHAPES[dashes.indexOf(name)]) || "circle";
  });
  const lines = symbols.includes("stroke");
  const colorLegend = titled("colorTitle", {
    symbolType: each(symbols.map((symbol) => (lines ? (SMALL[symbol] ?? symbol) : symbol))),
    symbolSize: lines ? 600 : 50,
    ...(lines && { clipHeight: 14 }),
    symbolDash: each(colors.map((name) => (joint && DASHES[dashes.indexOf(name)]) || DASHES[0])),
  });
  const palette = colors.length <= PALETTE.length;
  const scale = {
    domain: colors,
    ...(palette ? { range: PALETTE } : { scheme: { name: "viridis", extent: [0, 0.9] } }),
  };
  const listed = colors.length > 1 || layers.some((layer) => layer.named);
  // Vega-Lite 5 merges legends with equal domains, also a hidden one. So that one goes by position.
  const dashed = (range: readonly unknown[], symbol: ChartSpec, hidden: boolean): ChartSpec => ({
    field: hidden ? "d" : "dash",
    type: "nominal",
    scale: { domain: hidden ? [...dashes.keys()] : dashes, range: range.slice(0, dashes.length) },
    legend: hidden ? null : titled("dashTitle", symbol),
  });
  // A legend of both would draw the shapes as large as its lines, so the dashes alone explain them.
  const lineLayers = layers.filter(({ mark }) => mark !== "point");
  const dashedLines = namesIn(lineLayers, "dash", DASHES.length).length === dashes.length;
  return {
    colors,
    dashes,
    color: { field: "color", type: "nominal", scale, legend: listed ? colorLegend : null },
    strokeDash: dashed(
      DASHES,
      {
        symbolType: "stroke",
        symbolSize: 600,
        clipHeight: 14,
        symbolStrokeColor: INK,
      },
      joint,
    ),
    shape: dashed(
      SHAPES,
      { symbolSize: 50, symbolFillColor: INK, symbolStrokeWidth: 0 },
      joint || dashedLines,
    ),
  };
}
