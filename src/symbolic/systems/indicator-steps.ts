// The derivation as it is shown. A product of indicators is one symbol, as in the paper: 1_{aRd}.
import { writeName } from "../../base/tokens.js";
import type { System } from "../../network/system.js";
import { product, sum, symbol } from "../expression/build.js";
import { ordered } from "../expression/expand.js";
import type { Expression } from "../expression/expression.js";
import { latexLabel, latexName } from "../expression/latex-names.js";
import { box, inLines, toLatex } from "../expression/latex.js";
import { rational } from "../expression/rational.js";
import { substitute } from "../expression/rebuild.js";
import { toText } from "../expression/text.js";
import { indicatorProduct, indicatorTerms } from "./indicator-algebra.js";

const EXPECTATION = "\\mathbb{E}[\\mathbf{1}_X]";

/** One step of a derivation. */
export class DerivationStep {
  /** What the step does, as a sentence. */
  readonly title: string;
  /** Its result in LaTeX, without dollar signs. */
  readonly latex: string;
  /** Its result in plain text. */
  readonly text: string;

  /** @internal */
  constructor(title: string, latex: string, text: string) {
    this.title = title;
    this.latex = latex;
    this.text = text;
    Object.freeze(this);
  }
}

export function derivationSteps(
  system: System,
  paths: readonly (readonly number[])[],
  expansion: Expression,
): DerivationStep[] {
  const namesOf = (parts: readonly number[]): string[] => parts.map((at) => system.parts[at].name);
  const listText = (names: string[]): string => names.map(writeName).join(" ");
  const listLatex = (names: string[]): string => {
    const typeset = names.map(latexLabel);
    return typeset.join(typeset.some((name) => name.startsWith("{")) ? ",\\," : " ");
  };
  const joint = (parts: readonly number[]): Expression => symbol(JSON.stringify(namesOf(parts)));
  const indicatorStep = (title: string, tree: Expression): DerivationStep => {
    const name = (key: string): string => `\\mathbf{1}_{${listLatex(JSON.parse(key))}}`;
    const latex = toLatex(tree, name, "\\mathbf{1}_X");
    const text = toText(tree, { name: (key) => `1[${listText(JSON.parse(key))}]` });
    return new DerivationStep(title, latex, `1[X] = ${text}`);
  };
  const chanceStep = (title: string, latex: string, text: string): DerivationStep =>
    new DerivationStep(title, latex, `E[1[X]] = ${text}`);

  const sets = paths.map(namesOf);
  const boxes = sets.map((names, at) =>
    box(`\\{${listLatex(names)}\\}${at + 1 < sets.length ? ",\\quad" : ""}`),
  );
  const terms = indicatorTerms(system, expansion).map(({ coefficient, parts }) =>
    product([rational(coefficient), joint(parts.toSorted((a, b) => a - b))]),
  );
  const kinds = new Map(system.parts.map(({ name, kind }) => [name, symbol(kind[0])]));
  const common = ordered(substitute(expansion, kinds));
  const present = new Set(paths.flat().map((at) => system.parts[at].kind));
  const others = (["node", "risk"] as const)
    .filter((kind) => present.has(kind))
    .map((kind) => `, and every ${kind} ${kind[0]}`);
  return [
    new DerivationStep(
      "The system X works while every part of some minimal path works.",
      sets.length > 0 ? inLines(boxes).latex : "\\emptyset",
      sets.map((names) => `{${listText(names)}}`).join(", ") || "none",
    ),
    indicatorStep("So it is broken only if every path is.", indicatorProduct(paths.map(joint))),
    indicatorStep("Multiply out, with 1² = 1 for every indicator.", sum(terms)),
    chanceStep(
      "Parts fail independently, so the expectation turns each indicator into the chance p that its part works.",
      toLatex(expansion, (name) => `p_{${latexLabel(name)}}`, EXPECTATION),
      toText(expansion, { name: (name) => `p[${writeName(name)}]` }),
    ),
    chanceStep(
      `Give every edge the chance e${others.join("")}.`,
      toLatex(common, latexName, EXPECTATION),
      toText(common),
    ),
  ];
}
