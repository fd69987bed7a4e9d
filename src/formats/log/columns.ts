// Finds a log's header, and the column that has each role.
import { InputError, quote } from "../../base/errors.js";
import { squash } from "../../network/attributes/names.js";
import { formatCount } from "../../numeric/format.js";
import { MISSING } from "../../numeric/number-text.js";
import { findColumn, missingColumn } from "../table/columns.js";
import { filledCells, type TextRow } from "../table/rows.js";
import { checkWidths, dataRows, nameColumns, type Grid } from "../table/table.js";
import { recogniseHeading } from "./headings.js";
import { ROLES, type FailureLogOptions, type Role } from "./options.js";
import { unitNamed, type TimeUnit } from "./units.js";

export interface LogCell {
  /** It is empty where the file has nothing, or a mark such as "n/a". */
  readonly text: string;
  readonly line: number;
  /** Whether a workbook holds it as a number, so that its point is a decimal point. */
  readonly isNumber: boolean;
}

export interface LogColumn {
  readonly name: string;
  readonly cells: readonly LogCell[];
}

export interface LogColumns extends Partial<Record<Role, LogColumn>> {
  /** Those without a role. */
  readonly others: readonly LogColumn[];
}

/** A title and notes may stand above the header, but not this many rows of them. */
const MOST_ROWS_ABOVE = 50;
const CODE_FENCE = /^```\w*$/;
const SUMMARY_ROW = /^(?:(?:grand |sub)?totals?|sum|mean|average|median):?$/i;

function isBlank(text: string): boolean {
  return text === "" || MISSING.test(text) || text === "NaT";
}

/** How many roles a row names, if one of them is where a lifetime comes from. */
export function headerScore({ cells }: TextRow, { columns = {} }: FailureLogOptions): number {
  const roles = new Set(cells.flatMap((cell) => recogniseHeading(cell)?.role ?? []));
  const asked = ROLES.filter((role) => {
    const wanted = columns[role];
    return typeof wanted === "string" && !/^\d+$/.test(wanted) && findColumn(cells, wanted) >= 0;
  });
  const isAges = cells.some((cell) => /^(?:failure.?times?|time.of.failure)\b/i.test(cell));
  if (asked.length === 0 && !roles.has("time") && !roles.has("installed") && !isAges) return 0;
  return new Set([...roles, ...asked]).size;
}

function findHeader(rows: readonly TextRow[], options: FailureLogOptions): TextRow | undefined {
  const top = rows.slice(0, MOST_ROWS_ABOVE);
  const firstData = top.findIndex(
    ({ cells, comment }) => !comment && cells.some((cell) => /^\d/.test(cell)),
  );
  // A comment is the header only directly above the data, as NumPy writes it.
  const scores = top.map((row, at) =>
    row.comment && at !== firstData - 1 && at > 0 ? 0 : headerScore(row, options),
  );
  const best = Math.max(0, ...scores);
  if (best > 0) return top[scores.indexOf(best)];
  // A header of unknown names stands above the first row with a number.
  const above = top[firstData - 1];
  const isFull = above && filledCells(above).length >= filledCells(top[firstData]).length;
  return isFull && !above.comment ? above : undefined;
}

function withoutSummaries(rows: readonly TextRow[], warnings: string[]): TextRow[] {
  const isSummary = ({ cells }: TextRow): boolean => SUMMARY_ROW.test(cells.find(Boolean) ?? "");
  const summaries = rows.filter(isSummary);
  if (summaries.length > 0) {
    const count = formatCount(summaries.length, "row");
    warnings.push(`Skipped ${count} with a total or a mean, from line ${summaries[0].line}.`);
  }
  return rows.filter((row) => !isSummary(row));
}

function unitIn(cell: string): TimeUnit | undefined {
  return unitNamed(squash(cell));
}

/** A laboratory's table may give the units in a row of their own, as in "-", "[h]" and "-". */
function isRowOfUnits({ cells }: TextRow): boolean {
  return cells.every((cell) => isBlank(cell.replace(/^[([]|[)\]]$/g, "")) || unitIn(cell));
}

function withUnit(name: string, cell: string = ""): string {
  const unit = unitIn(cell);
  return unit ? `${name} (${unit}s)` : name;
}

function assignRoles(
  names: readonly string[],
  { columns = {} }: FailureLogOptions,
  warnings: string[],
): Map<Role, number> {
  const positions = new Map<Role, number>();
  for (const role of ROLES) {
    const wanted = columns[role];
    if (wanted === undefined || wanted === null) continue;
    const at = findColumn(names, wanted);
    if (at < 0) throw missingColumn(role, wanted, names);
    if ([...positions.values()].includes(at)) {
      throw new InputError(`The column ${quote(names[at])} is given two roles. Give it one.`);
    }
    positions.set(role, at);
  }
  const chosen = new Set(positions.values());
  const recognised = names
    .flatMap((name, at) => {
      const heading = recogniseHeading(name);
      const isFree = heading && !chosen.has(at) && columns[heading.role] === undefined;
      return isFree ? [{ ...heading, at }] : [];
    })
    .sort((a, b) => a.rank - b.rank);
  for (const { role, at } of recognised) {
    const first = positions.get(role);
    if (first === undefined) positions.set(role, at);
    else {
      warnings.push(
        `Read the column ${quote(names[first])} as ${role}, and left ${quote(names[at])} unread ` +
          `(--column ${role}=NAME, or the option "columns", chooses).`,
      );
    }
  }
  return positions;
}

export function findLogColumns(
  grid: Grid,
  options: FailureLogOptions,
  warnings: string[],
): LogColumns {
  const lines = grid.rows.filter(({ cells }) => !CODE_FENCE.test(cells[0]));
  const header = findHeader(lines, options);
  const below = withoutSummaries(dataRows(lines, header, warnings), warnings);
  const units = header && below.length > 0 && isRowOfUnits(below[0]) ? below[0] : undefined;
  const rows = units ? below.slice(1) : below;
  if (rows.length === 0) throw new InputError("The log has no rows of data.");
  const unnamed = { line: rows[0].line, cells: rows[0].cells.map(() => "") };
  const names = nameColumns(header ?? unnamed, rows);
  checkWidths(rows, names.length, grid, warnings);
  const positions = assignRoles(names, options, warnings);
  if (!header && names.length === 1 && positions.size === 0) positions.set("time", 0);

  const columns = names.map((name, at) => ({
    name: withUnit(name, units?.cells[at]),
    cells: rows.map(({ cells, line, numeric }) => {
      const text = cells[at] ?? "";
      return { text: isBlank(text) ? "" : text, line, isNumber: numeric?.[at] ?? false };
    }),
  }));
  const taken = new Set(positions.values());
  return {
    ...Object.fromEntries([...positions].map(([role, at]) => [role, columns[at]])),
    others: columns.filter((_, at) => !taken.has(at)),
  };
}

/** How a refusal of a cell starts. */
export function whatIs({ name }: LogColumn, { line }: LogCell): string {
  return `line ${line}: The entry under ${quote(name)}`;
}
