// What `qnr reliability` adds on request: importance, minimal cuts and the survival signature.
import { checkInteger } from "../../../base/checks.js";
import { InputError, quote } from "../../../base/errors.js";
import { Table } from "../../../base/table.js";
import type { Reliability } from "../../../models/reliability/result.js";
import { partChances } from "../../../network/attributes/chances.js";
import type { Part } from "../../../network/part.js";
import { shownCell } from "../../../numeric/shown-cell.js";
import { importanceSteps, type Importance } from "../../../planning/importance.js";
import { minimalCutSteps, MOST_CUTS, type MinimalCuts } from "../../../planning/minimal-cuts.js";
import { rankingTable, type MeasuredPart } from "../../../planning/ranking.js";
import type { Planned, PlanningOptions } from "../../../planning/subject.js";
import { cutsCaption, estimateNote, signatureCaption } from "../../../planning/summary.js";
import { survivalSignature } from "../../../planning/survival-signature.js";
import type { Arguments } from "../../arguments.js";
import type { Output } from "../../command.js";
import { samplingOptions } from "../../options/simulation.js";
import { runStepsOnWorkers } from "../../simulation/steps.js";
import { aligned, tableText } from "../../text.js";
import { reliabilityOutput, type Question } from "./question.js";

const IMPORTANCE_HEADINGS: Readonly<Record<string, string>> = {
  name: "part",
  failureProbability: "fails",
  birnbaum: "Birnbaum",
  riskAchievementWorth: "achievement worth",
  riskReductionWorth: "reduction worth",
  lostDigits: "note",
};

/** The question as the functions of planning take it. */
export function planningQuestion(question: Question): [Planned, PlanningOptions] {
  const { route, chances, model, age } = question;
  return model ? [model, { age }] : [route, chances];
}

export function importanceOutput(
  measured: readonly MeasuredPart[],
  overall: Pick<
    Importance,
    "method" | "unreliability" | "unreliabilityInterval" | "samples" | "seed" | "steadyState"
  >,
): Output {
  const { method, unreliability, unreliabilityInterval, samples, seed, steadyState } = overall;
  const { columns, rows } = rankingTable(measured, "criticality");
  const headings = { ...IMPORTANCE_HEADINGS, ...(steadyState && { failureProbability: "down" }) };
  const lines = rows.map((row) =>
    columns.map((column) => {
      if (column !== "lostDigits") return shownCell(row, column);
      return row.lostDigits ? "lost digits" : "";
    }),
  );
  const header = columns.map((column) => Reflect.get(headings, column) ?? column);
  const [edges, nodes, risks] = ["edge", "node", "risk"].map((kind) =>
    measured.map(({ part }) => part).filter((part) => part.kind === kind),
  );
  const run = method === "simulate" && { unreliability, unreliabilityInterval, samples, seed };
  const caption = `Importance, the most critical part first${estimateNote(overall)}:`;
  return {
    json: { importance: { method, ...run, edges, nodes, risks } },
    text: `${caption}\n${aligned([header, ...lines])}`,
  };
}

function cutsOutput(result: MinimalCuts): Output {
  const { cuts, counted, total } = result;
  const { columns, rows } = result.table();
  const numbers = columns.filter((column) => column !== "parts" && column !== "size");
  const table = cuts.length > 0 ? [tableText(new Table(rows, [...numbers, "parts"]))] : [];
  return {
    json: { minimalCuts: { total: counted ? String(total) : null, cuts } },
    text: [cutsCaption(result), ...table].join("\n"),
    warnings: result.warnings,
  };
}

/** A part's type is its attribute; else its kind, unless it is a node or a risk that never fails. */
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
  const limits = { memory: args.number("memory"), effort: args.number("effort") };
  const result = survivalSignature(question.route, { parts, ...limits });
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

/**
 * The reliability and all that is asked beside it. `overall` gives the first, once it is told whether
 * importance was sampled. What may be refused comes first, so that the refusal is quick.
 */
export async function weakLinkOutputs(
  question: Question,
  args: Arguments,
  overall: (sampled: boolean) => Promise<Reliability>,
): Promise<Output[]> {
  const count = args.number("cuts");
  if (count !== undefined) checkInteger(count, "The number of cuts", 1, MOST_CUTS);
  const signature = args.has("signature") ? [signatureOutput(question, args)] : [];
  const [given, chances] = planningQuestion(question);
  const method = args.choice("method", ["exact", "simulate"]);
  const options = { ...chances, method, memory: args.number("memory") };
  const ranking = args.has("importance")
    ? await runStepsOnWorkers(
        importanceSteps(given, { ...options, ...samplingOptions(args) }),
        args,
      )
    : undefined;
  const known = await overall(ranking?.method === "simulate");
  const outputs = [reliabilityOutput(known, question.steadyState)];
  if (ranking) {
    outputs.push({ ...importanceOutput(ranking.measured, ranking), warnings: ranking.warnings });
  }
  if (count !== undefined) {
    const steps = minimalCutSteps(given, { ...options, count }, known);
    outputs.push(cutsOutput(await runStepsOnWorkers(steps, args)));
  }
  return [...outputs, ...signature];
}
