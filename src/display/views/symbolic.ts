import { outcomeOf } from "../../base/errors.js";
import { ChainFormulas } from "../../models/aging/formulas/chain.js";
import { formatCount } from "../../numeric/format.js";
import { sum } from "../../symbolic/expression/build.js";
import { sizeOf, termsOf } from "../../symbolic/expression/expression.js";
import { toLatex } from "../../symbolic/expression/latex.js";
import { Formula } from "../../symbolic/formula.js";
import { fromLibrary } from "../../symbolic/libraries/import.js";
import { DerivationStep } from "../../symbolic/systems/indicator-steps.js";
import { Indicator } from "../../symbolic/systems/indicator.js";
import { viewOfClass, type Section, type View } from "../view.js";

/** More than this stalls a notebook's typesetter, and nobody reads it. */
const LONGEST_LATEX = 12_000;
const TERMS_SHOWN = 24;
const LARGEST_BEGINNING = 2000;

function formulaSections(value: Formula): Section[] {
  const latex = toLatex(value.tree);
  if (latex.length <= LONGEST_LATEX) return [{ latex, text: value.toString() }];
  const terms = termsOf(value.tree);
  const start = new Formula(sum(terms.slice(0, TERMS_SHOWN)));
  const whole = "toString() and toLatex() give all of it.";
  if (terms.length <= TERMS_SHOWN || sizeOf(start.tree) > LARGEST_BEGINNING) {
    return [
      `A formula in ${formatCount(value.symbols.length, "symbol")}, too long to show; ${whole}`,
    ];
  }
  return [
    `The first ${TERMS_SHOWN} of a formula's ${formatCount(terms.length, "term")}; ${whole}`,
    { latex: `${toLatex(start.tree)} + \\cdots`, text: `${start} + …` },
  ];
}

function stepSections({ title, latex, text }: DerivationStep): Section[] {
  const tooLong = "This step is too long to show; its latex and text hold all of it.";
  return [title, latex.length <= LONGEST_LATEX ? { latex, text } : tooLong];
}

function listSections(value: unknown): Section[] | undefined {
  if (!Array.isArray(value) || value.length === 0) return undefined;
  if (value.every((item) => item instanceof DerivationStep)) return value.flatMap(stepSections);
  if (!value.every((item) => item instanceof Formula)) return undefined;
  const oneLine = value.every(({ tree }) => tree.kind === "number");
  return oneLine ? [`[${value.join(", ")}]`] : value.flatMap(formulaSections);
}

/** An object of nerdamer or mathjs. One that no formula can hold shows as its own text. */
function librarySections(value: unknown): Section[] | undefined {
  const tree = outcomeOf(() => fromLibrary(value));
  if (tree instanceof Error) return [String(Object(value).expression ?? value)];
  return tree && formulaSections(new Formula(tree));
}

export const views: readonly View[] = [
  viewOfClass(Formula, formulaSections),
  viewOfClass(DerivationStep, stepSections),
  viewOfClass(Indicator, ({ steps }) => steps.flatMap(stepSections)),
  viewOfClass(ChainFormulas, ({ steps }) => steps.flatMap(stepSections)),
  listSections,
  librarySections,
];
