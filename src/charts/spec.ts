// For drawing a spec of your own: `themedChart({ width, height, data, mark, encoding }, "…")`.
// Give data fields fixed names such as x and y, since Vega reads dots, brackets and quotes as paths.
// Put a user's text only in data values, scale domains and titles, or in an expression by `literal`.
import { checkPositive, refusal } from "../base/checks.js";
import { Chart, type ChartSpec } from "./chart.js";
import { THEME } from "./theme.js";

export const SCHEMA = "https://vega.github.io/schema/vega-lite/v5.json";
const LONGEST_SIDE = 4000;

/** What every kind of chart accepts. */
export interface FigureOptions {
  /** A heading above the chart. */
  readonly title?: string;
  /** A smaller line under the heading. */
  readonly subtitle?: string;
  /** The width of the drawing area, in pixels. */
  readonly width?: number;
  /** The height of the drawing area, in pixels. */
  readonly height?: number;
}

export const FIGURE_OPTIONS: readonly string[] = ["title", "subtitle", "width", "height"];

/** Vega's parser takes these texts for names, even in quotes. */
function isReserved(text: string): boolean {
  return text === "if" || text in Object.prototype;
}

/** Vega turns titles into expressions. A space after a reserved one keeps it text. */
function withFreeTitles(value: unknown, key: string = ""): unknown {
  if (typeof value === "string") {
    return /^(title|subtitle|text)$/.test(key) && isReserved(value) ? `${value} ` : value;
  }
  if (typeof value !== "object" || value === null || key === "data") return value;
  if (Array.isArray(value)) return value.map((item) => withFreeTitles(item));
  return Object.fromEntries(
    Object.entries(value).map(([name, item]) => [name, withFreeTitles(item, name)]),
  );
}

/** A chart from a bare Vega-Lite spec, in the shared theme. */
export function themedChart(
  bare: ChartSpec,
  description: string,
  warnings: readonly string[] = [],
): Chart {
  const spec = {
    $schema: SCHEMA,
    description,
    ...(withFreeTitles(bare) as ChartSpec),
    config: THEME,
  };
  return new Chart(spec, description, warnings);
}

/** A chart's spec without what only the top level may hold, for nesting in another. */
export function bareSpec(chart: Chart): ChartSpec {
  const topLevel = ["$schema", "description", "config", "params", "padding", "background"];
  return Object.fromEntries(Object.entries(chart.spec).filter(([key]) => !topLevel.includes(key)));
}

/** A value as a constant in a Vega expression. */
export function literal(value: unknown): string {
  const split = (token: string, text: string): string =>
    isReserved(text) ? `("${text[0]}"+"${text.slice(1)}")` : token;
  return JSON.stringify(value)
    .replace(/"((?:[^"\\]|\\.)*)"/gs, split)
    .replace(/[\u2028\u2029]/g, " ");
}

/** One line of a tooltip. Vega-Lite pastes its title into an expression, so it is made harmless. */
export function tooltipLine(field: string, title: string): ChartSpec {
  const plain = title.replaceAll("\\", "∖").replaceAll('"', "″").replace(/\s/g, " ");
  // The space keeps the tooltip from loading a line named "image" as a picture.
  return { field, type: "nominal", title: `${plain} ` };
}

export function checkText(value: unknown, option: string): void {
  if (value === undefined || typeof value === "string") return;
  throw refusal(value, `The option "${option}"`, "text");
}

export function checkFigure(options: FigureOptions): void {
  checkText(options.title, "title");
  checkText(options.subtitle, "subtitle");
  for (const side of ["width", "height"] as const) {
    const value = options[side];
    if (value === undefined || checkPositive(value, `The ${side}`) <= LONGEST_SIDE) continue;
    throw refusal(value, `The ${side}`, `at most ${LONGEST_SIDE} pixels`);
  }
}

/** The `title` property of a spec, to spread into it. */
export function heading({ title, subtitle }: FigureOptions): ChartSpec {
  if (title) return { title: { text: title, ...(subtitle && { subtitle }) } };
  return subtitle ? { title: { text: subtitle, fontSize: 11, color: "#555555" } } : {};
}
