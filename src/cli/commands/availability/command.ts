import { InputError } from "../../../base/errors.js";
import { jointPlan } from "../../../models/availability/joint-plan.js";
import { availabilityModel } from "../../../models/availability/model.js";
import { SHOWN_SHARES } from "../../../models/availability/shares.js";
import type { DowntimeOptions } from "../../../models/availability/simulate/options.js";
import { REPAIR_LAWS } from "../../../models/availability/simulate/repair-laws.js";
import { planDowntime } from "../../../models/availability/simulate/simulation.js";
import { Solver, type Pending } from "../../../models/availability/solver.js";
import { toHours } from "../../../network/attributes/durations.js";
import type { Arguments } from "../../arguments.js";
import type { Command, Options, Shardable } from "../../command.js";
import { AVAILABILITY_OPTIONS, availabilityValues } from "../../options/availability.js";
import { MEMORY_OPTION, MULTIPLICITY_OPTION } from "../../options/chances.js";
import { loadRoute, NETWORK_OPTIONS } from "../../options/network.js";
import { simulationFlags } from "../../options/simulation.js";
import { runWhole } from "../../simulation/run.js";
import { outputOf, type Settings } from "./output.js";

/** Any of these starts the event simulator. */
const EVENT_OPTIONS: Options = {
  "service-level": {
    value: "A1,A2",
    help: "simulate the chance that a year breaks these: 0.9999, 99.99% or a downtime such as 4h",
  },
  "repair-law": {
    value: REPAIR_LAWS.join("|"),
    help: "the law of the simulated repair times (default exponential)",
  },
  "repair-spread": {
    value: "SIGMA",
    help: "the standard deviation of a lognormal time's logarithm (default 1)",
  },
  period: { value: "T", help: "the time over which downtime is added up (default 1 year)" },
  start: { value: "steady|fresh", help: "the state in which a period starts (default steady)" },
  periods: {
    value: "N",
    help: "how many (default --samples, else 100,000, or fewer if each is long)",
  },
};

function eventOptions(args: Arguments): DowntimeOptions | undefined {
  if (!Object.keys(EVENT_OPTIONS).some((name) => args.has(name))) return undefined;
  return {
    serviceLevel: args.text("service-level")?.split(","),
    repairLaw: args.choice("repair-law", REPAIR_LAWS),
    repairSpread: args.number("repair-spread"),
    period: args.text("period"),
    start: args.choice("start", ["steady", "fresh"]),
    samples: args.number("periods") ?? args.number("samples"),
    seed: args.number("seed"),
  };
}

/** Works out what is exact, and plans the rest. */
async function pose(args: Arguments, isShard: boolean): Promise<Pending<Settings>> {
  const route = await loadRoute(args);
  const events = eventOptions(args);
  const method = args.choice("method", ["exact", "simulate"]);
  const model = availabilityModel(route, {
    ...availabilityValues(args),
    method: isShard && !events ? "simulate" : method,
    memory: args.number("memory"),
    samples: events && !args.has("periods") ? undefined : args.number("samples"),
    seed: args.number("seed"),
  });
  const times = args.text("times")?.split(",") ?? [];
  const hours = times.map((time, at) => toHours(time, `Item ${at + 1} of --times`));
  const downtime = events && planDowntime(model, events);
  // The seed has an effect on the simulated periods, even where all else is exact.
  const options = events ? { ...model.options, seed: undefined } : model.options;
  const solver = new Solver({ ...model, options });
  const steady = solver.steady(isShard || args.has("json") ? Infinity : SHOWN_SHARES);
  const points = hours.map((t) => solver.after(t));
  const plans = [steady, ...points].flatMap((pending) => pending.plans);
  if (downtime) plans.push(downtime);
  const settings = {
    simulations: plans.length,
    steady: steady.settings,
    hours,
    points: points.map((point) => point.settings),
    downtime: downtime?.settings,
  };
  return { settings, plans };
}

const shardable: Shardable<Settings> = {
  async plan(args) {
    const { settings, plans } = await pose(args, true);
    if (plans.length > 0) return { ...jointPlan(plans, settings), warnings: [] };
    throw new InputError("There is nothing to simulate: the answer is exact. Leave out --shard.");
  },
  report: outputOf,
};

export const command: Command = {
  usage: "NETWORK --mtbf T --mttr T [options]",
  positionals: 1,
  options: {
    ...AVAILABILITY_OPTIONS,
    ...MULTIPLICITY_OPTION,
    times: { value: "T1,T2", help: "the unavailability at these times after a fresh start" },
    ...EVENT_OPTIONS,
    method: {
      value: "exact|simulate",
      help: "by default exact within the memory budget, else estimated",
    },
    ...MEMORY_OPTION,
    ...simulationFlags("samples of an estimate (default 20,000; fewer on large networks)"),
    ...NETWORK_OPTIONS,
  },
  shardable,
  async run(args) {
    const { settings, plans } = await pose(args, false);
    if (plans.length === 0) return outputOf(settings, []);
    return runWhole(shardable, { ...jointPlan(plans, settings), warnings: [] }, args);
  },
};
