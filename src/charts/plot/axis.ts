import { InputError, quote } from "../../base/errors.js";
import { categoryLabels } from "../categories.js";
import type { ChartSpec } from "../chart.js";
import { extent, logDomain, logTicks, rounder, type ScaleType } from "../scales.js";
import type { PlotModel } from "./model.js";

/** One axis, fitted to all layers of a plot. */
export interface Axis {
  readonly title: string;
  readonly type?: ScaleType;
  /** Its labels, if it holds text. */
  readonly categories?: readonly string[];
  /** The type, scale and axis of its channel. */
  readonly encoding: ChartSpec;
  /** A value as it is drawn, or null if the axis has no place for it. */
  readonly place: (value: number | string | null) => number | string | null;
  /** The end of an interval as it is drawn: one that runs off the axis stops at its edge. */
  readonly placeEnd: (value: number | null) => number | null;
  /** About how far along the axis a value lies, from 0 to 1. */
  readonly share: (value: number) => number;
  /** Where bars start. */
  readonly base: number;
  readonly warnings: readonly string[];
}

function textAxis(side: "x" | "y", title: string, labels: string[], length: number): Axis {
  const categories = [...new Set(labels)];
  // A reader can fill in the numbers that are left out, but not the names.
  const numbers = categories.every((label) => Number.isFinite(Number(label)));
  const thinned = { labelAngle: 0, labelOverlap: true };
  const axis = {
    title: title || null,
    ...(numbers ? thinned : categoryLabels(side, categories, length)),
  };
  const encoding = { type: "nominal", scale: { domain: categories }, axis };
  const same = <Value>(value: Value): Value => value;
  return {
    title,
    categories,
    encoding,
    place: same,
    placeEnd: same,
    share: () => 0,
    base: 0,
    warnings: [],
  };
}

function linearScale(side: "x" | "y", values: number[], model: PlotModel): ChartSpec {
  const [low, high] = extent(values);
  const bars = model.layers.some(({ mark }) => mark === "bar");
  // Start at 0 unless that would squeeze the data into a corner.
  const zero = bars || (low >= 0 && low <= high * (side === "y" ? 0.35 : 0.05));
  const margin = low === high ? Math.abs(low) / 10 || 1 : 0;
  const from = zero ? Math.min(0, low) : low - margin;
  const domain = [from, bars ? Math.max(0, high + margin) : high + margin];
  const dots = model.layers.some(({ mark }) => mark.endsWith("point"));
  if (side === "y" || bars) return { domain, zero: false, nice: true };
  return { domain, zero: false, nice: false, ...(dots && { padding: 10 }) };
}

/** `measures` says whether intervals lie along this axis. `length` is in pixels. */
export function fitAxis(
  side: "x" | "y",
  model: PlotModel,
  measures: boolean,
  length: number,
): Axis {
  const { layers, style, names } = model;
  const title = style[`${side}Title`] ?? names[`${side}Title`] ?? "";
  const given = style[`${side}Domain`];
  const points = layers.flatMap((layer) => layer.points);
  const cells = points.map((point) => point[side]).filter((cell) => cell !== null);
  const rules = (style.rules ?? []).flatMap((rule) => rule[side] ?? []);
  let type = style[`${side}Scale`] ?? "linear";
  if (cells.some((cell) => typeof cell === "string")) {
    const numeric = cells.some((cell) => typeof cell === "number") || rules.length > 0;
    if (!numeric && !given && type === "linear") {
      return textAxis(side, title, cells as string[], length);
    }
    throw new InputError(
      `The ${side} axis, ${quote(title)}, holds text or bars, so it cannot also take numbers, ` +
        "a rule, a domain or a log scale.",
    );
  }

  const warnings: string[] = [];
  const finite = [...(cells as number[]), ...rules].filter(Number.isFinite);
  const negative = finite.find((value) => value < 0);
  if (type === "log" && negative !== undefined) {
    throw new InputError(`The log axis ${quote(title)} cannot show the value ${negative}.`);
  }
  if (type === "log" && !given && !finite.some((value) => value > 0)) {
    warnings.push(`The axis ${quote(title)} is linear, since none of its values is above 0.`);
    type = "linear";
  }
  const fits = (value: number): boolean => Number.isFinite(value) && (type !== "log" || value > 0);
  const ends = measures ? points.flatMap(({ low, high }) => [low ?? NaN, high ?? NaN]) : [];
  const lives = side === "y" ? layers.flatMap(({ live }) => live ?? []) : [];
  const values = [...finite, ...ends, ...lives.flatMap((live) => live.reach)].filter(fits);
  if (values.length === 0) values.push(...(given ?? [0, 1]));

  const count = Math.max(2, Math.round(length / (side === "x" ? 60 : 45)));
  const bars = type === "log" && layers.some(({ mark }) => mark === "bar");
  const reach = bars ? [...values, extent(values)[0] / 3] : values;
  const domain = given ?? (type === "log" ? logDomain(reach) : extent(values));
  let scale: ChartSpec = { type, domain, nice: false, ...(type === "linear" && { zero: false }) };
  let ticks: ChartSpec = { tickCount: count };
  if (type === "log") {
    ticks = { ...ticks, ...logTicks(domain, length / (side === "x" ? 50 : 28)) };
    const dots = layers.some(({ mark }) => mark.endsWith("point"));
    if (dots && !given) scale = { ...scale, padding: 10 };
  } else {
    if (!given) scale = linearScale(side, values, model);
    if (values.every(Number.isInteger) && domain[1] - domain[0] > 1) {
      ticks = { tickCount: Math.min(count, Math.floor(domain[1] - domain[0])) };
    }
  }
  if (lives.length > 0 && !given) scale = { ...scale, domain: { unionWith: scale.domain } };
  const warp = type === "log" ? Math.log : Number;
  const round = rounder([...(given ?? values)], type);
  return {
    title,
    type,
    encoding: { type: "quantitative", scale, axis: { title: title || null, ...ticks } },
    place: (value) => (value !== null && fits(value as number) ? round(value as number) : null),
    placeEnd: (value) => {
      if (value === null) return null;
      if (fits(value)) return round(value);
      return domain[value > 0 ? 1 : 0];
    },
    share: (value) => (warp(value) - warp(domain[0])) / (warp(domain[1]) - warp(domain[0])),
    base: type === "log" ? domain[0] : 0,
    warnings,
  };
}
