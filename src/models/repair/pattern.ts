import { refusal } from "../../base/checks.js";
import { InputError, LimitError, quote } from "../../base/errors.js";

/** The most steps that an exact pattern may mark `+` or `-`. */
export const MOST_OBSERVED_STEPS = 15;
/** The most steps that a simulated pattern or lag may span. */
export const LONGEST_SIMULATED_WINDOW = 100_000;

type Method = "exact" | "simulate";

/** What a pattern asks of the steps that it observes. */
export interface Pattern {
  /** The observed steps, ascending and counted from the pattern's first character. */
  readonly steps: readonly number[];
  /** Whether the system works at each of them. */
  readonly works: readonly boolean[];
  /** In steps, the unobserved ones included. */
  readonly length: number;
}

/** A pattern without its unobserved ends. */
export type MarkedSteps = Pick<Pattern, "steps" | "works">;

/** Text pasted from a paper has the typographic signs. */
const MEANINGS = new Map<string, boolean | undefined>([
  ["+", true],
  ["-", false],
  ["−", false],
  ["*", undefined],
  ["∗", undefined],
]);

function checkLength(text: string, length: number, method: Method): void {
  const limit = method === "exact" ? Number.MAX_SAFE_INTEGER : LONGEST_SIMULATED_WINDOW;
  if (length <= limit) return;
  throw new LimitError(
    `The pattern ${quote(text)} is longer than ${limit} steps, the limit of the method "${method}". Shorten it.`,
  );
}

function checkObserved(text: string, observed: number, method: Method): void {
  if (method === "simulate" || observed <= MOST_OBSERVED_STEPS) return;
  throw new LimitError(
    `The pattern ${quote(text)} marks more than ${MOST_OBSERVED_STEPS} steps with + or -, which ` +
      'is the limit. Use * for steps that do not matter, or simulate (method "simulate").',
  );
}

/** Reads `+` (works), `-` (broken) and `*` (either). `{n}` after a sign repeats it n times. */
export function parsePattern(text: string, method: Method = "exact"): Pattern {
  if (typeof text !== "string" || text === "") {
    throw refusal(text, "The pattern", 'text made of +, - and *, such as "+*-"');
  }
  const steps: number[] = [];
  const works: boolean[] = [];
  let length = 0;
  for (const { 1: sign, 2: repeats = "1", index } of text.matchAll(/(.)(?:\{(\d+)\})?/gsu)) {
    if (!MEANINGS.has(sign)) {
      throw new InputError(
        `The pattern ${quote(text)} has ${quote(sign)} at position ${index + 1}. Write + for ` +
          "working, - for broken, * for either, and a whole number in braces to repeat a sign: *{100}.",
      );
    }
    const meaning = MEANINGS.get(sign);
    const end = length + Number(repeats);
    checkLength(text, end, method);
    for (let step = length; meaning !== undefined && step < end; step++) {
      checkObserved(text, steps.push(step), method);
      works.push(meaning);
    }
    length = end;
  }
  return { steps, works, length };
}

/** The past, and the past followed by the pattern. */
export function parseConditional(text: string, given: string, method?: Method): [Pattern, Pattern] {
  parsePattern(text, method);
  if (typeof given !== "string") {
    throw refusal(given, 'The option "given"', 'a pattern such as "+-"');
  }
  return [parsePattern(given, method), parsePattern(given + text, method)];
}

/** The same, where a pattern without a past follows one that marks nothing. */
export function parseQuestion(text: string, given?: string, method?: Method): [Pattern, Pattern] {
  if (given !== undefined) return parseConditional(text, given, method);
  return [parsePattern("*"), parsePattern(text, method)];
}

/** The ways to keep to the first `kept` marked steps and depart from a later one, by the first departure. */
export function deviationsFrom({ steps, works }: MarkedSteps, kept: number): MarkedSteps[] {
  return [...steps.keys()].slice(kept).map((at) => ({
    steps: steps.slice(0, at + 1),
    works: [...works.slice(0, at), !works[at]],
  }));
}

/** The outcome with bit j set if step j works, as a pattern of `length` signs. */
function outcomeText(outcome: number, length: number): string {
  return Array.from({ length }, (_, step) => ((outcome >> step) & 1 ? "+" : "-")).join("");
}

/** Every pattern of `length` steps with its outcome, from "++…+" to "--…-". */
export function everyPattern(length: number): [string, number][] {
  return Array.from({ length: 2 ** length }, (_, outcome): [string, number] => [
    outcomeText(outcome, length),
    outcome,
  ]).sort(([a], [b]) => (a < b ? -1 : 1));
}
