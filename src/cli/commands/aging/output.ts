import { InputError } from "../../../base/errors.js";
import { Table, type Row } from "../../../base/table.js";
import type { Aging } from "../../../models/aging/result.js";
import type { LifetimeEstimates } from "../../../models/aging/simulate/estimates.js";
import {
  estimatesTable,
  missingEstimates,
  summariseAging,
  summariseEstimates,
} from "../../../models/aging/summary.js";
import { formatChance, formatNumber } from "../../../numeric/format.js";
import type { Output } from "../../command.js";
import { aligned, tableText } from "../../text.js";

interface Wanted {
  readonly times?: readonly number[];
  readonly quantiles?: readonly number[];
  readonly gavrilov: boolean;
  readonly formulas: boolean;
}

/** A formula that is out of reach is null, with a warning, so that the others still appear. */
function formulasOf(life: Aging, warnings: string[]): Record<string, string | null> {
  const entries = (["survival", "hazard", "mttf"] as const).map((name) => {
    try {
      return [name, String(life[`${name}Formula`]())];
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      warnings.push(error.message);
      return [name, null];
    }
  });
  return Object.fromEntries(entries);
}

function readable(point: Row): Row {
  const works = point.survival as number;
  const fails = point.failureProbability as number;
  const { t, density, hazard, gavrilovHazard } = point;
  return {
    t,
    survival: formatChance({ works, fails }),
    failure: formatChance({ works: fails, fails: works }),
    density,
    hazard,
    ...(gavrilovHazard !== undefined && { Gavrilov: gavrilovHazard }),
  };
}

export function exactOutput(life: Aging, wanted: Wanted): Output {
  const { rows } = life.curve(wanted.times ? { times: wanted.times } : { points: 11 });
  const points: Row[] = rows.map((row) =>
    wanted.gavrilov ? { ...row, gavrilovHazard: life.gavrilovHazard(row.t as number) } : row,
  );
  const quantiles = wanted.quantiles?.map((share) => ({ share, t: life.quantile(share) }));
  const warnings: string[] = [];
  const formulas = wanted.formulas ? formulasOf(life, warnings) : undefined;
  const summary = aligned([
    ...summariseAging(life),
    ...(quantiles ?? []).map(({ share, t }) => [`quantile ${formatNumber(share)}`, t]),
    ...Object.entries(formulas ?? {}).map(([name, text]) => [`${name} formula`, text]),
    ["method", life.method],
  ]);
  const dead = points.some(({ hazard }) => hazard === null)
    ? ["The failure rate is undefined where the system has certainly failed."]
    : [];
  return {
    json: {
      system: life.system.name,
      mttf: life.mttf(),
      points,
      quantiles,
      formulas,
      method: life.method,
    },
    text: [summary, tableText(new Table(points.map(readable))), ...dead].join("\n\n"),
    warnings,
  };
}

export function simulatedOutput(estimates: LifetimeEstimates): Output {
  const { value: mttf, interval, standardError, samples, seed, method } = estimates.mttf;
  const points = estimates.points.map(({ t, survival, density, hazard }) => ({
    t,
    survival: survival.value,
    survivalInterval: survival.interval,
    density: density && density.value,
    densityInterval: density && density.interval,
    hazard: hazard && hazard.value,
    hazardInterval: hazard && hazard.interval,
  }));
  const parts = [aligned(summariseEstimates(estimates)), tableText(estimatesTable(estimates))];
  return {
    json: {
      system: estimates.system,
      mttf,
      interval,
      standardError,
      points,
      quantiles: estimates.quantiles?.map(({ share, t }) => ({
        share,
        t: t.value,
        interval: t.interval,
      })),
      method,
      samples,
      seed,
    },
    text: [...parts, ...missingEstimates(estimates)].join("\n\n"),
    warnings: estimates.warnings,
  };
}
