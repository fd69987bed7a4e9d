// What `qnr reliability` adds on request: importance, minimal cuts and the survival signature.
import { InputError, quote } from "../../../base/errors.js";
import { Table } from "../../../base/table.js";
import type { Aging } from "../../../models/aging/result.js";
import { partChances, type ChanceOptions } from "../../../network/attributes/chances.js";
import type { Route } from "../../../network/network.js";
import type { Part } from "../../../network/part.js";
import { importance } from "../../../planning/importance.js";
import { minimalCuts } from "../../../planning/minimal-cuts.js";
import type { PlanningOptions } from "../../../planning/subject.js";
import { cutsCaption, signatureCaption } from "../../../planning/summary.js";
import { survivalSignature } from "../../../planning/survival-signature.js";
import type { Arguments } from "../../arguments.js";
import type { Output } from "../../command.js";
import { tableText } from "../../text.js";

export interface Question {
  readonly route: Route;
  readonly chances: ChanceOptions;
  readonly life?: Aging;
  readonly age?: number;
}

const IMPORTANCE_HEADINGS = {
  name: "part",
  kind: "kind",
  failureProbability: "fails",
  birnbaum: "Birnbaum",
  criticality: "criticality",
  riskAchievementWorth: "achievement worth",
  riskReductionWorth: "reduction worth",
};

function importanceOutput(subject: Route | Aging, options: PlanningOptions): Output {
  const result = importance(subject, options);
  const headings = Object.entries(IMPORTANCE_HEADINGS);
  const rows = result
    .table()
    .rows.map((row) => Object.fromEntries(headings.map(([key, heading]) => [heading, row[key]])));
  return {
    json: { importance: { edges: result.edges, nodes: result.nodes } },
    text: `Importance, the most critical part first:\n${tableText(new Table(rows))}`,
    warnings: result.warnings,
  };
}

function cutsOutput(subject: Route | Aging, options: PlanningOptions, count?: number): Output {
  const result = minimalCuts(subject, { ...options, count });
  const table = new Table(result.table().rows, ["probability", "share", "parts"]);
  return {
    json: { minimalCuts: { total: String(result.total), cuts: result.cuts } },
    text: [cutsCaption(result), ...(result.total > 0n ? [tableText(table)] : [])].join("\n"),
    warnings: result.warnings,
  };
}

/** A part's type is its attribute; else its kind, unless it is a node that never fails. */
function typesOf({ route, chances }: Question, attribute?: string): Record<string, string> {
  const own = ({ extra = {} }: Part): string | undefined =>
    attribute !== undefined && Object.hasOwn(extra, attribute)
      ? String(extra[attribute])
      : undefined;
  if (attribute !== undefined && !route.parts.some(own)) {
    const known = [...new Set(route.parts.flatMap(({ extra = {} }) => Object.keys(extra)))];
    const hint = known.length > 0 ? ` There are ${known.slice(0, 10).map(quote).join(", ")}.` : "";
    throw new InputError(
      `--types is ${quote(attribute)}, but no part has such an attribute.${hint}`,
    );
  }
  const fails = partChances(route, chances).chances.map((chance) => chance.fails > 0);
  return Object.fromEntries(
    route.parts.flatMap((part, at) =>
      part.kind === "edge" || fails[at] ? [[part.name, own(part) ?? part.kind]] : [],
    ),
  );
}

function signatureOutput(question: Question, args: Arguments): Output {
  const parts = typesOf(question, args.text("types"));
  const result = survivalSignature(question.route, { parts, memory: args.number("memory") });
  const entries = result.entries.map((entry) => ({
    ...entry,
    states: String(entry.states),
    workingStates: String(entry.workingStates),
  }));
  return {
    json: { signature: { types: result.types, entries } },
    text: `${signatureCaption(result)}:\n${tableText(result.table())}`,
  };
}

export function weakLinkOutputs(question: Question, args: Arguments): Output[] {
  const { route, chances, life, age } = question;
  const options = { ...(life ? { age } : chances), memory: args.number("memory") };
  return [
    ...(args.has("importance") ? [importanceOutput(life ?? route, options)] : []),
    ...(args.has("cuts") ? [cutsOutput(life ?? route, options, args.number("cuts"))] : []),
    ...(args.has("signature") ? [signatureOutput(question, args)] : []),
  ];
}
