import { checkFinite, checkInteger, checkOptions, refusal } from "../../base/checks.js";
import { InputError, LimitError, quote } from "../../base/errors.js";
import { suggestNearest } from "../../base/suggest.js";
import { linspace, logspace } from "../../numeric/ranges.js";
import { holdsKind, sizeOf } from "../../symbolic/expression/expression.js";
import { toFormula, type Formula, type FormulaInput } from "../../symbolic/formula.js";
import { fromLibrary } from "../../symbolic/libraries/import.js";
import { namesOf, unite } from "../../symbolic/names.js";
import type { Chart } from "../chart.js";
import { extent } from "../scales.js";
import { checkStart, startOf, stepSlider, type SliderStart } from "../sliders.js";
import { drawPlot } from "./draw.js";
import type { Layer, PlotStyle, Point } from "./model.js";
import { checkStyle, STYLE_OPTIONS } from "./style.js";
import { toVegaExpression } from "./vega-expression.js";

/** The options of `plotFormula`. */
export interface FormulaPlotOptions extends PlotStyle {
  /** The symbol along the horizontal axis. By default the one without a slider. */
  readonly x?: string;
  /** The values from and to which it runs. */
  readonly xDomain: readonly [number, number];
  /** The values that each other symbol can take: `{ k: linspace(0.1, 2, 20), N: integers(1, 8) }`. */
  readonly sliders?: Readonly<Record<string, readonly number[]>>;
  /** The value at which each slider starts, which a still image shows. By default the middle one. */
  readonly start?: SliderStart;
  /** Points on each curve. By default 101. */
  readonly points?: number;
}

const LARGEST_LIVE_FORMULA = 4000;
const MOST_PRECOMPUTED = 20_000;
/** A thousandth of the axis is a quarter of a pixel. */
const TOLERANCE = 1e-3;

/** Curves over `xs`, at a position on each slider. */
interface Family {
  readonly curves: ReadonlyMap<string, Formula>;
  readonly x: string;
  readonly xs: readonly number[];
  readonly sliders: ReadonlyMap<string, readonly number[]>;
}

function curvesOf(formulas: unknown): Map<string, Formula> {
  const named =
    typeof formulas === "object" &&
    formulas?.constructor?.name === "Object" &&
    !fromLibrary(formulas);
  const entries: [string, unknown][] = named
    ? Object.entries(formulas as object)
    : [["value", formulas]];
  if (entries.length === 0) throw new InputError("plotFormula got no formula.");
  const what = "A formula given to plotFormula";
  return new Map(entries.map(([name, input]) => [name, toFormula(input as FormulaInput, what)]));
}

function checkFamily(formulas: unknown, options: FormulaPlotOptions): Family {
  const curves = curvesOf(formulas);
  const symbols = new Set([...curves.values()].flatMap((curve) => curve.symbols));
  const known = unite([...curves.values()].map(namesOf));
  const { xDomain, sliders: lists = {}, points = 101 } = options;
  if (xDomain === undefined) throw refusal(xDomain, 'The option "xDomain"', "[from, to]");
  if (typeof lists !== "object" || lists === null || Array.isArray(lists)) {
    throw refusal(
      lists,
      'The option "sliders"',
      "lists by symbol, as in { k: linspace(0.1, 2, 20) }",
    );
  }
  const sliders = new Map(Object.entries(lists));
  for (const name of [...sliders.keys(), ...(options.x === undefined ? [] : [options.x])]) {
    if (known.has(name)) continue;
    throw new InputError(
      `The formula has no symbol ${quote(name)}.${suggestNearest(String(name), symbols)}`,
    );
  }
  for (const [name, values] of sliders) {
    const what = `The slider ${quote(name)}`;
    if (name === options.x) throw new InputError(`${what} is also the symbol along the x axis.`);
    if (!Array.isArray(values) || values.length === 0) {
      throw refusal(values, what, "a list of all its values, such as linspace(0, 1, 21)");
    }
    values.forEach((value, at) =>
      checkFinite(value, `Value ${at + 1} of the slider ${quote(name)}`),
    );
  }
  const free = [...symbols].filter((name) => !sliders.has(name));
  const cancelled = [...known].filter((name) => !sliders.has(name));
  const { x = free[0] ?? cancelled[0] } = options;
  const left = free.find((name) => name !== x);
  if (x === undefined) throw new InputError("The formula has no symbol left for the x axis.");
  if (left !== undefined) {
    throw new InputError(
      `With ${quote(x)} along the x axis, the symbol ${quote(left)} is left: give it a slider, or substitute it first.`,
    );
  }
  checkInteger(points, 'The option "points"', 2, MOST_PRECOMPUTED);
  return {
    curves,
    x,
    xs: (options.xScale === "log" ? logspace : linspace)(...xDomain, points),
    sliders,
  };
}

function combinations(choices: readonly (readonly number[])[]): number[][] {
  return choices.reduce<number[][]>(
    (all, own) => all.flatMap((head) => own.map((at) => [...head, at])),
    [[]],
  );
}

/** The precise points of every curve at one setting. Where a formula is undefined there is a gap. */
function tracer({ curves, x, xs, sliders }: Family): (stops: readonly number[]) => Point[] {
  const compiled = [...curves].map(
    ([name, curve]) => [name, curve.compile(x, ...sliders.keys())] as const,
  );
  return (stops) => {
    const values = [...sliders.values()].map((list, at) => list[stops[at]]);
    return compiled.flatMap(([color, run]) =>
      xs.map((at) => {
        try {
          return { x: at, y: run(at, ...values), color, stops };
        } catch (error) {
          if (error instanceof InputError) return { x: at, y: null, color, stops };
          throw error;
        }
      }),
    );
  };
}

function heights(points: readonly Point[]): number[] {
  return points.map(({ y }) => y as number).filter(Number.isFinite);
}

/** The curves as an expression, if plain floating point draws them right at the sliders' ends. */
function liveCurves(
  family: Family,
  signals: readonly string[],
  start: number[],
  log: boolean,
): Layer["live"] {
  const { curves, x, xs, sliders } = family;
  const isBeyondVega = ({ tree }: Formula): boolean =>
    sizeOf(tree) > LARGEST_LIVE_FORMULA || holdsKind(tree, "gamma", "binomial", "finiteSum");
  if ([...curves.values()].some(isBeyondVega)) return undefined;
  const lists = [...sliders.values()];
  const sources = new Map([
    [x, "datum.x"],
    ...[...sliders.keys()].map((name, at) => [name, `${signals[at]}_value`] as const),
  ]);
  const compiled = [...curves.values()].map(({ tree }) => toVegaExpression(tree, sources));
  const ends = lists.map((list) => extent(list).map((end) => list.indexOf(end)));
  const singly = ends.flatMap((pair, at) => pair.map((end) => start.with(at, end)));
  const trace = tracer(family);
  const traces = [start, ...(lists.length <= 4 ? combinations(ends) : singly)].map(trace);
  for (const points of traces) {
    const [low, high] = extent(heights(points));
    const wrong = points.some(({ x: at, y, stops = [] }, index) => {
      if (typeof y !== "number" || !Number.isFinite(y) || (log && y <= 0)) return false;
      const rough = compiled[Math.floor(index / xs.length)].run([
        at as number,
        ...stops.map((stop, s) => lists[s][stop]),
      ]);
      return !(Math.abs(rough - y) <= TOLERANCE * (log ? y : high - low || Math.abs(y)));
    });
    if (wrong) return undefined;
  }
  const all = heights(traces.flat()).filter((y) => !log || y > 0);
  const [reach, first] = [all, heights(traces[0])].map(extent);
  const modest = log || reach[1] - reach[0] <= 4 * (first[1] - first[0]);
  return {
    expression: compiled.map(({ text }, at) => `datum.s0 == ${at} ? ${text} : `).join("") + "NaN",
    reach: modest ? reach : [],
  };
}

/**
 * The curve of a formula, or of several by name, with sliders for its other symbols that work with
 * no kernel. The browser evaluates the formula; one that would lose its digits there is precomputed.
 */
export function plotFormula(
  formulas: FormulaInput | Readonly<Record<string, FormulaInput>>,
  options: FormulaPlotOptions,
): Chart {
  checkOptions(options, "plotFormula", ["x", "sliders", "start", "points", ...STYLE_OPTIONS]);
  const style = checkStyle(options);
  const family = checkFamily(formulas, options);
  const { curves, xs } = family;
  const lists = [...family.sliders];
  checkStart(options.start, [...family.sliders.keys()]);
  const start = lists.map(([name, values]) => startOf(name, values, options.start));
  const sliders = lists.map(([name, values], at) => stepSlider(name, values, start[at]));
  const signals = sliders.map(({ signal }) => signal);
  const live =
    lists.length > 0 ? liveCurves(family, signals, start, style.yScale === "log") : undefined;
  const count = lists.reduce((all, [, values]) => all * values.length, curves.size * xs.length);
  if (!live && lists.length > 0 && count > MOST_PRECOMPUTED) {
    throw new LimitError(
      "The formula is too long, or its terms cancel too much, for a browser to evaluate. " +
        `Precomputed it has ${count} points, past the limit of ${MOST_PRECOMPUTED}: give the sliders fewer values.`,
    );
  }
  const trace = tracer(family);
  const points = live
    ? trace(start).map((point, at) => ({ ...point, stops: [Math.floor(at / xs.length)] }))
    : combinations(lists.map(([, values]) => [...values.keys()])).flatMap(trace);
  if (heights(points).length === 0) {
    throw new InputError(
      `The formula has no finite value for ${quote(family.x)} from ${xs[0]} to ${xs.at(-1)}.`,
    );
  }
  return drawPlot({
    layers: [{ mark: "line", points, named: false, sliders, live }],
    style,
    names: { xTitle: family.x, yTitle: [...curves.keys()].join(", ") },
  });
}
