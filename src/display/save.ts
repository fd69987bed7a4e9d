import { refusal } from "../base/checks.js";
import { Table } from "../base/table.js";
import { Chart } from "../charts/chart.js";
import { writeAtomically } from "../formats/atomic-write.js";
import { toCsv } from "../formats/table/csv-text.js";
import { Aging } from "../models/aging/result.js";
import { CircuitRun } from "../models/circuit/simulate/run.js";
import { ResultRows } from "../numeric/result-rows.js";
import { toLatex } from "../symbolic/expression/latex.js";
import { Formula } from "../symbolic/formula.js";
import { DerivationStep } from "../symbolic/systems/indicator-steps.js";
import { toHtmlPage } from "./html.js";
import { toPdf } from "./pdf.js";
import { toPrintPng } from "./png.js";
import { chartOf, sectionsOf, tableOf } from "./sections.js";
import { toSvg } from "./svg.js";
import { mathTex, tableTex } from "./tex.js";
import type { MathSection } from "./view.js";

type Writer = (value: unknown) => string | Promise<string | Uint8Array>;

function specJson(value: unknown): string {
  return `${JSON.stringify(chartOf(value).spec, null, 2)}\n`;
}

/** All of a result's data, of which its display is a part or a picture. */
function ownTable(value: unknown): Table | undefined {
  if (value instanceof Aging) return value.curve();
  if (value instanceof CircuitRun) return value.amplitudes(value.amplitudeCount);
  const { table } = (value ?? {}) as { table?: unknown };
  const own: unknown = typeof table === "function" ? table.call(value) : undefined;
  return own instanceof Table ? own : undefined;
}

/** A summary for people holds its numbers as rounded text, so the result's own are saved instead. */
function shownTable(value: unknown): Table {
  const shown = tableOf(value);
  const { method } = value as { method?: unknown };
  const hasNumbers = shown.rows.some((row) =>
    Object.values(row).some((cell) => typeof cell === "number"),
  );
  if (hasNumbers || typeof method !== "string") return shown;
  return new Table(new ResultRows().rows({ method }, value));
}

/** JSON has no infinity, and would turn it into the null that means undefined. */
function tableJson({ columns, rows }: Table): string {
  const spelt = (_: string, cell: unknown): unknown =>
    typeof cell === "number" && !Number.isFinite(cell) ? String(cell) : cell;
  const content = { format: "qnet-reliability/table", version: 1, columns, rows };
  return `${JSON.stringify(content, spelt, 2)}\n`;
}

/** The whole of a formula or a derivation, even where its display is cut short. */
function ownMath(value: unknown): (string | MathSection)[] | undefined {
  if (value instanceof Formula) return [{ latex: toLatex(value.tree), text: "" }];
  if (value instanceof DerivationStep) return [value.title, value];
  const items: unknown = Object(value).steps ?? value;
  if (!Array.isArray(items) || items.length === 0) return undefined;
  const parts = items.map((item) => (typeof item === "string" ? [item] : ownMath(item)));
  return parts.every((part) => part !== undefined) ? parts.flat() : undefined;
}

function texOf(value: unknown): string {
  const own = ownMath(value);
  if (own) return mathTex(own);
  const prose = (sectionsOf(value) ?? []).filter(
    (section): section is string | MathSection =>
      !(section instanceof Table || section instanceof Chart),
  );
  if (prose.some((section) => typeof section !== "string")) return mathTex(prose);
  return tableTex(ownTable(value) ?? tableOf(value));
}

const WRITERS: readonly (readonly [string, Writer])[] = [
  [".svg", (value) => toSvg(chartOf(value))],
  [".png", async (value) => toPrintPng(await toSvg(chartOf(value)))],
  [".pdf", async (value) => toPdf(await toSvg(chartOf(value)))],
  [".tex", texOf],
  [".html", (value) => toHtmlPage(chartOf(value))],
  [".vl.json", specJson],
  [
    ".csv",
    (value) => {
      const { columns, rows } = ownTable(value) ?? shownTable(value);
      return toCsv(columns, rows);
    },
  ],
  [
    ".json",
    (value) => {
      const own = ownTable(value);
      if (own) return tableJson(own);
      const sections = sectionsOf(value) ?? [];
      const chartOnly =
        sections.some((b) => b instanceof Chart) && !sections.some((b) => b instanceof Table);
      return chartOnly ? specJson(value) : tableJson(shownTable(value));
    },
  ],
];

/**
 * Writes the chart that a value displays as .svg, .pdf, .png, .html (live and offline) or .vl.json
 * (Vega-Lite), or its data as .csv or .json: all of its `table()`, a life's `curve()`, or else the
 * numbers that it displays. Without any, .json is Vega-Lite too. A formula, a derivation or a table
 * goes to .tex, for `\input` into a paper.
 */
export async function save(value: unknown, path: string): Promise<void> {
  const name = typeof path === "string" ? path.toLowerCase() : "";
  const writer = WRITERS.find(([ending]) => name.endsWith(ending));
  if (!writer) {
    const endings = WRITERS.map(([ending]) => ending).join(", ");
    throw refusal(path, "The path to save to", `a file's name that ends in one of ${endings}`);
  }
  await writeAtomically(path, await writer[1](value));
}
