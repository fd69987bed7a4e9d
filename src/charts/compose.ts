import { checkInteger, checkOptions, refusal } from "../base/checks.js";
import { InputError } from "../base/errors.js";
import { Chart, type ChartSpec } from "./chart.js";
import { drawPlot, modelOf } from "./plot/draw.js";
import { fitLegends } from "./plot/legends.js";
import type { Layer, PlotModel, PlotStyle } from "./plot/model.js";
import { checkStyle, STYLE_OPTIONS } from "./plot/style.js";
import { sharedParams } from "./sliders.js";
import { bareSpec, checkFigure, heading, literal, themedChart } from "./spec.js";

/** The options of `overlay`. */
export interface OverlayOptions extends PlotStyle {
  /** The legend's name for each chart. Charts that would look alike are numbered by default. */
  readonly labels?: readonly string[];
}

/** The options of `panels`. */
export interface PanelOptions {
  /** Panels in a row. By default all of up to three, else two or three. */
  readonly columns?: number;
  /** A heading for each panel, in place of its own title. */
  readonly captions?: readonly string[];
  /** A heading above all panels. */
  readonly title?: string;
  /** A smaller line under the heading. */
  readonly subtitle?: string;
  /** The width of each plot among the panels, in pixels. By default its own, or less if several share a row. */
  readonly width?: number;
  /** The height of each plot among the panels, in pixels. */
  readonly height?: number;
}

const ROW_WIDTH = 620;

/** What each figure of panels was made from. */
const figures = new WeakMap<Chart, { charts: readonly Chart[]; options: PanelOptions }>();

function checkCharts(charts: readonly Chart[], caller: string): void {
  if (!Array.isArray(charts) || charts.length === 0) {
    throw refusal(charts, `The first argument of ${caller}`, "a list of one or more charts");
  }
  const bad = charts.findIndex((chart) => !(chart instanceof Chart));
  if (bad < 0) return;
  throw refusal(charts[bad], `Item ${bad + 1} of ${caller}`, "a chart; chartOf gives a result's");
}

function checkTexts(texts: readonly string[] | undefined, option: string, count: number): void {
  const fits = Array.isArray(texts) && texts.length === count;
  if (texts === undefined || (fits && texts.every((text) => typeof text === "string"))) return;
  throw refusal(texts, `The option "${option}"`, `a list of ${count} texts`);
}

/** Numbers for the plots, if two of them have unnamed series of the same mark, colour and dash. */
function numbersIfAlike(models: readonly PlotModel[]): string[] | undefined {
  const looks = models.flatMap(({ layers }) => {
    const own = layers
      .filter(({ named }) => !named)
      .flatMap(({ mark, points }) => points.map(({ color, dash }) => literal([mark, color, dash])));
    return [...new Set(own)];
  });
  return new Set(looks).size < looks.length ? models.map((_, at) => `plot ${at + 1}`) : undefined;
}

/** The label replaces the name of a lone series, and goes before the names of several. */
function labelled({ layers }: PlotModel, label: string | undefined): readonly Layer[] {
  if (label === undefined) return layers;
  const lone = new Set(layers.flatMap(({ points }) => points.map(({ color }) => color))).size === 1;
  return layers.map((layer) => ({
    ...layer,
    named: true,
    points: layer.points.map((p) => ({ ...p, color: lone ? label : `${label}, ${p.color}` })),
  }));
}

/**
 * Plots drawn over each other on shared axes, such as simulated points over an exact curve. The
 * first plot's titles and scales win, and the options win over those: so one plot can be restyled.
 * Figures with equally many panels are overlaid panel by panel.
 */
export function overlay(charts: readonly Chart[], options: OverlayOptions = {}): Chart {
  checkCharts(charts, "overlay");
  checkOptions(options, "overlay", ["labels", ...STYLE_OPTIONS]);
  checkTexts(options.labels, "labels", charts.length);
  const first = figures.get(charts[0]);
  const grid = charts.map((chart) => figures.get(chart)?.charts ?? []);
  if (first && grid.every(({ length }) => length === first.charts.length)) {
    const { title = first.options.title, subtitle = first.options.subtitle, ...style } = options;
    const layered = first.charts.map((_, at) =>
      overlay(
        grid.map((row) => row[at]),
        style,
      ),
    );
    return panels(layered, { ...first.options, title, subtitle });
  }
  const models = charts.map((chart, index) => {
    const model = modelOf(chart);
    if (model) return model;
    throw new InputError(
      `Item ${index + 1} of overlay is not a single plot. Maps, heat maps and panels can stand ` +
        "side by side, with panels.",
    );
  });
  const styles = [checkStyle(options), ...models.map((model) => model.style)];
  const rules = new Map(styles.flatMap(({ rules = [] }) => rules).map((r) => [literal(r), r]));
  const name = (key: keyof PlotModel["names"]): string | undefined =>
    models.find(({ names }) => names[key] !== undefined)?.names[key];
  const labels = options.labels ?? numbersIfAlike(models);
  return drawPlot({
    layers: models.flatMap((model, at) => labelled(model, labels?.[at])),
    style: checkStyle(Object.assign({}, ...styles.reverse(), { rules: [...rules.values()] })),
    names: {
      xTitle: name("xTitle"),
      yTitle: name("yTitle"),
      colorTitle: name("colorTitle"),
      dashTitle: name("dashTitle"),
    },
  });
}

/** Redraws the plots at the panels' size. A legend that the next panel repeats is left out. */
function fitPlots(charts: readonly Chart[], columns: number, options: PanelOptions): Chart[] {
  const models = charts.map(modelOf);
  const legends = models.map((model) => model && literal(fitLegends(model)));
  return models.map((model, index) => {
    if (!model) return charts[index];
    const narrow = columns > 1 ? Math.max(180, Math.round(ROW_WIDTH / columns)) : undefined;
    const width = options.width ?? model.style.width ?? narrow;
    const level = typeof model.layers[0].points[0].y === "string";
    const height = options.height ?? model.style.height ?? (narrow && !level ? 220 : undefined);
    const repeated = (index + 1) % columns !== 0 && legends[index] === legends[index + 1];
    const title = options.captions?.[index] ?? model.style.title;
    const style = { ...model.style, title, width, height };
    return drawPlot({ ...model, style: repeated ? { ...style, legend: "none" } : style });
  });
}

function captioned(chart: Chart, caption: string | undefined): ChartSpec {
  const spec = bareSpec(chart);
  if (caption === undefined || modelOf(chart)) return spec;
  const { subtitle } = (spec.title ?? {}) as { subtitle?: string };
  return { ...spec, ...heading({ title: caption, subtitle }) };
}

/** Charts side by side or in a grid, as one figure. */
export function panels(charts: readonly Chart[], options: PanelOptions = {}): Chart {
  checkCharts(charts, "panels");
  checkOptions(options, "panels", ["columns", "captions", "title", "subtitle", "width", "height"]);
  checkFigure(options);
  const { captions, title } = options;
  checkTexts(captions, "captions", charts.length);
  const usual = charts.length === 4 ? 2 : 3;
  const wanted = checkInteger(options.columns ?? usual, 'The option "columns"', 1);
  const columns = Math.min(wanted, charts.length);
  const fitted = fitPlots(charts, columns, options);
  const channels = [
    "color",
    "fill",
    "stroke",
    "strokeDash",
    "strokeWidth",
    "shape",
    "size",
    "opacity",
  ];
  const spec = {
    ...heading(options),
    ...sharedParams(fitted.flatMap((chart) => (chart.spec.params ?? []) as ChartSpec[])),
    columns,
    align: charts.length > columns ? "each" : "none",
    concat: fitted.map((chart, index) => captioned(chart, captions?.[index])),
    resolve: { scale: Object.fromEntries(channels.map((channel) => [channel, "independent"])) },
  };
  const parts = fitted.map((chart) => chart.description).join(" | ");
  const warnings = new Set(charts.flatMap((chart) => chart.warnings));
  const figure = themedChart(spec, title ? `${title}: ${parts}` : parts, [...warnings]);
  figures.set(figure, { charts: [...charts], options: { ...options } });
  return figure;
}
