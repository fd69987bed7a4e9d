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
 * A file format. "json" is node-link JSON, "edgelist" has spaces between its columns, "sequence"
 * is a topology of the SeQUeNCe simulator, and "ofds" is the Open Fibre Data Standard. "matrix",
 * "counted" (edges led by their counts) and "neighbours" are layouts of a table or a sheet.
 */
export type NetworkFormat =
  | "graphml"
  | "gml"
  | "gexf"
  | "json"
  | "csv"
  | "tsv"
  | "edgelist"
  | "xlsx"
  | "matrix"
  | "counted"
  | "neighbours"
  | "dimacs"
  | "geojson"
  | "kml"
  | "ofds"
  | "gnpy"
  | "sndlib"
  | "sequence";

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
   * Whether A→B and B→A become one edge or stay two. By default they merge if their values agree,
   * in a directed file or in a list that has every edge in both directions.
   */
  readonly opposite?: "merge" | "keep";
  /** What stands between the cells of a table. */
  readonly delimiter?: "comma" | "semicolon" | "tab" | "bar" | "space";
  /** The sheet of a workbook that has the edges: its name, or its number from 1. */
  readonly sheet?: string | number;
  /** The sheet that has the nodes. `null` leaves any table of nodes in the workbook unread. */
  readonly nodeSheet?: string | number | null;
  /** The metres within which the lines of a map meet a point or each other. By default 10. */
  readonly mapTolerance?: number;
}

export const CHOICES = {
  format: [
    "graphml",
    "gml",
    "gexf",
    "json",
    "csv",
    "tsv",
    "edgelist",
    "xlsx",
    "matrix",
    "counted",
    "neighbours",
    "dimacs",
    "geojson",
    "kml",
    "ofds",
    "gnpy",
    "sndlib",
    "sequence",
  ],
  delimiter: ["comma", "semicolon", "tab", "bar", "space"],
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

const WIDEST_TOLERANCE = 100_000;

function checkSheet(sheet: unknown, key: string): void {
  if (sheet === undefined || Number.isInteger(sheet) || (typeof sheet === "string" && sheet)) {
    return;
  }
  throw refusal(sheet, `The option "${key}"`, "a sheet's name, or its number from 1");
}

function checkTolerance(metres: unknown): void {
  if (metres === undefined) return;
  if (typeof metres === "number" && metres >= 0 && metres <= WIDEST_TOLERANCE) return;
  throw refusal(metres, "The map's tolerance", `from 0 to ${WIDEST_TOLERANCE} metres`);
}

export function checkFileOptions(options: NetworkFileOptions, caller: string): void {
  const types = { name: "string", encoding: "string", header: "boolean" } as const;
  const known = [
    ...Object.keys(CHOICES),
    ...Object.keys(types),
    "columns",
    "nodes",
    "sheet",
    "nodeSheet",
    "mapTolerance",
  ];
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
  checkSheet(options.sheet, "sheet");
  checkSheet(options.nodeSheet ?? undefined, "nodeSheet");
  checkTolerance(options.mapTolerance);
  if (options.columns === undefined) return;
  checkOptions(options.columns, '"columns"', COLUMN_KEYS);
  for (const [key, column] of Object.entries(options.columns)) {
    if (column === undefined || column === null || Number.isInteger(column)) continue;
    if (typeof column === "string" && column !== "") continue;
    throw refusal(column, `The column for ${key}`, "a name, a number from 1, or null");
  }
}
