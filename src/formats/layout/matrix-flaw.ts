// Says what keeps a table with names above and beside its numbers from being a matrix.
import { quote, type InputError } from "../../base/errors.js";
import { lineError } from "../read/raw.js";
import type { TextRow } from "../table/rows.js";
import { isEntry } from "./matrix-frame.js";

const FEWEST_NAMES = 3;
const ROWS_BEFORE_HEADER = 5;

/** Whether the names in a row come again down the first column, beside cells that are numbers. */
function headsMatrix(header: TextRow, rows: readonly TextRow[]): boolean {
  const beside = new Set(rows.map(({ cells }) => cells[0].toLowerCase()));
  const recurring = header.cells.filter((cell) => !isEntry(cell) && beside.has(cell.toLowerCase()));
  if (recurring.length < Math.max(FEWEST_NAMES, beside.size / 2)) return false;
  const cells = rows.flatMap((row) => row.cells.slice(1)).filter(Boolean);
  return cells.filter(isEntry).length > 0.8 * cells.length;
}

function firstFlaw(header: TextRow, rows: readonly TextRow[]): InputError | undefined {
  const above = new Set(header.cells);
  const beside = new Set<string>();
  for (const {
    line,
    cells: [name, ...entries],
  } of rows) {
    if (!name || !above.has(name)) {
      return lineError(line, `The matrix has a row ${quote(name)}, but no such column.`);
    }
    if (beside.has(name)) return lineError(line, `The matrix has a second row ${quote(name)}.`);
    beside.add(name);
    const bad = entries.find((entry) => !isEntry(entry));
    if (bad) return lineError(line, `The matrix has the entry ${quote(bad)}, which is no number.`);
  }
  const lone = header.cells.slice(1).find((name) => name && !beside.has(name));
  return lone === undefined
    ? undefined
    : lineError(header.line, `The matrix has a column ${quote(lone)}, but no such row.`);
}

/** The refusal of rows that are nearly a matrix, or undefined if they are nothing like one. */
export function flawInMatrix(rows: readonly TextRow[]): InputError | undefined {
  const top = rows.slice(0, ROWS_BEFORE_HEADER);
  const at = top.findIndex(
    (row, index) => row.cells.length >= rows.length / 2 && headsMatrix(row, rows.slice(index + 1)),
  );
  return at < 0 ? undefined : firstFlaw(rows[at], rows.slice(at + 1));
}
