import type { Cell } from "../../base/table.js";

// Text that a spreadsheet would run as a formula. Apostrophes before it count, so that the guard
// can be undone without doubt.
const FORMULA = /^'*(?:[\t\r]|\s*[=+\-@])/;
// Readers may split at semicolons and tabs, trim spaces, and take "#" or "%" for a comment.
const NEEDS_QUOTES = /[",;\t\r\n]|^[\s#%]|\s$/;

function cellText(cell: Cell | undefined): string {
  if (typeof cell !== "string") return String(cell ?? "");
  const text = FORMULA.test(cell) ? `'${cell}` : cell;
  return NEEDS_QUOTES.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

/** Removes the apostrophe that `toCsv` puts before text such as `=1+1`. */
export function unguard(cell: string): string {
  return cell.startsWith("'") && FORMULA.test(cell) ? cell.slice(1) : cell;
}

/**
 * CSV text with a header. A row is a list in the order of `columns`, or a row of a `Table`.
 * Numbers keep every digit, `null` is an empty cell, and text stays text in a spreadsheet.
 */
export function toCsv(
  columns: readonly string[],
  rows: readonly (readonly Cell[] | Readonly<Record<string, Cell>>)[],
): string {
  const lines = [columns, ...rows].map((row) => {
    const named = row as Readonly<Record<string, Cell>>;
    const cells: readonly Cell[] = Array.isArray(row)
      ? row
      : columns.map((column) => (Object.hasOwn(named, column) ? named[column] : null));
    return `${cells.map(cellText).join(",")}\n`;
  });
  return lines.join("");
}
