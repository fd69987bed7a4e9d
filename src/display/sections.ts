import { checkInteger } from "../base/checks.js";
import { InputError, quote } from "../base/errors.js";
import { Table } from "../base/table.js";
import { Chart } from "../charts/chart.js";
import { chartOfSpec } from "../charts/plain-spec.js";
import { plot } from "../charts/plot/plot.js";
import { formatCount, formatNumber } from "../numeric/format.js";
import { isEstimate, type Estimate } from "../numeric/simulation/estimate.js";
import { MODEL_VIEWS } from "./model-views.js";
import type { MathSection, Section } from "./view.js";

const MOST_ITEMS = 24;

function isMathSection(value: unknown): value is MathSection {
  const candidate = value as Partial<MathSection> | null | undefined;
  return typeof candidate?.latex === "string" && typeof candidate.text === "string";
}

function estimateText({ value, standardError, interval, samples, seed }: Estimate): string {
  const [low, high] = interval.map((end) => formatNumber(end));
  return (
    `${formatNumber(value)} ± ${formatNumber(standardError, 2)} (standard error; ` +
    `95 % interval ${low} to ${high}; ${formatCount(samples, "sample")}, seed ${seed})`
  );
}

function listSections(items: readonly unknown[]): readonly Section[] | undefined {
  const shown = items
    .slice(0, MOST_ITEMS)
    .map((item) => (Array.isArray(item) ? undefined : sectionsOf(item)));
  if (shown.every((sections) => sections === undefined)) return undefined;
  if (items.every(isEstimate)) {
    const rows = items.map(({ value, standardError, interval: [low, high], samples, seed }) => {
      return { value, low, high, standardError, samples, seed };
    });
    return [new Table(rows)];
  }
  // Text may stand between the things that display, as their captions.
  if (shown.some((sections, at) => !sections && typeof items[at] !== "string")) return undefined;
  const sections = shown.flatMap((sections, at) => sections ?? [items[at] as string]);
  const more = items.length - MOST_ITEMS;
  return more > 0 ? [...sections, `… and ${formatCount(more, "more item")}`] : sections;
}

function ownSections(value: object): readonly Section[] | undefined {
  for (const view of MODEL_VIEWS) {
    const sections = view(value);
    if (sections) return sections;
  }
  if (value instanceof Chart || value instanceof Table || isMathSection(value)) return [value];
  if (isEstimate(value) && Array.isArray(value.interval)) return [estimateText(value)];
  if (Array.isArray(value)) return listSections(value);
  const chart = chartOfSpec(value);
  return chart && sectionsOf(chart);
}

/** How a value displays, with its warnings last. Undefined if it has no display of its own. */
export function sectionsOf(value: unknown): readonly Section[] | undefined {
  if (typeof value !== "object" || value === null) return undefined;
  const sections = ownSections(value);
  const { warnings } = value as { warnings?: unknown };
  if (!sections || !Array.isArray(warnings)) return sections;
  return [...sections, ...warnings.map((warning) => `Warning: ${warning}`)];
}

/**
 * The chart that a result, a network or a block diagram displays, to restyle or combine with
 * others. `index` picks a later one, counting from 0. For a table it is `plot(table)`.
 */
export function chartOf(value: unknown, index: number = 0): Chart {
  checkInteger(index, "The index of a chart", 0);
  const charts = (sectionsOf(value) ?? []).filter((section) => section instanceof Chart);
  if (value instanceof Table && charts.length === 0) charts.push(plot(value));
  if (index < charts.length) return charts[index];
  const found = charts.length > 0 ? `only ${formatCount(charts.length, "chart")}` : "no chart";
  throw new InputError(`The value, ${quote(value)}, displays ${found}.${awaitHint(value)}`);
}

/** The first table that a value displays. */
export function tableOf(value: unknown): Table {
  const table = value instanceof Table ? value : sectionsOf(value)?.find((b) => b instanceof Table);
  if (table) return table;
  throw new InputError(`The value, ${quote(value)}, displays no table.${awaitHint(value)}`);
}

function awaitHint(value: unknown): string {
  return value instanceof Promise ? " Await it first." : "";
}
