import { InputError } from "../../base/errors.js";
import { checkWritable } from "../../formats/atomic-write.js";
import { formatToWrite, writeNetwork, WRITTEN_FORMATS } from "../../formats/write-network.js";
import type { Aging } from "../../models/aging/result.js";
import { ATTRIBUTES } from "../../network/attributes/declarations.js";
import type { Route } from "../../network/network.js";
import { costCurve } from "../../planning/design/cost-curve.js";
import { planRedundancy } from "../../planning/design/plan-redundancy.js";
import type { RedundancyChoices } from "../../planning/design/problem.js";
import type { RedundancyPlan } from "../../planning/design/result.js";
import { titleOf } from "../../planning/subject.js";
import { curveCaption, planSummary } from "../../planning/summary.js";
import type { Arguments } from "../arguments.js";
import type { Command, Output } from "../command.js";
import { AGE_OPTIONS, lifeAtAge } from "../options/age.js";
import { chanceOf, defaultOf, flagsOf } from "../options/attributes.js";
import { chanceOptions, MEMORY_OPTION, RELIABILITY_OPTIONS } from "../options/chances.js";
import { loadRoute, NETWORK_OPTIONS } from "../options/network.js";
import { WRITE_OPTIONS } from "../options/write.js";
import { aligned, tableText } from "../text.js";

function planJson(plan: RedundancyPlan): object {
  const { cost, reliability, unreliability, multiplicities, optimal, feasible } = plan;
  return { cost, reliability, unreliability, multiplicities, optimal, feasible };
}

function curveOutput(args: Arguments, subject: Route | Aging, choices: RedundancyChoices): Output {
  const budget = args.number("budget");
  const points = args.number("points");
  const curve = costCurve(subject, { ...choices, budget, points });
  const { method, optimal, complete, age, plans } = curve;
  return {
    json: { method, optimal, complete, age, points: plans.map(planJson) },
    text: `${titleOf(curve)}: ${curveCaption(curve)}\n${tableText(curve.table())}`,
    warnings: curve.warnings,
  };
}

async function planOutput(
  args: Arguments,
  subject: Route | Aging,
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
  const target = chanceOf(args, "target");
  const budget = args.number("budget");
  const plan = planRedundancy(subject, { ...choices, target, budget });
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
    target: { value: "R", help: "find the cheapest design with this reliability" },
    "target-failure": { value: "Q", help: "or with at most this unreliability" },
    budget: { value: "B", help: "or the most reliable design whose connections cost at most this" },
    curve: { help: "or the best design at each cost, up to any --budget" },
    points: { value: "N", help: "the budgets that the curve tries (default 25)" },
    "max-multiplicity": { value: "N", help: "the most connections in an edge (default 10)" },
    "min-multiplicity": { value: "N", help: "the fewest (default 1)" },
    keep: { help: "give no edge fewer than its multiplicity in the file" },
    ...flagsOf([ATTRIBUTES.cost]),
    effort: { value: "F", help: "a factor on the work of the search (default 1)" },
    save: { value: "FILE", help: "write the network with its new multiplicities" },
    ...WRITE_OPTIONS,
    ...RELIABILITY_OPTIONS,
    ...AGE_OPTIONS,
    ...MEMORY_OPTION,
    ...NETWORK_OPTIONS,
  },
  async run(args) {
    checkGoal(args);
    const route = await loadRoute(args);
    const { life, age, warnings } = await lifeAtAge(args, route);
    const { edge, node } = chanceOptions(args);
    const least = args.number("min-multiplicity");
    const choices: RedundancyChoices = {
      ...(life ? { age } : { edge, node }),
      cost: defaultOf(args, ATTRIBUTES.cost),
      minMultiplicity: args.has("keep")
        ? ({ multiplicity = 1 }) => Math.max(multiplicity, least ?? 1)
        : least,
      maxMultiplicity: args.number("max-multiplicity"),
      effort: args.number("effort"),
      memory: args.number("memory"),
    };
    const output = await (args.has("curve") ? curveOutput : planOutput)(
      args,
      life ?? route,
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
