import { PREVIOUS_STATES } from "../../../models/repair/exact/previous-step.js";
import type { RepairQuestions } from "../../../models/repair/measures.js";
import { planMeasures } from "../../../models/repair/method.js";
import type { RepairOptions } from "../../../models/repair/parts.js";
import { RepairProcess } from "../../../models/repair/process.js";
import { RepairSimulation } from "../../../models/repair/simulate/result.js";
import {
  planHistories,
  type SimulationSettings,
} from "../../../models/repair/simulate/simulation.js";
import { workingConnections } from "../../../models/repair/working-connections.js";
import { ATTRIBUTES } from "../../../network/attributes/declarations.js";
import type { Arguments } from "../../arguments.js";
import type { Command, Shardable } from "../../command.js";
import { defaultOf } from "../../options/attributes.js";
import { MEMORY_OPTION, MULTIPLICITY_OPTION } from "../../options/chances.js";
import { loadRoute, NETWORK_OPTIONS } from "../../options/network.js";
import { REPAIR_OPTIONS, repairValues } from "../../options/repair.js";
import { samplingOptions, simulationFlags } from "../../options/simulation.js";
import { runWhole, totalsOf } from "../../simulation/run.js";
import { measuresOutput, simulatedOutput, withConnections } from "./output.js";

function repairOptions(args: Arguments): RepairOptions {
  return {
    ...repairValues(args),
    multiplicity: defaultOf(args, ATTRIBUTES.multiplicity),
    memory: args.number("memory"),
  };
}

function questions(args: Arguments): RepairQuestions {
  const pattern = args.text("pattern");
  const given = args.text("given");
  if (given !== undefined) args.require("pattern", pattern);
  return { pattern, given, lags: args.numbers("lags") };
}

const shardable: Shardable<SimulationSettings> = {
  async plan(args) {
    const route = await loadRoute(args);
    const process = new RepairProcess(route, repairOptions(args));
    return {
      ...planHistories(process, { ...samplingOptions(args), ...questions(args) }),
      warnings: [
        ...process.warnings,
        ...args.unused(["memory", "previous"], "it belongs to the exact method"),
      ],
    };
  },
  report: (settings, totals) => simulatedOutput(new RepairSimulation(settings, totals)),
};

export const command: Command = {
  usage: "NETWORK --break P --repair-time TAU [options]",
  positionals: 1,
  options: {
    ...REPAIR_OPTIONS,
    ...MULTIPLICITY_OPTION,
    pattern: {
      value: "+*-",
      help: "the chance of these steps: + works, - broken, * either, *{99} 99 of them",
    },
    given: { value: "PATTERN", help: "the steps just before --pattern, as a condition" },
    lags: { value: "L1,L2", help: "the correlation at these lags, in steps" },
    previous: {
      value: "up|down",
      help: "each edge's working connections, given the system a step earlier",
    },
    method: {
      value: "exact|simulate",
      help: "by default exact within the budget, and the rest estimated",
    },
    ...MEMORY_OPTION,
    ...simulationFlags("steps of a simulation (default 100,000), or samples of an estimate"),
    ...NETWORK_OPTIONS,
  },
  shardable,
  async run(args) {
    const method = args.choice("method", ["exact", "simulate"]);
    if (method === "simulate") return runWhole(shardable, await shardable.plan(args), args);
    const route = await loadRoute(args);
    const previous = args.choice("previous", PREVIOUS_STATES);
    const process = new RepairProcess(route, {
      ...repairOptions(args),
      ...samplingOptions(args),
      method,
    });
    const connections = previous && workingConnections(process, previous);
    const { plan, finish } = planMeasures(process, questions(args));
    const output = measuresOutput(finish(plan ? await totalsOf(plan, args) : []));
    return connections ? withConnections(output, previous, connections) : output;
  },
};
