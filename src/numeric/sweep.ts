import { bindMethods } from "../base/bind-methods.js";
import { refusal } from "../base/checks.js";
import { InputError, LimitError, quote } from "../base/errors.js";
import { trackProgress } from "../base/progress.js";
import { Table, type Cell, type Row } from "../base/table.js";
import { LONGEST_RANGE } from "./ranges.js";
import { isCell, isRecord, ResultRows } from "./result-rows.js";
import type { SweepColumns, SweepRow } from "./sweep-columns.js";

/** The values of each parameter of a sweep: a list, or any objects by the names to show for them. */
export type SweepParameters = Readonly<
  Record<string, readonly Cell[] | Readonly<Record<string, unknown>>>
>;

/** One value of each parameter. */
export type SweepPoint<Parameters extends SweepParameters> = {
  readonly [Name in keyof Parameters]: Parameters[Name] extends readonly (infer Value)[]
    ? Value
    : Parameters[Name][keyof Parameters[Name]];
};

/** The table of a sweep: the parameters' columns, then the results'. `Columns` types those of numbers. */
export class SweepTable<in out Columns = object> extends Table {
  /** The rows, in which the columns of numbers are typed as numbers. */
  declare readonly rows: readonly SweepRow<Columns>[];
  /** The columns that were swept, and the first column of any table that was returned. */
  readonly parameters: readonly string[];
  /** For each column of estimates, the columns with the ends of their 95 % intervals. */
  readonly intervals: ReadonlyMap<string, readonly [string, string]>;
  /** The results' warnings, each once. */
  readonly warnings: readonly string[];

  /** @internal */
  constructor(
    rows: readonly Row[],
    about: Pick<SweepTable, "parameters" | "intervals" | "warnings">,
  ) {
    super(rows);
    this.parameters = Object.freeze([...about.parameters]);
    this.intervals = about.intervals;
    this.warnings = Object.freeze([...about.warnings]);
  }

  /** The values of one column, from top to bottom. Those of a column of numbers are typed so. */
  override column<Name extends string>(name: Name): SweepRow<Columns>[Name][] {
    return super.column(name) as SweepRow<Columns>[Name][];
  }
}

bindMethods(SweepTable);

const MOST_WARNINGS = 10;

/** Each value of a parameter with the cell that stands for it. */
function choicesOf(name: string, values: unknown): [Cell, unknown][] {
  const list = ArrayBuffer.isView(values) ? [...(values as Float64Array)] : values;
  const what = `The parameter ${quote(name)}`;
  const named = isRecord(list) && list.constructor?.name === "Object" ? Object.entries(list) : [];
  const choices = Array.isArray(list)
    ? list.map((value): [Cell, unknown] => [value, value])
    : named;
  if (choices.length === 0) throw refusal(values, what, "a list of one or more values");
  const bad = choices.findIndex(([cell]) => !isCell(cell) || Number.isNaN(cell));
  if (bad < 0) return choices;
  const rule = "a number or text; give objects names, as in { short: chain(2), long: chain(6) }";
  throw refusal(choices[bad][0], `Value ${bad + 1} of the parameter ${quote(name)}`, rule);
}

/**
 * Calls `compute` for every combination of the parameters, the last changing fastest, and tabulates
 * what it returns: a number, an estimate, a result, a record of these, or a table such as a curve.
 */
export function sweep<
  Parameters extends SweepParameters,
  Result extends Cell | object = Cell | object,
  // As a type parameter it follows the context, so that a variable can take any other sweep.
  Columns = SweepColumns<Parameters, Result>,
>(parameters: Parameters, compute: (point: SweepPoint<Parameters>) => Result): SweepTable<Columns> {
  const names = isRecord(parameters) ? Object.keys(parameters) : [];
  if (names.length === 0) {
    throw refusal(
      parameters,
      "The first argument of sweep",
      "lists by name, as in { p: [0.9, 0.99] }",
    );
  }
  if (typeof compute !== "function") {
    throw refusal(compute, "The second argument of sweep", "a function of the parameters");
  }
  const axes = names.map((name) => choicesOf(name, parameters[name]));
  const count = axes.reduce((product, axis) => product * axis.length, 1);
  if (count > LONGEST_RANGE) {
    throw new LimitError(`The sweep has ${count} points, past the limit of ${LONGEST_RANGE}.`);
  }
  const strides = axes.map((_, at) => axes.slice(at + 1).reduce((n, axis) => n * axis.length, 1));
  const results = new ResultRows();
  const report = trackProgress("Sweeping");
  const blank: Row = Object.fromEntries(names.map((name) => [name, null]));
  const rows: Row[] = [];
  for (let index = 0; index < count; index++) {
    report(index / count);
    const cells: Record<string, Cell> = { ...blank };
    const point: Record<string, unknown> = { ...blank };
    for (let at = 0; at < axes.length; at++) {
      const choice = axes[at][Math.floor(index / strides[at]) % axes[at].length];
      cells[names[at]] = choice[0];
      point[names[at]] = choice[1];
    }
    try {
      for (const row of results.rows(cells, compute(point as SweepPoint<Parameters>))) {
        rows.push(row);
      }
    } catch (error) {
      const where = names.map((name) => `${name} = ${quote(cells[name])}`).join(", ");
      if (error instanceof InputError) error.message = `At ${where}: ${error.message}`;
      throw error;
    }
  }
  report(1);
  const warnings = [...results.warnings];
  const more = warnings.splice(MOST_WARNINGS).length;
  if (more > 0) warnings.push(`The results have ${more} more warnings.`);
  const swept = [...new Set([...names, ...results.keys])];
  return new SweepTable(rows, { parameters: swept, intervals: results.intervals, warnings });
}
