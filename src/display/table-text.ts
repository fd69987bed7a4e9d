import { escapeUTF8 } from "entities";
import type { Table } from "../base/table.js";
import { cellLabel, isNumeric } from "../charts/columns.js";
import { shorten } from "../charts/text-width.js";
import { formatCount } from "../numeric/format.js";
import { headingOf } from "../numeric/headings.js";
import { shownCell } from "../numeric/shown-cell.js";

const MOST_ROWS = 40;
const ROWS_AT_EACH_END = 10;
const MOST_COLUMNS = 30;
const LONGEST_CELL = 200;

interface Excerpt {
  /** The header, then the rows that are shown. */
  readonly lines: readonly (readonly string[])[];
  readonly numeric: readonly boolean[];
  /** The full size, if some of it is left out. */
  readonly note?: string;
}

function excerpt(table: Table): Excerpt {
  const { rows } = table;
  const columns = table.columns.slice(0, MOST_COLUMNS);
  const long = rows.length > MOST_ROWS;
  const kept = long ? [...rows.slice(0, ROWS_AT_EACH_END), ...rows.slice(-ROWS_AT_EACH_END)] : rows;
  const cells = kept.map((row) =>
    columns.map((name) => (Object.hasOwn(row, name) ? (row[name] ?? null) : null)),
  );
  const tidy = (text: string): string => shorten(text, LONGEST_CELL).replace(/\p{Cc}/gu, " ");
  const shown = kept.map((row) => columns.map((name) => shownCell(row, name)));
  const headings = columns.map((name) => headingOf(table, name));
  const lines = [headings, ...shown].map((line) => line.map((cell) => tidy(cellLabel(cell))));
  if (long) lines.splice(ROWS_AT_EACH_END + 1, 0, Array(columns.length).fill("⋮"));
  const whole = !long && rows.length > 0 && columns.length === table.columns.length;
  const size = `${formatCount(rows.length, "row")}, ${formatCount(table.columns.length, "column")}`;
  const numeric = columns.map((_, at) => isNumeric(cells.map((line) => line[at])));
  return { lines, numeric, note: whole ? undefined : size };
}

/** A table in aligned plain text. The middle of a long one is left out. */
export function tableText(table: Table): string {
  const { lines, numeric, note } = excerpt(table);
  const widths = numeric.map((_, at) => Math.max(...lines.map((line) => line[at].length)));
  const pad = (cell: string, at: number): string =>
    numeric[at] ? cell.padStart(widths[at]) : cell.padEnd(widths[at]);
  const text = lines.map((line) => line.map(pad).join("  ").trimEnd());
  return [...text, ...(note ? [note] : [])].join("\n");
}

/** Jupyter typesets `$…$` and `\(…\)` in HTML, but never across the border of an element. */
export function inertHtml(text: string): string {
  return escapeUTF8(text).replace(/[$\\]/g, "<span>$&</span>");
}

/** The same as `tableText`, in HTML. */
export function tableHtml(table: Table): string {
  const { lines, numeric, note } = excerpt(table);
  const [head, ...body] = lines.map((line, row) => {
    const tag = row === 0 ? "th" : "td";
    const cells = line.map((cell, at) => {
      const side = numeric[at] ? "right" : "left";
      return `<${tag} style="text-align:${side}">${inertHtml(cell)}</${tag}>`;
    });
    return `<tr>${cells.join("")}</tr>`;
  });
  const html = `<table class="tex2jax_ignore mathjax_ignore"><thead>${head}</thead><tbody>${body.join("")}</tbody></table>`;
  return note ? `${html}<p>${note}</p>` : html;
}
