import { checkOptions, checkPositive, refusal } from "../../base/checks.js";
import { InputError } from "../../base/errors.js";
import type { Row } from "../../base/table.js";
import { evenAges, roundUp } from "../../models/aging/exact/lifetime.js";
import { ageAt, LifetimeLaw, typicalAge } from "../../models/aging/laws/law.js";
import { Aging } from "../../models/aging/result.js";
import type { LifetimePoint } from "../../models/aging/simulate/estimates.js";
import { LifetimeSimulation } from "../../models/aging/simulate/result.js";
import type { Chart } from "../chart.js";
import { panels } from "../compose.js";
import { plot, type PlotOptions } from "../plot/plot.js";
import { checkText, FIGURE_OPTIONS, type FigureOptions } from "../spec.js";

/** The options of `agingChart`. The width and height are those of each panel. */
export interface AgingChartOptions extends FigureOptions {
  /** The laws' unit of time in the singular, such as "year" or "h". It only labels the axes. */
  readonly timeUnit?: string;
  /** The last age. By default a round one by which nearly all have failed. */
  readonly until?: number;
}

const POINTS = 101;
const ESTIMATED_POINTS = 11;
const QUANTITIES = ["survival", "hazard"] as const;
type Quantity = (typeof QUANTITIES)[number];

function axesOf(y: Quantity, unit: string | undefined): PlotOptions {
  // Words take a plural, and symbols such as "h" or "ms" do not.
  const plural = unit?.replace(/^\w*(second|minute|hour|day|week|month|year|step|cycle)$/, "$&s");
  const xTitle = `Age t (${plural ?? "units of time"})`;
  return y === "survival"
    ? { xTitle, yTitle: "Survival S(t)", yDomain: [0, 1] }
    : { xTitle, yTitle: `Failure rate μ(t) (per ${unit ?? "unit of time"})` };
}

function curveOf(subject: Aging | LifetimeLaw, until: number | undefined): readonly Row[] {
  if (subject instanceof Aging) return subject.curve({ until, points: POINTS }).rows;
  const end = Math.min(ageAt(subject.curves, 5), 10 * typicalAge(subject.curves));
  const ages = evenAges(until ?? roundUp(end > 0 && end < Infinity ? end : 1), POINTS);
  return ages.map((t) => ({ t, survival: subject.survival(t), hazard: subject.hazard(t) }));
}

/** The estimates to draw, unless the subject is exact. */
function estimatedPoints(
  subject: Aging | LifetimeLaw | LifetimeSimulation,
  until: number | undefined,
): readonly LifetimePoint[] | undefined {
  if (subject instanceof LifetimeSimulation) return subject.points;
  const estimator = subject instanceof Aging ? subject.estimator : undefined;
  if (until === undefined) return estimator?.run.points;
  return estimator?.pointsAt(evenAges(until, ESTIMATED_POINTS));
}

function estimatesOf(points: readonly LifetimePoint[], y: Quantity, until = Infinity): Row[] {
  return points.flatMap(({ t, [y]: estimate }) =>
    estimate && t <= until
      ? [{ t, [y]: estimate.value, low: estimate.interval[0], high: estimate.interval[1] }]
      : [],
  );
}

/**
 * Survival and failure rate side by side, as a system's life, a law or a simulation displays them,
 * with a unit on the axes: `agingChart(life, { timeUnit: "year" })`. An infinite rate leaves a gap.
 */
export function agingChart(
  subject: Aging | LifetimeLaw | LifetimeSimulation,
  options: AgingChartOptions = {},
): Chart {
  if (![Aging, LifetimeLaw, LifetimeSimulation].some((kind) => subject instanceof kind)) {
    const rule = "a result of aging, a lifetime law or a simulation of lifetimes";
    throw refusal(subject, "The first argument of agingChart", rule);
  }
  checkOptions(options, "agingChart", ["timeUnit", "until", ...FIGURE_OPTIONS]);
  const { timeUnit, until, ...figure } = options;
  checkText(timeUnit, "timeUnit");
  if (until !== undefined) checkPositive(until, "The last age");
  const points = estimatedPoints(subject, until);
  const curve = points ? [] : curveOf(subject as Aging | LifetimeLaw, until);
  const marks: PlotOptions = points ? { mark: "point", interval: ["low", "high"] } : {};
  const plots = QUANTITIES.flatMap((y) => {
    const rows: readonly Row[] = points
      ? estimatesOf(points, y, until)
      : curve.map((row) => ({ t: row.t, [y]: row[y] === Infinity ? null : row[y] }));
    if (!rows.some((row) => Number.isFinite(row[y]))) return [];
    return [plot(rows, { x: "t", y, ...marks, ...axesOf(y, timeUnit) })];
  });
  if (plots.length > 0) return panels(plots, figure);
  throw new InputError('The simulation has no ages to draw. Give some as its "times".');
}
