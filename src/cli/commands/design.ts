import { refusal } from "../../base/checks.js";
import { InputError } from "../../base/errors.js";
import { checkWritable } from "../../formats/atomic-write.js";
import { formatToWrite, writeNetwork, WRITTEN_FORMATS } from "../../formats/write-network.js";
import { Availability } from "../../models/availability/result.js";
import { ATTRIBUTES } from "../../network/attributes/declarations.js";
import { splitUnit } from "../../numeric/number-text.js";
import { costCurveSteps } from "../../planning/design/cost-curve.js";
import { redundancySteps, type RedundancyOptions } from "../../planning/design/plan-redundancy.js";
import type { RedundancyChoices } from "../../planning/design/problem.js";
import type { RedundancyPlan } from "../../planning/design/result.js";
import { asAvailability } from "../../planning/downtime.js";
import { titleOf, type Planned } from "../../planning/subject.js";
import { curveCaption, planSummary } from "../../planning/summary.js";
import type { Arguments } from "../arguments.js";
import type { Command, Output } from "../command.js";
import { chanceOf, defaultOf, flagsOf } from "../options/attributes.js";
import { fixedChances, MEMORY_OPTION, RELIABILITY_OPTIONS } from "../options/chances.js";
import { loadRoute, NETWORK_OPTIONS } from "../options/network.js";
import { loadPartModel, MODEL_OPTIONS } from "../options/part-model.js";
import { samplingOptions, simulationFlags } from "../options/simulation.js";
import { WRITE_OPTIONS } from "../options/write.js";
import { runStepsOnWorkers } from "../simulation/steps.js";
import { aligned, tableText } from "../text.js";

function planJson(plan: RedundancyPlan): object {
  const { cost, reliability, unreliability, multiplicities, optimal, feasible } = plan;
  const { interval, unreliabilityInterval, samples, seed, cappedBy } = plan;
  return {
    ...{ cost, reliability, unreliability, multiplicities, optimal, feasible },
    ...(plan.steadyState && asAvailability(plan)),
    ...{ interval, unreliabilityInterval, samples, seed },
    ...(!feasible && { cappedBy }),
  };
}

/** A service level may be a percentage or a downtime, which the library reads. */
function targetOf(args: Arguments, subject: Planned): RedundancyOptions["target"] {
  const target = args.text("target");
  if (subject instanceof Availability) return target ?? chanceOf(args, "target");
  if (target !== undefined && splitUnit(target).unit !== "") {
    const rule =
      "a reliability such as 0.999. A service level needs the availability model: give " +
      "--mtbf and --mttr, or --availability if the file has them";
    throw refusal(target, "--target", rule);
  }
  return chanceOf(args, "target");
}

async function curveOutput(
  args: Arguments,
  subject: Planned,
  choices: RedundancyChoices,
): Promise<Output> {
  const budget = args.number("budget");
  const points = args.number("points");
  const curve = await runStepsOnWorkers(
    costCurveSteps(subject, { ...choices, budget, points }),
    args,
  );
  const { method, optimal, complete, age, plans } = curve;
  return {
    json: { method, optimal, complete, age, points: plans.map(planJson) },
    text: `${titleOf(curve)}: ${curveCaption(curve)}\n${tableText(curve.table())}`,
    warnings: curve.warnings,
  };
}

async function planOutput(
  args: Arguments,
  subject: Planned,
  choices: RedundancyChoices,
): Promise<Output> {
  const path = args.text("save");
  const nodes = args.text("output-nodes");
  const format = args.choice("output-format", WRITTEN_FORMATS);
  // A name that cannot be written is refused before the search, not after it.
  if (path !== undefined) {
    formatToWrite(path, format);
    await checkWritable(path);
    if (nodes !== undefined) await checkWritable(nodes);
  }
  const target = targetOf(args, subject);
  const budget = args.number("budget");
  const plan = await runStepsOnWorkers(
    redundancySteps(subject, { ...choices, target, budget }),
    args,
  );
  const { network } = plan.route;
  if (path !== undefined) await writeNetwork(network, path, { format, nodes });
  const edges = network.edges.map(({ name, source, target, multiplicity }, at) => {
    return { name, source, target, multiplicity, price: plan.prices[at] };
  });
  return {
    json: { method: plan.method, ...planJson(plan), age: plan.age, edges },
    text: `${aligned(planSummary(plan))}\n\n${tableText(plan.table())}`,
    warnings: [...plan.warnings, ...args.unused(["points"], "there is no --curve")],
  };
}

function checkGoal(args: Arguments): void {
  args.exclusive("target", "target-failure", "budget");
  args.exclusive("target", "target-failure", "curve");
  args.exclusive("curve", "save");
  if (["target", "target-failure", "budget", "curve"].some((name) => args.has(name))) return;
  throw new InputError(
    "Say what to plan for: --target R, --target-failure Q, --budget B or --curve.",
  );
}

export const command: Command = {
  usage: "NETWORK [options]",
  positionals: 1,
  options: {
    target: {
      value: "R",
      help: "find the cheapest design with this reliability, or service level such as 30min",
    },
    "target-failure": { value: "Q", help: "or with at most this unreliability" },
    budget: { value: "B", help: "or the most reliable design whose connections cost at most this" },
    curve: { help: "or the best design at each cost, up to any --budget" },
    points: {
      value: "N",
      help: "the budgets that the curve tries (default 25; 6 on the largest networks)",
    },
    "max-multiplicity": { value: "N", help: "the most connections in an edge (default 10)" },
    "min-multiplicity": { value: "N", help: "the fewest (default 1)" },
    keep: { help: "give no edge fewer than its multiplicity in the file" },
    ...flagsOf([ATTRIBUTES.cost]),
    effort: { value: "F", help: "a factor on the work of the search (default 1)" },
    save: { value: "FILE", help: "write the network with its new multiplicities" },
    ...WRITE_OPTIONS,
    ...RELIABILITY_OPTIONS,
    ...MODEL_OPTIONS,
    method: {
      value: "exact|simulate",
      help: "by default exact within the memory budget, else confirmed by simulation",
    },
    ...MEMORY_OPTION,
    ...simulationFlags("samples that confirm a design (default 20,000; fewer on large networks)"),
    ...NETWORK_OPTIONS,
  },
  async run(args) {
    checkGoal(args);
    const route = await loadRoute(args);
    const { model, age, warnings } = await loadPartModel(args, route);
    const { edge, node, risk, parts } = model ? {} : fixedChances(args);
    const least = args.number("min-multiplicity");
    const choices: RedundancyChoices = {
      ...(model ? { age } : { edge, node, risk, parts }),
      cost: defaultOf(args, ATTRIBUTES.cost),
      minMultiplicity: args.has("keep")
        ? ({ multiplicity = 1 }) => Math.max(multiplicity, least ?? 1)
        : least,
      maxMultiplicity: args.number("max-multiplicity"),
      effort: args.number("effort"),
      method: args.choice("method", ["exact", "simulate"]),
      memory: args.number("memory"),
      ...samplingOptions(args),
    };
    const output = await (args.has("curve") ? curveOutput : planOutput)(
      args,
      model ?? route,
      choices,
    );
    return {
      ...output,
      warnings: [
        ...warnings,
        ...(output.warnings ?? []),
        ...(args.has("save") ? [] : args.unused(Object.keys(WRITE_OPTIONS), "there is no --save")),
      ],
    };
  },
};
