// What `qnr reliability` is asked, and its first answer.
import type { Reliability } from "../../../models/reliability/result.js";
import { summaryOf } from "../../../models/reliability/summary.js";
import type { ChanceOptions } from "../../../network/attributes/chances.js";
import type { Route } from "../../../network/network.js";
import { asAvailability, inAvailabilityWords } from "../../../planning/downtime.js";
import type { Arguments } from "../../arguments.js";
import type { Output } from "../../command.js";
import { chanceOptions, fixedChances } from "../../options/chances.js";
import { loadRoute } from "../../options/network.js";
import { loadPartModel, type PartModel } from "../../options/part-model.js";
import { aligned } from "../../text.js";

export interface Question extends PartModel {
  readonly route: Route;
  /** The parts' chances, whichever model gave them. */
  readonly chances: ChanceOptions;
}

export async function loadQuestion(args: Arguments): Promise<Question> {
  const route = await loadRoute(args);
  const parts = await loadPartModel(args, route);
  const named = parts.connections?.map((chance, at) => [route.parts[at].name, chance]);
  const chances = named
    ? { parts: Object.fromEntries(named), multiplicity: chanceOptions(args).multiplicity }
    : fixedChances(args);
  const idle = args.has("signature")
    ? []
    : args.unused(["types", "effort"], "there is no --signature");
  return { ...parts, route, chances, warnings: [...parts.warnings, ...idle] };
}

export function reliabilityOutput(result: Reliability, steadyState: boolean): Output {
  const { warnings, ...json } = result;
  const lines = summaryOf(result);
  if (!steadyState) return { json, text: aligned(lines), warnings };
  return {
    json: { ...json, ...asAvailability(result) },
    text: aligned(inAvailabilityWords(lines, result)),
    warnings,
  };
}
