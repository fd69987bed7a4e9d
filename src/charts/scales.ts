import { checkChoice, checkFinite, refusal } from "../base/checks.js";
import type { ChartSpec } from "./chart.js";
import { checkText, literal } from "./spec.js";
import { numberText, TICK_LABEL } from "./theme.js";

/** How values map to positions or colours. */
export type ScaleType = "linear" | "log";

/** How the axes of a chart are drawn. */
export interface AxisOptions {
  /** The title of the x axis is by default the name of the column. Give the unit here. */
  readonly xTitle?: string;
  /** The title of the y axis is by default the name of the column. Give the unit here. */
  readonly yTitle?: string;
  /** The scale of the x axis is by default "linear". A log axis leaves out zeros. */
  readonly xScale?: ScaleType;
  /** The scale of the y axis is by default "linear". A log axis leaves out zeros. */
  readonly yScale?: ScaleType;
  /** The least and the greatest value shown. */
  readonly xDomain?: readonly [number, number];
  /** The least and the greatest value shown. */
  readonly yDomain?: readonly [number, number];
}

export const AXIS_OPTIONS = ["xTitle", "yTitle", "xScale", "yScale", "xDomain", "yDomain"] as const;

export function checkScale(type: unknown, option: string): ScaleType {
  return checkChoice(type ?? "linear", `The option "${option}"`, ["linear", "log"]);
}

export function checkAxes(options: AxisOptions): void {
  for (const axis of ["x", "y"] as const) {
    checkText(options[`${axis}Title`], `${axis}Title`);
    const log = checkScale(options[`${axis}Scale`], `${axis}Scale`) === "log";
    const domain = options[`${axis}Domain`];
    if (domain === undefined) continue;
    const what = `The option "${axis}Domain"`;
    if (!Array.isArray(domain) || domain.length !== 2) throw refusal(domain, what, "[low, high]");
    const low = checkFinite(domain[0], `The low end of "${axis}Domain"`);
    const high = checkFinite(domain[1], `The high end of "${axis}Domain"`);
    if (low >= high) throw refusal(high, `The high end of "${axis}Domain"`, `above ${low}`);
    if (log && low <= 0) {
      throw refusal(low, `The low end of "${axis}Domain"`, "above 0 on a log axis");
    }
  }
}

/** The least and the greatest of one or more values. */
export function extent(values: readonly number[]): [number, number] {
  let low = Infinity;
  let high = -Infinity;
  for (const value of values) {
    low = Math.min(low, value);
    high = Math.max(high, value);
  }
  return [low, high];
}

/** Rounds to what a drawing of these values can show, which keeps notebooks small. */
export function rounder(values: readonly number[], type: ScaleType): (value: number) => number {
  const [low, high] = extent(values);
  const lost = Math.log10(Math.max(-low, high) / (high - low));
  const digits = 6 + (lost > 0 ? Math.ceil(lost) : 0);
  return (value) => {
    const gap = Math.abs(1 - Math.abs(value));
    const places = Math.max(digits, type === "linear" ? 2 + Math.ceil(-Math.log10(gap)) : 0);
    return places > 16 || Number.isInteger(value) ? value : Number(value.toPrecision(places));
  };
}

function power(exponent: number, factor: number = 1): number {
  return Number(`${factor}e${exponent}`);
}

function powerText(value: number): string {
  const exponent = String(Math.round(Math.log10(value)));
  return value === 1 ? "1" : `10${exponent.replace(/./g, (c) => "⁰¹²³⁴⁵⁶⁷⁸⁹"[+c] ?? "⁻")}`;
}

/** The ticks of a log axis or legend, to spread into it: at most about `count` round values. */
export function logTicks([low, high]: readonly [number, number], count: number): ChartSpec {
  const first = Math.floor(Math.log10(low));
  const last = Math.ceil(Math.log10(high));
  const exponents = Array.from({ length: last - first + 1 }, (_, index) => first + index);
  const within = (value: number): boolean => value >= low && value <= high;
  const listed = (values: number[]): ChartSpec => ({ values, tickCount: values.length });
  // Vega's own labels of a log scale are blank for some values.
  const plain = numberText("datum.value");
  if (exponents.map((exponent) => power(exponent)).filter(within).length < 3) {
    const values = exponents.flatMap((e) => [1, 2, 5].map((m) => power(e, m))).filter(within);
    return { ...(values.length >= 3 && listed(values)), labelExpr: plain };
  }
  const step = [1, 2, 3, 5, 10, 20, 50, 100].find((s) => (last - first) / s <= count) ?? 200;
  const values = exponents.flatMap((e) => (e % step === 0 ? [power(e)] : [])).filter(within);
  if (first >= -3 && last <= 4) return { ...listed(values), labelExpr: plain };
  const labels = literal(values.map(powerText));
  return { ...listed(values), labelExpr: `${labels}[indexof(${literal(values)}, datum.value)]` };
}

/** A log axis ends at whole decades, unless that would leave much of it empty. */
export function logDomain(values: readonly number[]): [number, number] {
  const [low, high] = extent(values);
  if (low === high) return [low / 2 || low, high * 2];
  const from = Math.log10(low);
  const to = Math.log10(high);
  const slack = (to - from) / 6;
  return [
    (from - Math.floor(from) <= slack && power(Math.floor(from))) || low,
    Math.ceil(to) - to <= slack && to < 308 ? power(Math.ceil(to)) : high,
  ];
}

/** The colour encoding of a numeric field, with its legend. */
export function colorRamp(
  values: readonly number[],
  type: ScaleType,
  title: string,
  length: number,
  scheme: ChartSpec = { name: "viridis" },
): ChartSpec {
  const domain = extent(values);
  const ticks = type === "log" ? logTicks(domain, length / 28) : { labelExpr: TICK_LABEL };
  const whole = type === "linear" && values.every(Number.isInteger);
  return {
    type: "quantitative",
    // A short legend is labelled at its ends only, so those must be round.
    scale: { type, domain, scheme, nice: type === "linear" && !whole },
    legend: {
      type: "gradient",
      title,
      gradientLength: length,
      gradientThickness: 12,
      ...ticks,
      ...(whole && { tickMinStep: 1 }),
    },
  };
}

/**
 * The same colours for a second channel, with no legend. Vega-Lite 5 would merge it into the first
 * one's legend if their domains were equal, so this one is turned round twice.
 */
export function unlisted(ramp: ChartSpec): ChartSpec {
  const scale = ramp.scale as { domain: readonly number[] };
  const turned = { ...scale, domain: scale.domain.toReversed(), reverse: true };
  return { ...ramp, scale: turned, legend: null };
}
