import type { Row } from "../../base/table.js";
import type { TimeUnit } from "../../formats/log/units.js";
import { evenAges } from "../../models/aging/exact/lifetime.js";
import type { SurvivalBand } from "../../models/fit/band/result.js";
import { FAMILIES, isFitted } from "../../models/fit/candidates.js";
import type { FittedLaw } from "../../models/fit/result.js";
import { longestAge } from "../../models/fit/sample.js";
import type { Chart } from "../chart.js";
import { overlay } from "../compose.js";
import { plot, type PlotOptions } from "../plot/plot.js";

const POINTS = 101;
/** More steps than this cannot be told apart. */
const MOST_STEPS = 600;

function axes(unit: TimeUnit | null): PlotOptions {
  const xTitle = `Age t (${unit ? `${unit}s` : "units of time"})`;
  return { x: "t", y: "survival", xTitle, yTitle: "Survival S(t)", yDomain: [0, 1] };
}

function stepsOf(fit: FittedLaw): Row[] {
  const { rows } = fit.kaplanMeier();
  const drops = rows.filter(({ failed }) => failed !== 0);
  const stride = Math.ceil(drops.length / MOST_STEPS);
  const kept = [...drops.filter((_, at) => at % stride === 0), rows[rows.length - 1]];
  const steps = kept.map(({ t, survival, low, high }) => ({
    t,
    survival,
    low: low ?? survival,
    high: high ?? survival,
  }));
  return [{ t: 0, survival: 1, low: 1, high: 1 }, ...steps];
}

/** Every law that could be fitted, over the Kaplan–Meier estimate. The fit itself is the solid line. */
export function fitChart(fit: FittedLaw): Chart {
  const { sample, candidates, chosen } = fit.fit;
  const ages = evenAges(longestAge(sample), POINTS);
  const others = candidates.filter(isFitted).filter((candidate) => candidate !== chosen);
  const curves = [chosen, ...others].flatMap((candidate) => {
    const { title, law } = FAMILIES[candidate.family];
    const { survival } = law(candidate.peak.parameters);
    const role = candidate === chosen ? "the fit" : "other laws";
    return ages.map((t) => ({ t, survival: survival(t), law: title, role }));
  });
  const style = axes(fit.timeUnit);
  const observed = plot(stepsOf(fit), {
    ...style,
    mark: "step",
    interval: ["low", "high"],
    label: "Kaplan–Meier, 95 % band",
  });
  const fitted = plot(curves, { ...style, color: "law", dash: "role" });
  return overlay([observed, fitted], { colorTitle: "", dashTitle: "" });
}

export function bandChart(band: SurvivalBand): Chart {
  const { observedUntil, points } = band;
  const isBeyond = points.some(({ t }) => t > observedUntil);
  return plot(band.table(), {
    ...axes(band.timeUnit),
    mark: points.length > 5 ? "line" : "point",
    interval: ["low", "high"],
    label: "fitted, with 95 % band",
    legend: "bottom",
    rules: isBeyond ? [{ x: observedUntil, label: "oldest device in the log" }] : [],
  });
}
