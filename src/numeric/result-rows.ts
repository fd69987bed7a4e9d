import { refusal } from "../base/checks.js";
import { InputError, quote } from "../base/errors.js";
import { Table, type Cell, type Row } from "../base/table.js";
import { isEstimate } from "./simulation/estimate.js";

type Named = readonly [string, Cell];

const DEEPEST_RECORD = 3;

export function isCell(value: unknown): value is Cell {
  return value === null || ["number", "string", "boolean"].includes(typeof value);
}

export function isRecord(value: unknown): value is Record<string, unknown> {
  return (
    typeof value === "object" &&
    value !== null &&
    !Array.isArray(value) &&
    !ArrayBuffer.isView(value)
  );
}

/** Null stands for a number that is undefined. */
function isNumeric(value: unknown): boolean {
  return value === null || typeof value === "number" || isEstimate(value);
}

function joined(parameters: Row, results: readonly Named[]): Row {
  let row = parameters;
  for (const [name, cell] of results) {
    if (Object.hasOwn(row, name) && row[name] !== cell) {
      throw new InputError(`The result ${quote(name)} has the name of another column. Rename one.`);
    }
    row = { ...row, [name]: cell };
  }
  return row;
}

/** Turns what a sweep's function returns into rows, and gathers what it says besides. */
export class ResultRows {
  readonly intervals = new Map<string, readonly [string, string]>();
  readonly warnings = new Set<string>();
  /** The first columns of returned tables. */
  readonly keys = new Set<string>();

  rows(parameters: Row, result: unknown): Row[] {
    if (result instanceof Table) {
      if (result.columns.length > 1) this.keys.add(result.columns[0]);
      const cellsOf = (row: Row): Named[] =>
        result.columns.flatMap((name) => this.cells(row[name] ?? null, name));
      return result.rows.map((row) => joined(parameters, cellsOf(row)));
    }
    const cells = this.cells(result, undefined);
    if (cells.length > 0) return [joined(parameters, cells)];
    const rule =
      result instanceof Promise
        ? "ready at once: await what the function needs before the sweep"
        : "a number, an estimate, a table, or a record or result that holds numbers. Ask a model for one, as with .mttf(), .curve() or .table()";
    throw refusal(result, "What the function returned", rule);
  }

  private cells(value: unknown, name: string | undefined, depth: number = 0): Named[] {
    const column = name ?? "value";
    if (Number.isNaN(value)) {
      throw refusal(value, `The result ${quote(column)}`, "a number or null");
    }
    if (isCell(value)) return [[column, value]];
    if (!isRecord(value) || depth === DEEPEST_RECORD) return [];
    const { warnings } = value;
    for (const warning of Array.isArray(warnings) ? warnings : []) this.warnings.add(warning);
    const inner = (key: string): string => (name === undefined ? key : `${name} ${key}`);
    if (isEstimate(value)) {
      const { standardError, samples, seed } = value;
      return [
        ...this.cells(value.value, column),
        ...this.ends(column, value.interval, inner),
        ...this.cells({ standardError, samples, seed }, name),
      ];
    }
    // A result gives its own numbers and estimates, but not those of the objects that it refers to.
    const plain = value.constructor?.name === "Object";
    const entries = Object.entries(value).filter(
      ([key, item]) => plain || isNumeric(item) || key === "undefinedReason",
    );
    return entries.flatMap(([key, item], index) => {
      // A simulated result's `interval` is that of its first number.
      const named = isRecord(value.intervals) ? value.intervals[key] : value[`${key}Interval`];
      const interval = named ?? (index === 0 ? value.interval : undefined);
      const ends = this.ends(inner(key), interval, (end) => inner(`${key} ${end}`));
      return [...this.cells(item, inner(key), depth + 1), ...ends];
    });
  }

  private ends(column: string, interval: unknown, name: (end: string) => string): Named[] {
    if (!Array.isArray(interval) || interval.length !== 2) return [];
    const names = [name("low"), name("high")] as const;
    this.intervals.set(column, names);
    return names.flatMap((end, at) => this.cells(interval[at], end));
  }
}
