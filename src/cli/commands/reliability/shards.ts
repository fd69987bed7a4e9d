// The shards of `qnr reliability`. With --importance, each lane runs both simulations.
import { InputError } from "../../../base/errors.js";
import { tryExactly, type ToSimulate } from "../../../models/reliability/method.js";
import { simulatedReliability } from "../../../models/reliability/simulate/result.js";
import * as plain from "../../../models/reliability/simulate/simulation.js";
import type { LaneSimulation } from "../../../numeric/simulation/lanes.js";
import type { NotedPlan } from "../../../numeric/simulation/plan.js";
import {
  identitiesOf,
  measuredParts,
  warningsOn,
  type PartIdentity,
} from "../../../planning/ranking.js";
import { estimatedMeasures } from "../../../planning/simulate/estimated-measures.js";
import * as critical from "../../../planning/simulate/importance.js";
import { subjectOf } from "../../../planning/subject.js";
import type { Arguments } from "../../arguments.js";
import { joinOutputs, type Output } from "../../command.js";
import { samplingOptions } from "../../options/simulation.js";
import { loadQuestion, reliabilityOutput } from "./question.js";
import { importanceOutput, planningQuestion } from "./weak-links.js";

export interface ShardSettings extends plain.SimulationSettings {
  readonly steadyState?: boolean;
  readonly importance?: critical.ImportanceSettings & { readonly parts: readonly PartIdentity[] };
}

interface JointInputs {
  readonly reliability: Parameters<typeof plain.createSimulation>[0];
  readonly importance: critical.ImportanceInputs;
}

/** The tally of importance comes first, since its length is known. The other may have fewer lanes. */
export function createSimulation(inputs: JointInputs): LaneSimulation {
  const first = critical.createSimulation(inputs.importance);
  const second = plain.createSimulation(inputs.reliability);
  return {
    lanes: first.lanes,
    runLane: (lane, advance) => [
      ...first.runLane(lane, advance),
      ...(lane < second.lanes.length ? second.runLane(lane, () => undefined) : []),
    ],
  };
}

export async function planShards(args: Arguments): Promise<NotedPlan<ShardSettings>> {
  const exact = ["cuts", "signature"].find((name) => args.has(name));
  if (exact) {
    throw new InputError(`--${exact} is computed exactly, so it has no shards. Leave out --shard.`);
  }
  const question = await loadQuestion(args);
  const { route, chances, steadyState } = question;
  const simulated = { ...samplingOptions(args), method: "simulate" as const };
  const plan = plain.planSimulation(tryExactly(route, { ...chances, ...simulated }) as ToSimulate);
  const idle = args.unused(["memory"], "a shard is simulated");
  const warnings = [...question.warnings, ...plan.warnings, ...idle];
  const settings = { ...plan.settings, ...(steadyState && { steadyState }) };
  if (!args.has("importance")) return { ...plan, settings, warnings };

  const [given, options] = planningQuestion(question);
  const added = critical.planImportance(
    subjectOf(given, { ...options, ...simulated }, "importance"),
  );
  const inputs = { reliability: plan.inputs, importance: added.inputs } as JointInputs;
  return {
    task: added.task,
    module: import.meta.url,
    inputs,
    simulation: createSimulation(inputs),
    settings: { ...settings, importance: { ...added.settings, parts: identitiesOf(route) } },
    warnings,
  };
}

export function reportShards(settings: ShardSettings, totals: readonly number[]): Output {
  const { importance, steadyState = false } = settings;
  const length = importance ? critical.tallyLength(importance.parts.length) : 0;
  const overall = simulatedReliability(settings, totals.slice(length), []);
  const first = reliabilityOutput(overall, steadyState);
  if (!importance) return first;
  const estimated = estimatedMeasures(settings.system, importance, totals);
  const parts = measuredParts(importance.parts, importance.chances, estimated);
  const second = importanceOutput(parts, { ...estimated.system, steadyState });
  return joinOutputs([first, { ...second, warnings: warningsOn(parts) }]);
}
