import { checkChoice, refusal } from "../../base/checks.js";
import { Route } from "../../network/network.js";
import type { CostCurve } from "../../planning/design/cost-curve.js";
import type { RedundancyPlan } from "../../planning/design/result.js";
import type { DeviceComparison } from "../../planning/device-comparison.js";
import { minutesPerYear } from "../../planning/downtime.js";
import { Importance, type ImportanceMeasure } from "../../planning/importance.js";
import { MEASURES } from "../../planning/ranking.js";
import { titleOf } from "../../planning/subject.js";
import { curveCaption } from "../../planning/summary.js";
import type { SurvivalSignature } from "../../planning/survival-signature.js";
import type { Chart } from "../chart.js";
import { heatMap } from "../heat-map.js";
import { networkMap, type MapOptions } from "../map/network-map.js";
import { plot } from "../plot/plot.js";

/** The options of `importanceMap`: those of `networkMap`, and what to colour by. */
export interface ImportanceMapOptions extends Omit<MapOptions, "values"> {
  /** The measure that colours the map is by default "birnbaum". */
  readonly measure?: ImportanceMeasure;
}

const MEASURE_TITLES: Readonly<Record<ImportanceMeasure, string>> = {
  birnbaum: "Birnbaum importance",
  criticality: "Criticality",
  riskAchievementWorth: "Risk achievement worth",
  riskReductionWorth: "Risk reduction worth",
};

/** More connections than this, or on more edges, are too dense to draw one by one. */
const MOST_STRANDS = 8;
const MOST_STRANDED_EDGES = 40;
const MOST_CELLS = 10_000;

/** A map, or a block diagram, whose edges, nodes and risks are coloured by their importance. */
export function importanceMap(result: Importance, options: ImportanceMapOptions = {}): Chart {
  if (!(result instanceof Importance)) {
    throw refusal(result, "The first argument of importanceMap", "a result of importance");
  }
  if (typeof options !== "object" || options === null || "values" in options) {
    throw refusal(options, "The options argument of importanceMap", 'an object without "values"');
  }
  const { measure = "birnbaum", ...rest } = options;
  checkChoice(measure, "The measure", MEASURES);
  const parts = [...result.edges, ...result.nodes, ...result.risks];
  const values = new Map(parts.map((part) => [part.name, part[measure]]));
  return networkMap(result.system, {
    valueTitle: MEASURE_TITLES[measure] + (result.method === "simulate" ? " (estimated)" : ""),
    ...rest,
    values: ({ name }) => values.get(name),
  });
}

export function planMap({ system, multiplicities }: RedundancyPlan): Chart {
  const stranded =
    system instanceof Route &&
    multiplicities.length <= MOST_STRANDED_EDGES &&
    multiplicities.every((count) => count <= MOST_STRANDS);
  return networkMap(
    system,
    stranded
      ? { connections: (edge) => edge.multiplicity, subtitle: "Each line is one connection" }
      : { values: (part) => part.multiplicity, valueTitle: "Connections", valueScale: "linear" },
  );
}

export function costCurveChart(curve: CostCurve): Chart {
  const { plans, steadyState } = curve;
  const scaled = (chance: number): number => (steadyState ? minutesPerYear(chance) : chance);
  const y = steadyState ? "downtime" : "unreliability";
  const rows = plans.map(({ cost, unreliability, unreliabilityInterval: ends }) => ({
    cost,
    [y]: scaled(unreliability),
    ...(ends && { low: scaled(ends[0]), high: scaled(ends[1]) }),
  }));
  const positive = plans.every(({ unreliability }) => unreliability > 0);
  return plot(rows, {
    x: "cost",
    y,
    mark: "line+point",
    interval: curve.method === "simulate" ? ["low", "high"] : undefined,
    title: titleOf(curve),
    subtitle: curveCaption(curve),
    xTitle: "Cost of all connections",
    yTitle: steadyState ? "Downtime (minutes a year)" : "Unreliability",
    yScale: positive ? "log" : "linear",
  });
}

/** A curve for one type of part, a heat map for two, and nothing for more. */
export function signatureChart(signature: SurvivalSignature): Chart | undefined {
  const [x, y, ...more] = signature.types.map(({ name }) => name);
  if (x === undefined || more.length > 0 || signature.entries.length > MOST_CELLS) return undefined;
  const shared = { x, title: signature.system.name, xTitle: `Working parts of type ${x}` };
  const survival = "Survival signature";
  const table = signature.table();
  return y === undefined
    ? plot(table, { ...shared, y: "survival", yTitle: survival, mark: "line+point" })
    : heatMap(table, {
        ...shared,
        y,
        yTitle: `Working parts of type ${y}`,
        color: "survival",
        colorTitle: survival,
      });
}

export function comparisonChart(comparison: DeviceComparison): Chart | undefined {
  const { perfect, cheap, naive } = comparison;
  const tempting = naive?.multiplicity === cheap?.multiplicity ? null : naive;
  const shown = [perfect, cheap, tempting].flatMap((purchase, at) =>
    purchase ? [{ ...purchase, kind: ["perfect", "cheap", "cheap (naive)"][at] }] : [],
  );
  if (shown.length === 0) return undefined;
  const times = shown[0].aging.curve().column("t") as number[];
  const rows = shown.flatMap(({ aging, multiplicity, kind }) =>
    times.map((t) => ({ t, survival: aging.survival(t), devices: `${multiplicity} ${kind}` })),
  );
  return plot(rows, {
    x: "t",
    y: "survival",
    color: "devices",
    title: comparison.system.name,
    xTitle: "Age (units of time)",
    yTitle: "Survival",
    colorTitle: "Devices per edge",
  });
}
