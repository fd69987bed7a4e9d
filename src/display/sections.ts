import { checkInteger } from "../base/checks.js";
import { InputError, quote } from "../base/errors.js";
import { Table } from "../base/table.js";
import { Chart } from "../charts/chart.js";
import { plot } from "../charts/plot/plot.js";
import { formatCount, formatNumber } from "../numeric/format.js";
import { isEstimate, type Estimate } from "../numeric/simulation/estimate.js";
import { MODEL_VIEWS } from "./model-views.js";
import type { Block, MathBlock } from "./view.js";

const MOST_ITEMS = 24;

function isMathBlock(value: unknown): value is MathBlock {
  const candidate = value as Partial<MathBlock> | null | undefined;
  return typeof candidate?.latex === "string" && typeof candidate.text === "string";
}

function estimateText({ value, standardError, interval, samples, seed }: Estimate): string {
  const [low, high] = interval.map((end) => formatNumber(end));
  return (
    `${formatNumber(value)} ± ${formatNumber(standardError, 2)} (standard error; ` +
    `95 % interval ${low} to ${high}; ${formatCount(samples, "sample")}, seed ${seed})`
  );
}

function listBlocks(items: readonly unknown[]): readonly Block[] | undefined {
  const shown = items
    .slice(0, MOST_ITEMS)
    .map((item) => (Array.isArray(item) ? undefined : blocksOf(item)));
  if (shown.every((blocks) => blocks === undefined)) return undefined;
  if (items.every(isEstimate)) {
    const rows = items.map(({ value, standardError, interval: [low, high], samples, seed }) => {
      return { value, low, high, standardError, samples, seed };
    });
    return [new Table(rows)];
  }
  // Text may stand between the things that display, as their captions.
  if (shown.some((blocks, at) => !blocks && typeof items[at] !== "string")) return undefined;
  const blocks = shown.flatMap((blocks, at) => blocks ?? [items[at] as string]);
  const more = items.length - MOST_ITEMS;
  return more > 0 ? [...blocks, `… and ${formatCount(more, "more item")}`] : blocks;
}

function ownBlocks(value: object): readonly Block[] | undefined {
  for (const view of MODEL_VIEWS) {
    const blocks = view(value);
    if (blocks) return blocks;
  }
  if (value instanceof Chart || value instanceof Table || isMathBlock(value)) return [value];
  if (isEstimate(value) && Array.isArray(value.interval)) return [estimateText(value)];
  return Array.isArray(value) ? listBlocks(value) : undefined;
}

/** How a value displays, with its warnings last. Undefined if it has no display of its own. */
export function blocksOf(value: unknown): readonly Block[] | undefined {
  if (typeof value !== "object" || value === null) return undefined;
  const blocks = ownBlocks(value);
  const { warnings } = value as { warnings?: unknown };
  if (!blocks || !Array.isArray(warnings)) return blocks;
  return [...blocks, ...warnings.map((warning) => `Warning: ${warning}`)];
}

/**
 * The chart that a result, a network or a block diagram displays, to restyle or combine with
 * others. `index` picks a later one, counting from 0. For a table it is `plot(table)`.
 */
export function chartOf(value: unknown, index: number = 0): Chart {
  checkInteger(index, "The index of a chart", 0);
  const charts = (blocksOf(value) ?? []).filter((block) => block instanceof Chart);
  if (value instanceof Table && charts.length === 0) charts.push(plot(value));
  if (index < charts.length) return charts[index];
  const found = charts.length > 0 ? `only ${formatCount(charts.length, "chart")}` : "no chart";
  throw new InputError(`The value, ${quote(value)}, displays ${found}.${awaitHint(value)}`);
}

/** The first table that a value displays. */
export function tableOf(value: unknown): Table {
  const table = value instanceof Table ? value : blocksOf(value)?.find((b) => b instanceof Table);
  if (table) return table;
  throw new InputError(`The value, ${quote(value)}, displays no table.${awaitHint(value)}`);
}

function awaitHint(value: unknown): string {
  return value instanceof Promise ? " Await it first." : "";
}
