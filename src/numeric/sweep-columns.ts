// The types of a sweep's columns. They follow what result-rows.ts does with the values.
import type { Row, Table } from "../base/table.js";
import type { Estimate } from "./simulation/estimate.js";

/** The cell that a value becomes, if it is a number or may be one. */
type NumberCell<Value> = [Value] extends [number | Estimate]
  ? number
  : [Value] extends [number | Estimate | null]
    ? number | null
    : never;

/** The fields that become columns of numbers. A field of type `any` could be anything. */
type NumberFields<Fields> = {
  readonly [
    Name in keyof Fields & string as 0 extends 1 & Fields[Name]
      ? never
      : [NumberCell<Fields[Name]>] extends [never]
        ? never
        : Name
  ]: NumberCell<Fields[Name]>;
};

/** A result as named fields. The columns of a table are not known before it is computed. */
type FieldsOf<Result> = [Result] extends [Table]
  ? unknown
  : [Result] extends [Estimate]
    ? Record<"value" | "low" | "high" | "standardError" | "samples" | "seed", number>
    : [Result] extends [object]
      ? Result
      : { value: Result };

/** A parameter that is a list stands in its column as it is. Any other stands by its name. */
type ListedValues<Parameters> = {
  [Name in keyof Parameters]: Parameters[Name] extends readonly (infer Value)[] ? Value : string;
};

/**
 * The columns of a sweep that hold numbers, from its parameters and what its function returns.
 * All are optional and all sweeps share the key 0, so that one sweep's table can stand for another's.
 */
export type SweepColumns<Parameters, Result> = { 0?: never } & Partial<
  NumberFields<ListedValues<Parameters>> & NumberFields<FieldsOf<Result>>
>;

/** A row that has every one of these columns. */
export type SweepRow<Columns> = Row & {
  readonly [Name in keyof Columns & string]: Exclude<Columns[Name], undefined>;
};
