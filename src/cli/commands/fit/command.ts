import { InputError } from "../../../base/errors.js";
import { readFailureLog } from "../../../formats/log/read-log.js";
import { aging } from "../../../models/aging/aging.js";
import { evenAges } from "../../../models/aging/exact/lifetime.js";
import { planBand, type BandPlan } from "../../../models/fit/band/band.js";
import { bandFrom, type BandSettings } from "../../../models/fit/band/percentiles.js";
import type { SurvivalBand } from "../../../models/fit/band/result.js";
import { FAMILY_NAMES } from "../../../models/fit/candidates.js";
import { fitLaw } from "../../../models/fit/fit.js";
import type { FittedLaw } from "../../../models/fit/result.js";
import { addTallies } from "../../../numeric/simulation/lanes.js";
import { allLanes } from "../../../numeric/simulation/plan.js";
import type { Arguments } from "../../arguments.js";
import type { Command, Output, Shardable } from "../../command.js";
import { agingParts } from "../../options/laws.js";
import { samplingOptions } from "../../options/simulation.js";
import { runOnWorkers } from "../../simulation/run.js";
import {
  BAND_OPTIONS,
  forNetwork,
  loadSecondRoute,
  LOG_OPTIONS,
  logOptions,
  rethrowForNetwork,
} from "./options.js";
import { fitOutput, withBand } from "./output.js";
import { fromPlain, toPlain, type PlainStructure } from "./plain-structure.js";

interface ShardSettings {
  readonly output: Output;
  readonly band: BandSettings;
  readonly structure: PlainStructure;
}

const CHART_POINTS = 101;

async function fitLog(args: Arguments): Promise<{ fit: FittedLaw; output: Output }> {
  const [path] = args.positionals;
  if (path === undefined) {
    throw new InputError("The log is missing. Name a table with the columns time and failed.");
  }
  const law = args.choice("law", FAMILY_NAMES);
  const log = await readFailureLog(path, logOptions(args));
  // They may explain why the fit is refused.
  args.warnings.push(...log.warnings);
  const fit = fitLaw(log, { law });
  args.warnings.push(...fit.warnings);
  return { fit, output: fitOutput(fit, log) };
}

async function planFor(fit: FittedLaw, args: Arguments): Promise<BandPlan> {
  const life = aging(await loadSecondRoute(args), {
    ...agingParts(args),
    edge: fit,
    flux: args.number("flux"),
  });
  const ofNetwork = life.warnings.filter((warning) => !fit.warnings.includes(warning));
  args.warnings.push(...ofNetwork.map(forNetwork));
  if (fit.timeUnit && life.system.parts.some(({ rate }) => rate !== undefined)) {
    args.warnings.push(
      `The network's own rates are taken to be per ${fit.timeUnit}, the unit of the fit. ` +
        "--time-unit chooses another.",
    );
  }
  // A log of dates gives hours, where a rate is usually meant per year.
  const rateFlag = ["node-rate", "risk-rate", "part"].find((name) => args.has(name));
  if (fit.timeUnit && rateFlag && !args.has("time-unit")) {
    args.warnings.push(
      `--${rateFlag} is taken to be per ${fit.timeUnit}, the unit of the fit. ` +
        "--time-unit chooses another.",
    );
  }
  const times = args.text("times")?.split(",");
  return planBand(life, {
    ...(times ? { times } : { points: 11 }),
    ...samplingOptions(args),
    memory: args.number("memory"),
  });
}

async function saveChart(path: string, fit: FittedLaw, band?: SurvivalBand): Promise<void> {
  const { bandChart, fitChart } = await import("../../../charts/models/fit.js");
  const { panels } = await import("../../../charts/compose.js");
  const { save } = await import("../../../display/save.js");
  const own = fitChart(fit);
  const captions = ["One device", band?.system ?? ""];
  await save(band ? panels([own, bandChart(band)], { columns: 1, captions }) : own, path);
}

const shardable: Shardable<ShardSettings> = {
  async plan(args) {
    if (args.positionals.length < 2) {
      throw new InputError("Only the band on a network has shards: qnr fit LOG NETWORK.");
    }
    const { fit, output } = await fitLog(args);
    const { plan, structure } = await planFor(fit, args).catch(rethrowForNetwork);
    return {
      ...plan,
      settings: { output, band: plan.settings, structure: toPlain(structure) },
      warnings: args.unused(["chart"], "a shard draws nothing"),
    };
  },
  report: ({ output, band, structure }, totals) =>
    withBand(output, bandFrom(fromPlain(structure), band, totals)),
};

export const command: Command = {
  usage: "LOG [NETWORK] [options]",
  positionals: 2,
  options: {
    law: { value: FAMILY_NAMES.join("|"), help: "by default the one with the lowest AIC" },
    chart: { value: "FILE", help: "save the Kaplan–Meier plot and any band: .svg, .pdf or .png" },
    ...LOG_OPTIONS,
    ...BAND_OPTIONS,
  },
  shardable,
  async run(args) {
    const { fit, output } = await fitLog(args);
    const path = args.text("chart");
    if (args.positionals.length < 2) {
      if (path !== undefined) await saveChart(path, fit);
      const idle = args.unused(Object.keys(BAND_OPTIONS), "no network follows the log");
      return { ...output, warnings: idle };
    }
    const { plan, structure } = await planFor(fit, args).catch(rethrowForNetwork);
    const totals = addTallies(await runOnWorkers(plan, allLanes(plan), args));
    if (path !== undefined) {
      const times = evenAges(Math.max(...plan.settings.times), CHART_POINTS);
      await saveChart(path, fit, bandFrom(structure, { ...plan.settings, times }, totals));
    }
    return withBand(output, bandFrom(structure, plan.settings, totals));
  },
};
