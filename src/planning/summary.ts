// Results in words, shared by the notebook and the command line.
import { summaryOf } from "../models/reliability/summary.js";
import { formatChance, formatCount, formatNumber } from "../numeric/format.js";
import type { CostCurve } from "./design/cost-curve.js";
import type { RedundancyPlan } from "./design/result.js";
import type { DeviceComparison } from "./device-comparison.js";
import { downtimeText, inAvailabilityWords } from "./downtime.js";
import type { Importance } from "./importance.js";
import type { MinimalCuts } from "./minimal-cuts.js";
import { titleOf } from "./subject.js";
import type { SurvivalSignature } from "./survival-signature.js";

const COST_DIGITS = 10;

function standingOf({ feasible, optimal }: RedundancyPlan): string {
  if (!feasible) return "misses the target: the most reliable design there is";
  return optimal ? "proved optimal" : "the best found, not proved optimal";
}

function goalOf({ target, budget = 0, steadyState }: RedundancyPlan): [string, string] {
  if (!target) return ["budget", formatNumber(budget, COST_DIGITS)];
  if (!steadyState) return ["target", formatChance(target, 15)];
  const allowed = downtimeText({ reliability: target.works, unreliability: target.fails });
  return ["target", `${formatChance(target, 10)}, or ${allowed} of downtime`];
}

/** A plan as pairs of a label and a value. */
export function planSummary(plan: RedundancyPlan): [string, string][] {
  const chances = summaryOf({ ...plan, system: plan.system.name }).filter(
    ([label]) => label !== "system" && (label !== "method" || plan.method === "simulate"),
  );
  return [
    ["system", titleOf(plan)],
    goalOf(plan),
    ["cost", formatNumber(plan.cost, COST_DIGITS)],
    ...(plan.steadyState ? inAvailabilityWords(chances, plan) : chances),
    ["design", standingOf(plan)],
  ];
}

/** Ends a caption with the samples and the seed, if there are any. */
export function estimateNote({ samples, seed }: { samples?: number; seed?: number }): string {
  if (samples === undefined) return "";
  return ` (estimated from ${formatCount(samples, "sample")}, seed ${seed}, with 95 % intervals)`;
}

export function importanceHeadline(result: Importance): string {
  const { reliability: works, unreliability: fails, steadyState } = result;
  const chance = formatChance({ works: fails, fails: works });
  const text = steadyState
    ? `unavailability ${chance}, or ${downtimeText(result)}`
    : `unreliability ${chance}`;
  return `${titleOf(result)}: ${text}${estimateNote(result)}`;
}

export function curveCaption({ plans, optimal, complete, method }: CostCurve): string {
  const count = formatCount(plans.length, "design");
  if (method === "simulate") return `${count}, none proved optimal${estimateNote(plans[0])}`;
  if (complete) return `${count}, proved to be all that are worth their cost`;
  if (optimal) return `${count}, each proved optimal`;
  return `${count}, of which ${plans.filter((plan) => plan.optimal).length} proved optimal`;
}

function whichCuts({ cuts, total, counted }: MinimalCuts): string {
  if (!counted) {
    return `The most probable ${cuts.length} of the minimal cuts, which were not counted`;
  }
  const all = `${total.toLocaleString("en-US")} minimal cut${total === 1n ? "" : "s"}`;
  return total > cuts.length ? `The most probable ${cuts.length} of ${all}` : `The ${all}`;
}

export function cutsCaption(result: MinimalCuts): string {
  if (result.counted && result.total === 0n) return "No minimal cuts: the system never fails.";
  const shares = result.method === "simulate" ? `, and their shares${estimateNote(result)}` : "";
  return `${whichCuts(result)}${shares}:`;
}

export function signatureCaption({ types }: SurvivalSignature): string {
  const sizes = types.map(({ name, parts }) => `${name} (of ${parts.length})`);
  return `Survival signature by the working parts of type ${sizes.join(", ")}`;
}

export function verdictOf({ cheaper, breakEvenPrice }: DeviceComparison): string {
  if (cheaper === null) return "Neither kind of device meets the target.";
  if (breakEvenPrice === null) return `Only the ${cheaper} devices meet the target.`;
  const verdict = cheaper === "equal" ? "Both cost the same" : `The ${cheaper} devices cost less`;
  return `${verdict}. The cheap device breaks even at a price of ${formatNumber(breakEvenPrice)}.`;
}
