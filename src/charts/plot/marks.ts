import type { Row } from "../../base/table.js";
import type { ChartSpec } from "../chart.js";
import { tooltipLine } from "../spec.js";
import { GREY } from "../theme.js";
import type { Axis } from "./axis.js";
import type { Legends } from "./legends.js";
import type { Layer, PlotRule } from "./model.js";

/** What the layers of a plot share. */
export interface Frame {
  readonly x: Axis;
  readonly y: Axis;
  /** The axis along which values are measured: x only for level bars. */
  readonly measure: "x" | "y";
  readonly legends: Legends;
  /** Whether a domain may cut marks off. */
  readonly clip: boolean;
}

function rowsOf({ points, live }: Layer, frame: Frame): Row[] {
  const { placeEnd } = frame[frame.measure];
  return points.map(({ x, y, color, dash, low, high, stops = [] }) => ({
    x: frame.x.place(x),
    ...(!live && { y: frame.y.place(y) }),
    // Positions in the legends are shorter than names, which matters in a stored notebook.
    c: frame.legends.colors.indexOf(color),
    ...(dash !== undefined && { d: frame.legends.dashes.indexOf(dash) }),
    ...(low !== undefined && { low: placeEnd(low), high: placeEnd(high ?? null) }),
    ...Object.fromEntries(stops.map((stop, slider) => [`s${slider}`, stop])),
  }));
}

function marksOf({ mark, points }: Layer, frame: Frame): ChartSpec[] {
  const { legends, measure, clip } = frame;
  const dashed = points[0].dash !== undefined;
  const across = measure === "y" ? "x" : "y";
  const grouped = mark === "bar" && new Set(points.map((p) => p[across])).size < points.length;
  const offset = { field: "color", type: "nominal", scale: { domain: legends.colors } };
  const shared = {
    x: { field: "x", ...frame.x.encoding },
    y: { field: "y", ...frame.y.encoding },
    color: legends.color,
    ...(grouped && legends.colors.length > 1 && { [`${across}Offset`]: offset }),
  };
  const tooltip = [
    tooltipLine("x", frame.x.title),
    tooltipLine("y", frame.y.title === frame.x.title ? "value" : frame.y.title),
    ...(legends.colors.length > 1 ? [tooltipLine("color", "series")] : []),
  ];
  const draw = (type: string, look: ChartSpec, encoding: ChartSpec): ChartSpec => ({
    mark: { type, ...look, ...(clip && { clip }) },
    encoding: { ...shared, ...encoding },
  });
  const step = mark === "step" && { interpolate: "step-after" };
  const marks: ChartSpec[] = [];
  if (mark === "bar") {
    const { encoding, base } = frame[measure];
    const length = { [measure]: { field: measure, ...encoding, stack: null } };
    marks.push(draw("bar", {}, { ...length, [`${measure}2`]: { datum: base }, tooltip }));
  }
  if (points[0].low !== undefined) {
    const span = {
      [measure]: { field: "low", ...frame[measure].encoding },
      [`${measure}2`]: { field: "high" },
      ...(dashed && { detail: { field: "dash", type: "nominal" } }),
      ...(mark === "bar" && { color: { value: "black" } }),
    };
    const band = mark === "line" || mark === "step";
    marks.push(
      draw(band ? "area" : "rule", band ? { opacity: 0.2, ...step } : { strokeWidth: 1.5 }, span),
    );
  }
  if (mark !== "bar" && mark !== "point") {
    marks.push(draw("line", { ...step }, dashed ? { strokeDash: legends.strokeDash } : {}));
  }
  if (mark.endsWith("point")) {
    const look = { filled: true, opacity: 1, size: points.length > 300 ? 14 : 40 };
    marks.push(draw("point", look, { ...(dashed && { shape: legends.shape }), tooltip }));
  }
  return marks;
}

function followSliders({ live, sliders }: Layer, { y }: Frame): ChartSpec[] {
  if (!live) return sliders.map(({ signal }, at) => ({ filter: `datum.s${at} == ${signal}` }));
  const drawable = `isFinite(datum.live)${y.type === "log" ? " && datum.live > 0" : ""}`;
  return [
    { calculate: live.expression, as: "live" },
    { calculate: `${drawable} ? datum.live : null`, as: "y" },
  ];
}

export function layerSpec(layer: Layer, frame: Frame): ChartSpec {
  const { colors, dashes } = frame.legends;
  const lookup = (key: string, field: string, names: readonly string[]): ChartSpec => ({
    lookup: key,
    from: {
      data: { values: names.map((name, at) => ({ at, [field]: name })) },
      key: "at",
      fields: [field],
    },
  });
  const transform = [
    ...followSliders(layer, frame),
    lookup("c", "color", colors),
    ...(layer.points[0].dash === undefined ? [] : [lookup("d", "dash", dashes)]),
  ];
  return { data: { values: rowsOf(layer, frame) }, transform, layer: marksOf(layer, frame) };
}

/** A label near an end of its axis turns inward, so that it is not cut off. */
function alignmentAt(share: number): string {
  if (share > 0.9) return "right";
  return share < 0.1 ? "left" : "center";
}

/** A reference line with its label. `share` is how far along its axis it lies, from 0 to 1. */
export function ruleSpec(rule: PlotRule, frame: Frame, share: number): ChartSpec {
  const side = rule.x === undefined ? "y" : "x";
  const encoding = { [side]: { field: "at", ...frame[side].encoding } };
  const line = { type: "rule", color: GREY, strokeDash: [4, 3], clip: frame.clip };
  const beside =
    side === "y"
      ? { x: "width", align: "right", dx: -3, dy: share > 0.92 ? 9 : -7 }
      : { y: 0, align: alignmentAt(share), dy: -8 };
  const label = {
    mark: { type: "text", color: "#555555", ...beside },
    encoding: { ...encoding, text: { field: "label" } },
  };
  return {
    data: { values: [{ at: frame[side].place(rule[side] ?? null), label: rule.label ?? "" }] },
    layer: [
      { mark: line, encoding },
      ...(rule.label && (!frame.clip || (share >= 0 && share <= 1)) ? [label] : []),
    ],
  };
}
