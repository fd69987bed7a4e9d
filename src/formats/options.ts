import { checkChoice, checkOptions, refusal } from "../base/checks.js";
import { columnKey, type PartKind } from "../network/attributes/attribute.js";
import type {
  NodeAttributeKey,
  PartAttributes,
  Position,
} from "../network/attributes/declarations.js";
import { FORMS, type Form } from "../network/attributes/names.js";
import type { LengthUnit } from "../network/attributes/quantities.js";

/**
 * A file format. "json" is node-link JSON, "edgelist" has spaces between its columns, and
 * "sequence" is a topology of the SeQUeNCe simulator.
 */
export type NetworkFormat = "graphml" | "gml" | "json" | "csv" | "tsv" | "edgelist" | "sequence";

/**
 * Where a file keeps each attribute: the name of a column or field, or a column's number from 1.
 * `null` leaves the attribute unread.
 */
export type NetworkColumns = Readonly<
  Partial<
    Record<
      | "source"
      | "target"
      | "id"
      | "name"
      | "label"
      | "unreliability"
      | "nodeUnreliability"
      | keyof PartAttributes
      | keyof Position
      | `node${Capitalize<NodeAttributeKey>}`,
      string | number | null
    >
  >
>;

/** How to read a network. Each is needed only where the file does not tell. */
export interface NetworkFileOptions {
  /** The format is by default detected from the content and the extension. */
  readonly format?: NetworkFormat;
  /** The network's name. By default it is the one in the file, or the file's. */
  readonly name?: string;
  /** Columns with names of their own: `{ length: "Fibre", source: 1 }`. */
  readonly columns?: NetworkColumns;
  /** Such as "windows-1250", for a file that has no byte-order mark. */
  readonly encoding?: string;
  /** The unit of lengths that do not state theirs, "km" by default. They are converted to km. */
  readonly lengthUnit?: LengthUnit;
  /** The decimal mark, which settles whether "1,234" is near one or over a thousand. */
  readonly decimal?: "point" | "comma";
  /** Whether an edge list has a header. */
  readonly header?: boolean;
  /**
   * Whether A→B and B→A become one edge or stay two. By default they merge only in a directed
   * file, and only if their values agree.
   */
  readonly opposite?: "merge" | "keep";
}

export const CHOICES = {
  format: ["graphml", "gml", "json", "csv", "tsv", "edgelist", "sequence"],
  lengthUnit: ["km", "m", "mi", "ft"],
  decimal: ["point", "comma"],
  opposite: ["merge", "keep"],
} as const;

/** The columns that hold the graph itself, and no attribute. */
export const STRUCTURE_KEYS: readonly string[] = ["source", "target", "id"];

export const COLUMN_KEYS: readonly string[] = [
  ...STRUCTURE_KEYS,
  ...FORMS.edge.map((form) => keyOfForm(form, "edge")),
  ...FORMS.node.map((form) => keyOfForm(form, "node")),
];

export function keyOfForm({ attribute, isComplement }: Form, kind: PartKind): keyof NetworkColumns {
  return columnKey(attribute, kind, isComplement) as keyof NetworkColumns;
}

export function checkFileOptions(options: NetworkFileOptions, caller: string): void {
  const types = { name: "string", encoding: "string", header: "boolean" } as const;
  const known = [...Object.keys(CHOICES), ...Object.keys(types), "columns", "nodes"];
  checkOptions(options, caller, known);
  for (const [key, choices] of Object.entries(CHOICES)) {
    const value = options[key as keyof typeof CHOICES];
    if (value !== undefined) checkChoice(value, `The option "${key}"`, choices);
  }
  for (const [key, type] of Object.entries(types)) {
    const value = options[key as keyof typeof types];
    if (value === undefined || typeof value === type) continue;
    throw refusal(value, `The option "${key}"`, `a ${type}`);
  }
  if (options.columns === undefined) return;
  checkOptions(options.columns, '"columns"', COLUMN_KEYS);
  for (const [key, column] of Object.entries(options.columns)) {
    if (column === undefined || column === null || Number.isInteger(column)) continue;
    if (typeof column === "string" && column !== "") continue;
    throw refusal(column, `The column for ${key}`, "a name, a number from 1, or null");
  }
}
