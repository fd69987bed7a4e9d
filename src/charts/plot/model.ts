// A plot before it is drawn. Plots are overlaid in this form, so that they share axes and legends.
import type { AxisOptions } from "../scales.js";
import type { Slider } from "../sliders.js";
import type { FigureOptions } from "../spec.js";

/** How the rows of a plot are drawn. A step holds its value until the next row. */
export type PlotMark = "line" | "point" | "line+point" | "step" | "bar";

/** A reference line: upright at `x`, or level at `y`. */
export interface PlotRule {
  readonly x?: number;
  readonly y?: number;
  /** The label is written beside the line. */
  readonly label?: string;
}

/** What a plot accepts besides its data. */
export interface PlotStyle extends FigureOptions, AxisOptions {
  /** The heading of the colour legend. By default the name of the `color` column. */
  readonly colorTitle?: string;
  /** The heading of the dash legend. By default the name of the `dash` column. */
  readonly dashTitle?: string;
  /** Where the legends go. By default "right"; the corners are inside the drawing area. */
  readonly legend?:
    "right" | "bottom" | "top-left" | "top-right" | "bottom-left" | "bottom-right" | "none";
  /** Reference lines. */
  readonly rules?: readonly PlotRule[];
}

export interface Point {
  readonly x: number | string | null;
  readonly y: number | string | null;
  readonly color: string;
  readonly dash?: string;
  readonly low?: number | null;
  readonly high?: number | null;
  /** Its position on each slider of its layer. */
  readonly stops?: readonly number[];
}

export interface Layer {
  readonly mark: PlotMark;
  readonly points: readonly Point[];
  /** Whether its colour has a name that the user chose, which a legend must show. */
  readonly named: boolean;
  readonly sliders: readonly Slider[];
  /** It serves a layer whose y is worked out in the browser. Its points then show the sliders' start. */
  readonly live?: {
    /** A Vega expression in `datum.x`, the stops `datum.s0`, … and the sliders' signals. */
    readonly expression: string;
    /** Values that y takes at other settings, for which the axis keeps room so as to hold still. */
    readonly reach: readonly number[];
  };
}

export interface PlotModel {
  readonly layers: readonly Layer[];
  readonly style: PlotStyle;
  /** Titles from the columns' names, for where the style gives none. */
  readonly names: Pick<PlotStyle, "xTitle" | "yTitle" | "colorTitle" | "dashTitle">;
}
