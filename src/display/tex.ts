// Formulas and tables as LaTeX to \input into a paper that loads amsmath and amssymb.
import type { Cell, Table } from "../base/table.js";
import { cellLabel, isNumeric } from "../charts/columns.js";
import { headingOf } from "../numeric/headings.js";
import { shownCell } from "../numeric/shown-cell.js";
import { forPdfTex, latexText } from "../symbolic/expression/latex-names.js";
import type { MathSection } from "./view.js";

/** Text for a paragraph or a cell, in which lines can break. */
function prose(text: string): string {
  // The pieces that are text lose their wrapping, and all between them is mathematics.
  const pieces = latexText(text.replace(/\s/g, " ")).split(/\\text\{([^}]*)\}/);
  return pieces.map((piece, at) => (at % 2 === 1 || piece === "" ? piece : `$${piece}$`)).join("");
}

/** A number, or a chance near 1 that is written as 1 less its complement. */
const NUMERAL = /^((?:1 − |[-−])?[\d.]+)(?:e\+?([-−]?\d+))?$/;

function cellTex(cell: Cell, isNumber: boolean): string {
  const label = cellLabel(cell);
  const [, digits, exponent] = (isNumber && NUMERAL.exec(label)) || [];
  if (digits === undefined) return prose(label);
  const power = exponent === undefined ? "" : ` \\times 10^{${exponent}}`;
  return `$${digits}${power}$`.replaceAll("−", "-");
}

/** A tabular with every row, and numbers as they display. */
export function tableTex(table: Table): string {
  const { columns, rows } = table;
  const alignment = columns.map((name) => (isNumeric(table.column(name)) ? "r" : "l")).join("");
  // Without the braces, the end of the line before would take a leading [ or * for its own.
  const line = (cells: string[]): string => `  ${cells.join(" & ").replace(/^[[*]/, "{}$&")} \\\\`;
  const safe = (cells: string[]): string => line(cells.map(forPdfTex));
  const lines = [
    `\\begin{tabular}{${alignment || "l"}}`,
    "  \\hline",
    safe(columns.map((name) => prose(headingOf(table, name)))),
    "  \\hline\\noalign{\\smallskip}",
    ...rows.map((row) =>
      safe(columns.map((name) => cellTex(shownCell(row, name), typeof row[name] === "number"))),
    ),
    "  \\hline",
    "\\end{tabular}",
  ];
  return `${lines.join("\n")}\n`;
}

/** Displayed equations, with the sentences between them. */
export function mathTex(sections: readonly (string | MathSection)[]): string {
  const lines = sections.map((section) =>
    typeof section === "string" ? prose(section) : `\\[\n${section.latex}\n\\]`,
  );
  return `${forPdfTex(lines.join("\n"))}\n`;
}
