import { checkOptions } from "../base/checks.js";
import { InputError, quote } from "../base/errors.js";
import type { Cell, Row, Table } from "../base/table.js";
import { formatCount, formatNumber } from "../numeric/format.js";
import { headingOf } from "../numeric/headings.js";
import { categoryLabels, roomForCategories } from "./categories.js";
import type { Chart, ChartSpec } from "./chart.js";
import { cellLabels, cellsOf, checkData, numbersOf } from "./columns.js";
import {
  checkScale,
  colorRamp,
  extent,
  logTicks,
  rounder,
  unlisted,
  type ScaleType,
} from "./scales.js";
import {
  checkFigure,
  checkText,
  FIGURE_OPTIONS,
  heading,
  literal,
  themedChart,
  tooltipLine,
  type FigureOptions,
} from "./spec.js";
import { textWidth } from "./text-width.js";
import { HEIGHT } from "./theme.js";

/** The options of `heatMap`. */
export interface HeatMapOptions extends FigureOptions {
  /** The column along the horizontal axis. By default the first. */
  readonly x?: string;
  /** The column up the vertical axis. By default the next. */
  readonly y?: string;
  /** The column of numbers that the colours show. By default the next. */
  readonly color?: string;
  /** The title of the x axis is by default the name of the column. */
  readonly xTitle?: string;
  /** The title of the y axis is by default the name of the column. */
  readonly yTitle?: string;
  /** The heading of the legend. By default the name of the column. */
  readonly colorTitle?: string;
  /** The scale of the x axis is by default "linear". */
  readonly xScale?: ScaleType;
  /** The scale of the y axis is by default "linear". */
  readonly yScale?: ScaleType;
  /** The scale of the colours is by default "linear". */
  readonly colorScale?: ScaleType;
  /** Whether each cell shows its number. By default, if there is room. */
  readonly labels?: boolean;
}

const CHANNELS = ["x", "y", "color"] as const;
const OPTIONS = CHANNELS.flatMap((channel) => [channel, `${channel}Title`, `${channel}Scale`]);
/** With more values than this, an axis is a ruler instead of a list. */
const MOST_LISTED = 12;
const WIDTH = 320;

interface Side {
  /** Each row's position among the distinct values. */
  readonly stops: readonly number[];
  readonly count: number;
  readonly transform: readonly ChartSpec[];
  readonly encoding: ChartSpec;
}

/** Cells meet halfway between their values. */
function borders(values: readonly number[], type: ScaleType): number[] {
  const [warp, unwarp] = type === "log" ? [Math.log, Math.exp] : [Number, Number];
  const at = values.map((value) => warp(value));
  const padded = [2 * at[0] - at[1], ...at, 2 * at[at.length - 1] - at[at.length - 2]];
  const edges = padded.slice(1).map((next, index) => unwarp((padded[index] + next) / 2));
  return edges.map(rounder(edges, type));
}

/** An axis of categories grows until each has room for its label. */
function lengthFor(cells: readonly Cell[], usual: number): number {
  const numeric = cells.every((cell) => Number.isFinite(cell));
  return numeric ? usual : roomForCategories(new Set(cells).size, usual);
}

function sideOf(
  side: "x" | "y",
  cells: Cell[],
  title: string,
  type: ScaleType,
  length: number,
): Side {
  const values = [...new Set(cells)];
  const numeric = values.every((value) => Number.isFinite(value));
  if (numeric) values.sort((a, b) => (a as number) - (b as number));
  if (type === "log" && !(numeric && (values[0] as number) > 0)) {
    throw new InputError(`The log axis ${quote(title)} needs numbers above 0 in every row.`);
  }
  const stopOf = new Map(values.map((value, index) => [value, index]));
  const stops = cells.map((cell) => stopOf.get(cell) as number);
  const labels = cellLabels(values);
  const pick = (list: unknown, as: string, shift = ""): ChartSpec => ({
    calculate: `${literal(list)}[datum.${side}${shift}]`,
    as: `${side}${as}`,
  });
  const transform = [pick(labels, "Label")];
  if (!numeric || values.length <= MOST_LISTED) {
    const axis = { title, ...categoryLabels(side, labels, length) };
    const scale = { domain: labels, reverse: numeric && side === "y" };
    const encoding = { [side]: { field: `${side}Label`, type: "nominal", scale, axis } };
    return { stops, count: values.length, transform, encoding };
  }
  const edges = borders(values as number[], type);
  const domain = extent(edges);
  const ticks =
    type === "log" ? logTicks(domain, length / 40) : { tickCount: Math.round(length / 55) };
  const scale = { type, domain, nice: false, ...(type === "linear" && { zero: false }) };
  const axis = { title, grid: false, ...ticks };
  return {
    stops,
    count: values.length,
    transform: [...transform, pick(edges, "From"), pick(edges, "To", " + 1")],
    encoding: {
      [side]: { field: `${side}From`, type: "quantitative", scale, axis },
      [`${side}2`]: { field: `${side}To` },
    },
  };
}

function checkOneRowPerCell(x: Side, y: Side, names: readonly string[]): void {
  const seen = new Map<number, number>();
  x.stops.forEach((stop, row) => {
    const cell = stop * y.count + y.stops[row];
    const earlier = seen.get(cell);
    seen.set(cell, row);
    if (earlier === undefined) return;
    throw new InputError(
      `Rows ${earlier + 1} and ${row + 1} have the same ${quote(names[0])} and ` +
        `${quote(names[1])}, but a heat map has one row for each cell.`,
    );
  });
}

/** A number over two columns, as coloured cells. `null` leaves a cell blank. */
export function heatMap(data: Table | readonly Row[], options: HeatMapOptions = {}): Chart {
  return heatMapIn(undefined, data, options);
}

/** The same in a colour scheme other than the usual one. */
export function heatMapIn(
  scheme: ChartSpec | undefined,
  data: Table | readonly Row[],
  options: HeatMapOptions,
): Chart {
  const table = checkData(data, "heatMap");
  checkOptions(options, "heatMap", [...OPTIONS, "labels", ...FIGURE_OPTIONS]);
  checkFigure(options);
  const free = table.columns.filter((name) => CHANNELS.every((key) => options[key] !== name));
  const names = CHANNELS.map((channel) => options[channel] ?? (free.shift() as string));
  const types = CHANNELS.map((key) => checkScale(options[`${key}Scale`], `${key}Scale`));
  for (const key of CHANNELS) checkText(options[`${key}Title`], `${key}Title`);
  const titles = CHANNELS.map(
    (channel, index) => options[`${channel}Title`] ?? headingOf(table, names[index]),
  );
  const xCells = cellsOf(table, names[0], "x");
  const yCells = cellsOf(table, names[1], "y");
  const { width = lengthFor(xCells, WIDTH), height = lengthFor(yCells, HEIGHT) } = options;
  const x = sideOf("x", xCells, titles[0], types[0], width);
  const y = sideOf("y", yCells, titles[1], types[1], height);
  checkOneRowPerCell(x, y, names);

  const cells = numbersOf(table, names[2], "color");
  const fits = (cell: number | null): cell is number =>
    Number.isFinite(cell) && (types[2] === "linear" || (cell as number) > 0);
  const shown = cells.filter(fits);
  if (shown.length === 0) {
    throw new InputError(
      `The column ${quote(names[2])} has no value that a ${types[2]} scale can show.`,
    );
  }
  const round = rounder(shown, types[2]);
  const listed = !("x2" in x.encoding || "y2" in y.encoding);
  const roomy = (value: number): boolean =>
    textWidth(formatNumber(value, 3), 10) + 4 < width / x.count;
  const labels = listed && (options.labels ?? (height / y.count > 13 && shown.every(roomy)));
  const warp = types[2] === "log" ? Math.log : Number;
  const [low, high] = extent(shown).map((end) => warp(end));
  const values = cells.flatMap((cell, row) => {
    if (!fits(cell)) return [];
    const ink = warp(cell) - low < 0.6 * (high - low) ? "white" : "black";
    const label = labels && { text: formatNumber(cell, 3), ink };
    return [{ x: x.stops[row], y: y.stops[row], value: round(cell), ...label }];
  });

  const legendLength = Math.max(60, Math.min(height, 2 * HEIGHT) - 30);
  const color = { field: "value", ...colorRamp(shown, types[2], titles[2], legendLength, scheme) };
  const tooltip = ["xLabel", "yLabel", "value"].map((field, at) => tooltipLine(field, titles[at]));
  // An outline in the cell's own colour closes the seams that smoothing leaves between cells.
  const stroke = { ...unlisted(color), field: "outline" };
  const rectangles = {
    mark: { type: "rect", strokeWidth: 0.6 },
    encoding: { fill: color, stroke, tooltip },
  };
  const numbers = {
    mark: { type: "text", fontSize: 10 },
    encoding: { text: { field: "text" }, color: { field: "ink", type: "nominal", scale: null } },
  };
  const blank = cells.filter((cell) => cell !== null).length - shown.length;
  const warnings = [
    ...(blank > 0
      ? [`Left ${formatCount(blank, "cell")} blank: infinite, or not above 0 on a log scale.`]
      : []),
    ...(options.labels && !listed
      ? [`Cells show numbers only with up to ${MOST_LISTED} values on each axis.`]
      : []),
  ];
  const spec = {
    ...heading(options),
    width,
    height,
    data: { values },
    transform: [...x.transform, ...y.transform, { calculate: "datum.value", as: "outline" }],
    encoding: { ...x.encoding, ...y.encoding },
    layer: labels ? [rectangles, numbers] : [rectangles],
  };
  return themedChart(spec, `${titles[2]} over ${titles[0]} and ${titles[1]}`, warnings);
}
