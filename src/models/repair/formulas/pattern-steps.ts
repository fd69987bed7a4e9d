// The derivation of a pattern's probability as it is shown.
import { writeName } from "../../../base/tokens.js";
import { latexName } from "../../../symbolic/expression/latex-names.js";
import { toLatex } from "../../../symbolic/expression/latex.js";
import { toText } from "../../../symbolic/expression/text.js";
import type { Formula } from "../../../symbolic/formula.js";
import { DerivationStep } from "../../../symbolic/systems/indicator-steps.js";
import type { Pattern } from "../pattern.js";
import type { BlockFormulas } from "./block.js";

/** The chance that a part works at several steps. */
export interface Moment {
  /** The name of the part. */
  readonly name: string;
  /** The steps, counted from the first of them, and the same as a pattern. */
  readonly working: readonly number[];
  readonly signs: string;
  readonly block: BlockFormulas;
}

interface Derived {
  readonly expectation: Formula;
  readonly formula: Formula;
  readonly leastRepairTime: number;
}

function signOf(works: boolean | undefined): string {
  if (works === undefined) return "*";
  return works ? "+" : "-";
}

/** Each sign goes in braces, so that none is spaced as an operator. */
function signsLatex(signs: string): string {
  return signs.replace(/./g, "{$&}");
}

export function patternSteps(
  { expectation, formula, leastRepairTime }: Derived,
  { steps, works, length }: Pattern,
  indicator: Formula,
  moments: ReadonlyMap<string, Moment>,
): DerivationStep[] {
  const states = Array.from(
    { length },
    (_, step): boolean | undefined => works[steps.indexOf(step)],
  );
  const signs = states.map(signOf).join("");
  const factors = (atStep: (step: number) => string): string[] =>
    states.map((state, at) => {
      if (state === undefined) return "1";
      return state ? atStep(at + 1) : `(1 - ${atStep(at + 1)})`;
    });
  const chance = (title: string, latex: string, text: string): DerivationStep =>
    new DerivationStep(title, `p_X^{${signsLatex(signs)}} = ${latex}`, `P(${signs}) = ${text}`);
  const moment = (symbol: string): Moment => moments.get(symbol) as Moment;
  const range =
    leastRepairTime > 1 ? ` They hold for repair times of ${leastRepairTime} or more.` : "";
  return [
    new DerivationStep(
      "Every indicator gets the index k of its time step.",
      `\\mathbf{1}_{X,k} = ${toLatex(indicator.tree, (name) => `\\mathbf{1}_{${latexName(name)},k}`)}`,
      `1[X,k] = ${toText(indicator.tree, { name: (name) => `1[${writeName(name)},k]` })}`,
    ),
    new DerivationStep(
      "The pattern's indicator has a factor for each step.",
      `\\mathbf{1}_X^{${signsLatex(signs)}} = ${factors((step) => `\\mathbf{1}_{X,${step}}`).join(" \\cdot ")}`,
      `1[${signs}] = ${factors((step) => `1[X,${step}]`).join(" * ")}`,
    ),
    chance(
      "Parts are independent of each other but not of their own past, so in the expectation each brings the chance of a pattern of its own.",
      toLatex(
        expectation.tree,
        (symbol) => `{p_{${latexName(moment(symbol).name)}}^{${signsLatex(moment(symbol).signs)}}}`,
      ),
      toText(expectation.tree, {
        name: (symbol) => `p[${writeName(moment(symbol).name)},${moment(symbol).signs}]`,
      }),
    ),
    chance(
      `Put in the closed forms of those chances.${range}`,
      formula.toLatex(),
      formula.toString(),
    ),
  ];
}
