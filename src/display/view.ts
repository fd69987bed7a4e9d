import type { Table } from "../base/table.js";
import type { Chart } from "../charts/chart.js";

/** Display mathematics, without dollar signs, and the same in plain text. */
export interface MathSection {
  readonly latex: string;
  readonly text: string;
}

/** One piece of a value's display. A string is a paragraph of plain text, never markup. */
export type Section = string | Table | Chart | MathSection;

/** How some kind of value displays. Undefined for a value of any other kind. */
export type View = (value: unknown) => readonly Section[] | undefined;

/** The view of a class. The plugin itself shows a result's `warnings`. */
export function viewOfClass<Value>(
  kind: abstract new (...parameters: never[]) => Value,
  sections: (value: Value) => readonly Section[],
): View {
  return (value) => (value instanceof kind ? sections(value) : undefined);
}
