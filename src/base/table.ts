import { bindMethods } from "./bind-methods.js";
import { InputError, quote } from "./errors.js";
import { suggestNearest } from "./suggest.js";

/** One value of a table. `null` stands for an undefined quantity. */
export type Cell = number | string | boolean | null;
/** One row of a table, by column name. */
export type Row = Readonly<Record<string, Cell>>;

/** Rows of named values. It displays in a notebook, plots, and saves as CSV or JSON. */
export class Table {
  /** The column names, in order. */
  readonly columns: readonly string[];
  readonly rows: readonly Row[];

  constructor(rows: readonly Row[], columns?: readonly string[]) {
    this.rows = Object.freeze(rows.map((row) => Object.freeze({ ...row })));
    const names = new Set(columns);
    if (!columns) for (const row of rows) for (const name of Object.keys(row)) names.add(name);
    this.columns = Object.freeze([...names]);
  }

  /** The values of one column, from top to bottom. */
  column(name: string): Cell[] {
    if (!this.columns.includes(name)) {
      const hint = suggestNearest(name, this.columns);
      throw new InputError(`The table has no column ${quote(name)}.${hint}`);
    }
    return this.rows.map((row) => row[name] ?? null);
  }
}

bindMethods(Table);

/** A table whose rows list their cells in the order of the columns. A short row is filled with blanks. */
export function linesTable(lines: readonly (readonly Cell[])[], columns: readonly string[]): Table {
  const rowOf = (line: readonly Cell[]): Row =>
    Object.fromEntries(columns.map((name, at) => [name, line[at] ?? ""]));
  return new Table(lines.map(rowOf), columns);
}
