import type { Cell, Table } from "../base/table.js";
import { formatNumber } from "../numeric/format.js";
import { shownCell } from "../numeric/shown-cell.js";

/** Replaces the control characters with which a label could drive a terminal. */
export function printable(text: string): string {
  return text.replace(/[^\P{Cc}\n\t]/gu, "\ufffd");
}

function cellText(cell: Cell): string {
  if (cell === null) return "undefined";
  return typeof cell === "number" ? formatNumber(cell) : String(cell);
}

/** Lines of cells in aligned columns. Pairs of a label and a value make a summary. */
export function aligned(lines: readonly (readonly Cell[])[]): string {
  const texts = lines.map((line) => line.map(cellText));
  const widths: number[] = [];
  for (const line of texts) {
    line.forEach((text, at) => {
      widths[at] = Math.max(widths[at] ?? 0, text.length);
    });
  }
  return texts
    .map((line) =>
      line
        .map((text, at) => text.padEnd(widths[at]))
        .join("  ")
        .trimEnd(),
    )
    .join("\n");
}

export function tableText({ columns, rows }: Table): string {
  return aligned([columns, ...rows.map((row) => columns.map((column) => shownCell(row, column)))]);
}
