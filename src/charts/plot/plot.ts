import { checkChoice, checkOptions, refusal } from "../../base/checks.js";
import { InputError, quote } from "../../base/errors.js";
import type { Cell, Row, Table } from "../../base/table.js";
import { SweepTable } from "../../numeric/sweep.js";
import type { Chart } from "../chart.js";
import { cellLabels, cellsOf, checkData, isNumeric, numbersOf } from "../columns.js";
import { checkStart, startOf, stepSlider, type Slider, type SliderStart } from "../sliders.js";
import { checkText } from "../spec.js";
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

const MARKS: readonly PlotMark[] = ["line", "point", "line+point", "step", "bar"];
const COLUMN_OPTIONS = ["x", "y", "color", "dash", "mark", "interval", "label", "sliders", "start"];

function distinctCount(table: Table, column: string): number {
  return new Set(table.column(column)).size;
}

/** Gives a role to the columns that the options leave open. */
function withDefaults(table: Table, options: PlotOptions): PlotOptions {
  let { x, y, color, dash, interval } = options;
  const { sliders = [] } = options;
  const free = (column: string): boolean =>
    ![x, y, color, dash, interval, sliders].flat().includes(column);
  const numeric = (column: string): boolean => isNumeric(table.column(column));
  if (!(table instanceof SweepTable)) {
    x ??= table.columns.find(free);
    return { ...options, x, y: y ?? table.columns.filter(free).find(numeric) };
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
  if (typeof y === "string") interval ??= table.intervals.get(y);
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
  const slider = stepSlider(column, values, startOf(column, values, start));
  return { slider, stops: cells.map((cell) => stopOf.get(cell) as number) };
}

function positions(cells: Cell[], asText: boolean): Point["x"][] {
  if (!asText && isNumeric(cells)) return cells;
  return cellLabels(cells).map((label, row) => (cells[row] === null ? null : label));
}

/** Lines, points or bars from the columns of a table. `null` leaves a gap. */
export function plot(data: Table | readonly Row[], options: PlotOptions = {}): Chart {
  const table = checkData(data, "plot");
  checkOptions(options, "plot", [...COLUMN_OPTIONS, ...STYLE_OPTIONS]);
  checkText(options.label, "label");
  if (!Array.isArray(options.sliders ?? [])) {
    throw refusal(options.sliders, 'The option "sliders"', "a list of columns");
  }
  const { x, y, color, dash, interval, label, sliders = [] } = withDefaults(table, options);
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
  const points = ys.flatMap((name, column) =>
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
  return drawPlot({
    layers: [{ mark, points, named, sliders: grids.map(({ slider }) => slider) }],
    style: checkStyle(options),
    names: { xTitle: x, yTitle: ys.join(", "), colorTitle: color, dashTitle: dash },
  });
}
