import type { System } from "../../network/system.js";
import { runPlan } from "../../numeric/simulation/plan.js";
import { tryExactly, type ReliabilityOptions } from "./method.js";
import { Reliability } from "./result.js";
import { simulatedReliability } from "./simulate/result.js";
import { planSimulation } from "./simulate/simulation.js";

/** The chance that a system works, given the chances of its parts. */
export function reliability(system: System, options: ReliabilityOptions = {}): Reliability {
  const answer = tryExactly(system, options);
  if (answer instanceof Reliability) return answer;
  const plan = planSimulation(answer);
  return simulatedReliability(plan.settings, runPlan(plan), plan.warnings);
}
