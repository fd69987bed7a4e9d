// Chooses how to answer. Whatever fits the budget is exact. The rest is sampled from the decision
// diagram, or, if even that does not fit, counted along simulated histories.
import { idleOptions } from "../../base/ignored-keys.js";
import { BudgetError, withinBudget } from "../../exact/budget.js";
import { NEARLY_CERTAIN } from "../../numeric/format.js";
import { runPlan, type SimulationPlan } from "../../numeric/simulation/plan.js";
import {
  lagQuestion,
  patternQuestion,
  standardQuestion,
  type Question,
} from "./estimate/questions.js";
import { patternEstimates, planPatterns } from "./estimate/simulation.js";
import { RepairMeasures, type RepairQuestions } from "./measures.js";
import { everyPattern, parseQuestion } from "./pattern.js";
import type { RepairProcess } from "./process.js";
import { ALL_QUANTITIES, allBut, complementKey, lagKey, type Answers } from "./quantities.js";
import { RepairSimulation, TOO_FEW_EVENTS } from "./simulate/result.js";
import { checkLags, checkPast, planHistories } from "./simulate/simulation.js";

/** A result that may still need a simulation, which the caller runs where it likes. */
export interface Pending<Result> {
  readonly plan?: SimulationPlan;
  finish(totals: readonly number[]): Result;
}

export function settle<Result>({ plan, finish }: Pending<Result>): Result {
  return finish(plan ? runPlan(plan) : []);
}

interface Sampled {
  readonly answers: Answers;
  readonly warnings: readonly string[];
}

/** What is left to estimate. */
interface Open extends RepairQuestions {
  readonly standard: boolean;
}

const STANDARD_KEYS = [...ALL_QUANTITIES, ...everyPattern(3).map(([text]) => text)];

function exactOutcomes(process: RepairProcess): Answers {
  const chances = process.threeSteps();
  const answers: Answers = {};
  for (const [text, outcome] of everyPattern(3)) {
    answers[text] = chances[outcome];
    answers[complementKey(text)] = allBut(chances, outcome);
  }
  return answers;
}

function exactProbability(process: RepairProcess, pattern: string, given?: string): Answers {
  const [past, whole] = parseQuestion(pattern, given);
  const probability = process.conditional(past, whole);
  if (probability === null || probability <= 1 - NEARLY_CERTAIN) return { probability };
  const complement = process.deviation(whole, past.steps.length) / process.probability(past);
  return { probability, [complementKey("probability")]: complement };
}

function exactLags(process: RepairProcess, lags: readonly number[]): Answers {
  const correlations = process.correlations(lags);
  return Object.fromEntries(lags.map((lag, at) => [lagKey(lag), correlations[at]]));
}

/** All that fits the budget, and why the rest does not. */
function exactAnswers(
  process: RepairProcess,
  { pattern, given, lags = [] }: RepairQuestions,
): { readonly answers: Answers; readonly reason?: string } {
  const asked = [
    ...(pattern === undefined ? [] : [() => exactProbability(process, pattern, given)]),
    ...(lags.length === 0 ? [] : [() => exactLags(process, lags)]),
  ];
  const standard = [
    // The largest window comes first, so that a refusal does not wait for the smaller ones.
    () => exactOutcomes(process),
    ...ALL_QUANTITIES.map((quantity) => () => ({ [quantity]: process.measure(quantity) })),
  ];
  // An answer to a question that was asked is worth having without the standard measures.
  const essential = asked.length > 0 ? asked : standard;
  const answers: Answers = {};
  let reason: string | undefined;
  for (const task of [...asked, ...standard]) {
    try {
      Object.assign(answers, task());
    } catch (error) {
      if (!(error instanceof BudgetError)) throw error;
      if (process.method === "exact" && essential.includes(task)) throw error;
      reason ??= error.reason;
    }
  }
  return { answers, reason };
}

function fromDiagram(process: RepairProcess, open: Open): Pending<Sampled> | undefined {
  const compiled = process.method === "simulate" ? undefined : withinBudget(process.compiled);
  if (!compiled) return undefined;
  const chance = process.chance();
  const questions: Question[] = (open.lags ?? []).map((lag) => lagQuestion(chance, lag));
  if (open.standard) questions.push(standardQuestion(chance));
  if (open.pattern !== undefined) {
    const [past, whole] = parseQuestion(open.pattern, open.given);
    questions.push(patternQuestion(chance, whole, past.steps.length));
  }
  const patterns = questions.flatMap((question) => question.patterns);
  const plan = planPatterns(compiled, chance, patterns, process.sampling);
  if (!plan) return undefined;
  const finish = (totals: readonly number[]): Sampled => {
    const chances = patternEstimates(plan.settings, totals);
    const each = questions.map(({ patterns, answer }) =>
      answer(chances.splice(0, patterns.length)),
    );
    return { answers: Object.assign({}, ...each), warnings: [] };
  };
  return { plan, finish };
}

function fromHistories(process: RepairProcess, { pattern, given, lags }: Open): Pending<Sampled> {
  const plan = planHistories(process, { ...process.sampling, pattern, given, lags });
  const finish = (totals: readonly number[]): Sampled => {
    const run = new RepairSimulation({ ...plan.settings, warnings: [] }, totals);
    const answers: Answers = { ...run.patterns };
    for (const quantity of ALL_QUANTITIES) answers[quantity] = run[quantity];
    for (const { lag, correlation } of run.correlations) answers[lagKey(lag)] = correlation;
    if (run.probability !== undefined) answers.probability = run.probability;
    return { answers, warnings: run.warnings };
  };
  return { plan, finish };
}

/** Estimates what is open, whether or not it could be exact. */
export function planEstimates(process: RepairProcess, open: Open): Pending<Sampled> {
  return fromDiagram(process, open) ?? fromHistories(process, open);
}

function undefinedReason(process: RepairProcess, answers: Answers): string | null {
  const constancy = process.method === "simulate" ? null : withinBudget(() => process.constancy());
  const isMissing = Object.keys(answers).some(
    (key) => answers[key] === null && key !== "probability",
  );
  return constancy ?? (isMissing ? TOO_FEW_EVENTS : null);
}

export function planMeasures(
  process: RepairProcess,
  options: RepairQuestions,
): Pending<RepairMeasures> {
  checkPast(options);
  const questions = { ...options, lags: checkLags(options.lags ?? []) };
  const { answers, reason } =
    process.method === "simulate" ? { answers: {} as Answers } : exactAnswers(process, questions);
  const result = (all: Answers, warnings: readonly string[]): RepairMeasures =>
    new RepairMeasures(process.system.name, questions, all, {
      undefinedReason: undefinedReason(process, process.method === "exact" ? answers : all),
      warnings: [...process.warnings, ...warnings],
    });
  if (process.method !== "simulate" && reason === undefined) {
    const idle = idleOptions(process.sampling, ["samples", "seed"], "the result is exact");
    return { finish: () => result(answers, idle) };
  }
  if (process.method === "exact") {
    const nothing = Object.fromEntries(STANDARD_KEYS.map((key) => [key, null]));
    const note = `Some of the standard measures are left out: ${reason}.`;
    return { finish: () => result({ ...nothing, ...answers }, [note]) };
  }
  const { plan, finish } = planEstimates(process, {
    standard: STANDARD_KEYS.some((key) => !(key in answers)),
    lags: questions.lags.filter((lag) => !(lagKey(lag) in answers)),
    ...("probability" in answers ? {} : { pattern: questions.pattern, given: questions.given }),
  });
  const notes = reason === undefined ? [] : [estimateNote(reason)];
  return {
    plan,
    finish(totals) {
      const sampled = finish(totals);
      return result({ ...sampled.answers, ...answers }, [...notes, ...sampled.warnings]);
    },
  };
}

export function estimateNote(reason: string): string {
  return `Some measures are estimates. An exact answer is out of reach: ${reason}.`;
}
