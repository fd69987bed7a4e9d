// Sliders are Vega-Lite parameters, so they work wherever the chart is live, with no kernel.
import { checkOptions, refusal } from "../base/checks.js";
import { quote } from "../base/errors.js";
import type { Cell } from "../base/table.js";
import type { ChartSpec } from "./chart.js";
import { cellLabels } from "./columns.js";
import { extent } from "./scales.js";
import { literal } from "./spec.js";

/** A control under a chart. */
export interface Slider {
  /** The signal with its position in the list. Equal controls have the same, so that one moves several panels. */
  readonly signal: string;
  /** Its position, and for numbers also the value there, as the signal with "_value" added. */
  readonly params: readonly ChartSpec[];
  /** A Vega expression for its setting in words: "k = 0.5". */
  readonly caption: string;
}

function digest(text: string): string {
  let hash = 0x811c9dc5;
  for (let at = 0; at < text.length; at++) hash = Math.imul(hash ^ text.charCodeAt(at), 0x01000193);
  return (hash >>> 0).toString(36);
}

/** The step between values that rise evenly, if it is round enough for a browser's slider. */
function evenStep(values: readonly number[]): number | undefined {
  const step = Number((values[1] - values[0]).toPrecision(6));
  const onStep = (value: number, at: number): boolean =>
    Math.abs(values[0] + at * step - value) < 1e-12 * step;
  return step > 0 && values.every(onStep) ? step : undefined;
}

/** A front end prints the slider's own number beside it: the value where that can be, else its rank. */
function rangeParams(
  signal: string,
  label: string,
  values: readonly number[],
  start: number,
): ChartSpec[] {
  const step = evenStep(values);
  const stops = step
    ? values.map((value) => Number(value.toPrecision(15)))
    : values.map((_, at) => at + 1);
  const name = step ? `${label} ` : `${label} (rank) `;
  const bind = { input: "range", min: stops[0], max: stops.at(-1), step: step ?? 1, name };
  return [
    { name: `${signal}_input`, value: stops[start], bind },
    { name: signal, expr: `round((${signal}_input - (${bind.min})) / ${bind.step})` },
    { name: `${signal}_value`, expr: `${literal(values)}[${signal}]` },
  ];
}

/** A slider over a list of numbers, which need not be evenly spaced, or a menu of other values. */
export function stepSlider(
  name: string,
  values: readonly Cell[],
  start: number,
  label: string = name,
): Slider {
  const labels = cellLabels(values);
  const signal = `slider_${digest(JSON.stringify([name, values, start]))}`;
  const menu = { input: "select", options: [...labels.keys()], labels, name: `${label} ` };
  return {
    signal,
    params: values.every((value) => typeof value === "number")
      ? rangeParams(signal, label, values, start)
      : [{ name: signal, value: start, bind: menu }],
    caption: `${literal(`${label} = `)} + ${literal(labels)}[${signal}]`,
  };
}

/** Where sliders start, by name. By default in the middle. */
export type SliderStart = Readonly<Record<string, Cell>>;

export function checkStart(start: SliderStart | undefined, names: readonly string[]): void {
  if (start !== undefined) checkOptions(start, 'The option "start"', names);
}

/** The position of the value at which a slider starts, or of the nearest number to it. */
export function startOf(label: string, values: readonly Cell[], start: SliderStart = {}): number {
  const numbers = values.filter((value) => typeof value === "number");
  const numeric = numbers.length === values.length;
  if (!Object.hasOwn(start, label)) return numeric ? (values.length - 1) >> 1 : 0;
  const wanted = start[label];
  if (values.includes(wanted)) return values.indexOf(wanted);
  const [low, high] = extent(numbers);
  if (!numeric || typeof wanted !== "number" || !(wanted >= low && wanted <= high)) {
    const rule = numeric ? `from ${low} to ${high}` : "one of its values";
    throw refusal(wanted, `The start of the slider ${quote(label)}`, rule);
  }
  const gaps = numbers.map((value) => Math.abs(value - wanted));
  return gaps.indexOf(extent(gaps)[0]);
}

/** The `params` property for charts that are drawn together, each control once. */
export function sharedParams(params: readonly ChartSpec[]): ChartSpec {
  const byName = new Map(params.map((param) => [param.name, param]));
  return byName.size > 0 ? { params: [...byName.values()] } : {};
}
