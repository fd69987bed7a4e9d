import { checkChoice, checkOptions, refusal } from "../../base/checks.js";
import { InputError, quote } from "../../base/errors.js";
import type { Cell, Table } from "../../base/table.js";
import { headingOf } from "../../numeric/headings.js";
import { isRecord } from "../../numeric/result-rows.js";
import type { Estimate } from "../../numeric/simulation/estimate.js";
import { SweepTable } from "../../numeric/sweep.js";
import type { Chart } from "../chart.js";
import { cellLabels, cellsOf, isNumeric, numbersOf } from "../columns.js";
import { checkStart, startOf, stepSlider, type Slider, type SliderStart } from "../sliders.js";
import { checkText } from "../spec.js";
import { fromLists, fromRows, isList, isPositions, type PlotData } from "./data.js";
import { drawPlot } from "./draw.js";
import type { PlotMark, PlotStyle, Point } from "./model.js";
import { checkStyle, STYLE_OPTIONS } from "./style.js";

/** The options of `plot`. A sweep's table needs none: it knows its parameters and intervals. */
export interface PlotOptions extends PlotStyle {
  /** The column along the horizontal axis. By default the first. */
  readonly x?: string;
  /** The column, or several, up the vertical axis. By default the first numeric one not in use. */
  readonly y?: string | readonly string[];
  /** A column that splits the rows into series of different colours. */
  readonly color?: string;
  /** A column that splits the rows into series of different dashes, or shapes of point. */
  readonly dash?: string;
  /** The mark is by default "line", or "bar" where an axis holds text. */
  readonly mark?: PlotMark;
  /** The columns with the low and high ends of an interval: a band on lines, else error bars. */
  readonly interval?: readonly [string, string];
  /** The legend's name for these rows, when they are one series. */
  readonly label?: string;
  /** Columns that get a slider each. The chart shows the rows that match the sliders. */
  readonly sliders?: readonly string[];
  /** The value at which each slider starts, which a still image shows. By default the middle one. */
  readonly start?: SliderStart;
}

/** The y values of `plot(xs, ys)`: one for each x, or the function that gives them. */
export type PlotSeries<X = number> =
  ArrayLike<Cell | Estimate> | ((x: X) => number | Estimate | null);

const MARKS: readonly PlotMark[] = ["line", "point", "line+point", "step", "bar"];
const COLUMN_OPTIONS = ["x", "y", "color", "dash", "mark", "interval", "label", "sliders", "start"];

function distinctCount(table: Table, column: string): number {
  return new Set(table.column(column)).size;
}

/** Gives a role to the columns that the options leave open. */
function withDefaults({ table, intervals }: PlotData, options: PlotOptions): PlotOptions {
  let { x, y, color, dash, interval } = options;
  const { sliders = [] } = options;
  const free = (column: string): boolean =>
    ![x, y, color, dash, interval, sliders].flat().includes(column);
  const numeric = (column: string): boolean => isNumeric(table.column(column));
  if (!(table instanceof SweepTable)) {
    x ??= table.columns.find(free);
    y ??= table.columns.filter(free).find(numeric);
    if (typeof y === "string") interval ??= intervals.get(y);
    return { ...options, x, y, interval };
  }
  const size = (column: string): number => distinctCount(table, column);
  const open = table.parameters
    .filter(free)
    .sort((a, b) => +numeric(b) - +numeric(a) || size(b) - size(a));
  x ??= open.shift();
  y ??= table.columns
    .filter((name) => !table.parameters.includes(name) && free(name))
    .find(numeric);
  const varied = open.filter((column) => size(column) > 1);
  if (options.label === undefined) color ??= varied.shift();
  if (options.mark !== "bar") dash ??= varied.shift();
  if (typeof y === "string") interval ??= intervals.get(y);
  return { ...options, x, y, color, dash, interval, sliders: [...sliders, ...varied] };
}

function gridSlider(
  table: Table,
  column: string,
  start?: SliderStart,
): { slider: Slider; stops: number[] } {
  const cells = cellsOf(table, column, "sliders");
  const values = [...new Set(cells)];
  const numeric = values.every((value) => typeof value === "number");
  if (numeric) values.sort((a, b) => (a as number) - (b as number));
  const stopOf = new Map(values.map((value, index) => [value, index]));
  const slider = stepSlider(
    column,
    values,
    startOf(column, values, start),
    headingOf(table, column),
  );
  return { slider, stops: cells.map((cell) => stopOf.get(cell) as number) };
}

function positions(cells: Cell[], asText: boolean): Point["x"][] {
  if (!asText && isNumeric(cells)) return cells;
  return cellLabels(cells).map((label, row) => (cells[row] === null ? null : label));
}

function plotTable(data: PlotData, options: PlotOptions = {}): Chart {
  const { table } = data;
  checkOptions(options, "plot", [...COLUMN_OPTIONS, ...STYLE_OPTIONS]);
  checkText(options.label, "label");
  if (!Array.isArray(options.sliders ?? [])) {
    throw refusal(options.sliders, 'The option "sliders"', "a list of columns");
  }
  const { x, y, color, dash, interval, label, sliders = [] } = withDefaults(data, options);
  if (y === undefined) {
    throw new InputError('plot has no column of numbers left for "y". Name one.');
  }
  const ys: readonly string[] = Array.isArray(y) && y.length > 0 ? y : [y];
  const several = ys.length > 1;
  const xCells = cellsOf(table, x, "x");
  const yCells = ys.map((name) => (several ? numbersOf : cellsOf)(table, name, "y"));
  const [xText, yText] = [xCells, yCells[0]].map((cells) => !isNumeric(cells));
  if (xText && yText) {
    throw new InputError(`Neither ${quote(x)} nor ${quote(ys[0])} is a column of numbers.`);
  }
  const fallback = xText || yText ? "bar" : "line";
  const mark = checkChoice(options.mark ?? fallback, 'The option "mark"', MARKS);
  if (mark === "bar" && dash !== undefined) {
    throw new InputError('Bars have no dashes. Split them with "color" instead of "dash".');
  }
  if (interval !== undefined && (!Array.isArray(interval) || interval.length !== 2 || several)) {
    throw refusal(interval, 'The option "interval"', "two columns, [low, high], around a single y");
  }

  const xs = positions(xCells, mark === "bar" && !yText);
  const colors = color === undefined ? undefined : cellLabels(cellsOf(table, color, "color"));
  const dashes = dash === undefined ? undefined : cellLabels(cellsOf(table, dash, "dash"));
  const ends = interval?.map((name) => numbersOf(table, name, "interval"));
  checkStart(options.start, sliders);
  const grids = sliders.map((column) => gridSlider(table, column, options.start));
  // Several y columns take the colours, or else the dashes, or else join the colours' names.
  const yDashes = several && colors !== undefined && dashes === undefined && mark !== "bar";
  const headings = ys.map((name) => headingOf(table, name));
  const points = headings.flatMap((name, column) =>
    positions(yCells[column], false).map((value, row): Point => {
      const names = [label, several && !yDashes ? name : undefined, colors?.[row]];
      return {
        x: xs[row],
        y: value,
        color: names.filter((part) => part !== undefined).join(", ") || name,
        dash: yDashes ? name : dashes?.[row],
        ...(ends && { low: ends[0][row], high: ends[1][row] }),
        stops: grids.map(({ stops }) => stops[row]),
      };
    }),
  );
  const named = label !== undefined || colors !== undefined;
  const [xTitle, colorTitle, dashTitle] = [x, color, dash].map(
    (name) => name && headingOf(table, name),
  );
  return drawPlot({
    layers: [{ mark, points, named, sliders: grids.map(({ slider }) => slider) }],
    style: checkStyle(options),
    names: { xTitle, yTitle: headings.join(", "), colorTitle, dashTitle },
  });
}

function plotLists(xs: ArrayLike<Cell>, ys: unknown, options: PlotOptions = {}): Chart {
  checkOptions(options, "plot(xs, ys)", ["mark", "label", ...STYLE_OPTIONS]);
  const { rows, x, y } = fromLists(xs, ys);
  if (y.length > 1) return plotTable(fromRows(rows), { ...options, x, y });
  const label = options.label ?? (isRecord(ys) ? y[0] : undefined);
  return plotTable(fromRows(rows), { ...options, x, y: y[0], label });
}

/**
 * Lines, points or bars of `ys` against `xs`: `plot([1, 2, 3], [1, 4, 9])`. `ys` is a list or a
 * function of x, or several of these by name. `null` leaves a gap.
 */
export function plot<X extends Cell>(
  xs: ArrayLike<X>,
  ys: PlotSeries<X> | Readonly<Record<string, PlotSeries<X>>>,
  options?: PlotStyle & Pick<PlotOptions, "mark" | "label">,
): Chart;
/**
 * Lines, points or bars from the columns of a table, or from a list of rows. `null` leaves a gap,
 * and an estimate in a row is drawn with its interval.
 */
export function plot(data: Table | readonly object[], options?: PlotOptions): Chart;
export function plot(data: unknown, second?: unknown, options?: PlotOptions): Chart {
  const lists = isPositions(data) || (isList(data) && data.length === 0 && isList(second));
  if (lists) return plotLists(data as ArrayLike<Cell>, second, options);
  return plotTable(fromRows(data as Table), second as PlotOptions | undefined);
}
