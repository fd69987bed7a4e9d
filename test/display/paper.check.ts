// Needs Debian's texlive-latex-base and poppler-utils.
import { execFileSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import {
  aging,
  bridge,
  chainFormulas,
  exponential,
  Formula,
  formula,
  indicator,
  purificationFormulas,
  save,
  Table,
} from "../../src/index.js";
import { scratchFolder } from "../kernel-setup/support.js";
import { AWKWARD_NAMES } from "../symbolic/formulas.js";

const folder = scratchFolder();
const run = (command, ...words) =>
  String(execFileSync(command, words, { cwd: folder, stdio: "pipe" }));

test("formulas, derivations, tables and charts compile under pdfTeX", async () => {
  const codes = Array.from({ length: 0x400 }, (_, code) => `a${String.fromCharCode(code)}b`);
  const names = [
    ...AWKWARD_NAMES,
    "A->B",
    "τcoh",
    "T_τ1",
    "東京",
    "😀",
    "[x]",
    "*",
    "\\input{x}",
    "C₃ ≤ ½",
    ...codes,
  ];
  const values = [
    names.map((name) => Formula.symbol(name).power(2)),
    formula("1/(1 - t)^2").integrate("t", { from: 0, to: "T" }),
    formula("(1 + x)^30*gamma(x)").expand(),
    chainFormulas({ length: "M", multiplicity: "N", flux: "f" }),
    indicator(bridge()),
    purificationFormulas(),
    new Table(
      names.map((name) => ({ "a_b & c": name, small: -1.5e-12, large: Infinity, none: null })),
    ),
  ];
  for (const [at, value] of values.entries()) await save(value, join(folder, `${at}.tex`));
  await save(aging(bridge(), { edge: exponential(1) }), join(folder, "chart.pdf"));
  const lines = [
    String.raw`\documentclass{article}\usepackage{amsmath,amssymb,graphicx}\begin{document}`,
    ...names.map((name) => `$${Formula.symbol(name).toLatex()}$\n`),
    ...values.map((_, at) => `\\input{${at}.tex}\n`),
    String.raw`\includegraphics{chart.pdf}\end{document}`,
  ];
  writeFileSync(join(folder, "paper.tex"), lines.join("\n"));
  expect(run("pdflatex", "-halt-on-error", "-no-shell-escape", "paper.tex")).toContain(
    "Output written",
  );
  expect(run("pdftotext", "chart.pdf", "-")).toMatch(/survival/i);
  expect(run("pdfimages", "-list", "chart.pdf").trim().split("\n")).toHaveLength(2);
});
