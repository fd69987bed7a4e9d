import { InputError } from "../../base/errors.js";
import { squash } from "../../network/attributes/names.js";
import type { NetworkColumns } from "../options.js";
import { findColumn, missingColumn } from "../table/columns.js";
import { splitTable } from "../table/delimiter.js";
import type { TextRow } from "../table/rows.js";
import { checkWidths, dataRows, nameColumns, rowItem, type Grid } from "../table/table.js";
import { append, lineError, type RawList, type RawNode } from "./raw.js";

const ID_NAMES = [
  "id",
  "nodeid",
  "node",
  "nodename",
  "name",
  "site",
  "city",
  "label",
  "siteid",
  "sitename",
];

function idColumn({ cells }: TextRow, asked: NetworkColumns["id"]): number {
  if (asked) return findColumn(cells, asked);
  const names = cells.map(squash);
  return ID_NAMES.map((name) => names.indexOf(name)).find((at) => at >= 0) ?? -1;
}

export function isNodeHeader(row: TextRow, asked: NetworkColumns["id"]): boolean {
  return idColumn(row, asked) >= 0;
}

export function splitNodeTable(text: string, asked: NetworkColumns["id"]): Grid {
  return splitTable(text, { isHeader: (row) => isNodeHeader(row, asked) });
}

/** A table with a header and one node in each row. */
export function readNodeTable(
  grid: Grid,
  asked: NetworkColumns["id"],
  warnings: string[],
): RawList<RawNode> {
  const { rows: all, delimiter } = grid;
  const isHeader = (row: TextRow): boolean => isNodeHeader(row, asked);
  const header = all.find((row) => !row.comment && isHeader(row)) ?? all.find(isHeader);
  if (!header && asked) throw missingColumn("id", asked, all[0]?.cells ?? []);
  if (!header) {
    throw new InputError(
      'The node table has no column "id". Name the column that identifies the nodes with ' +
        '--column id=NAME (the option "columns").',
    );
  }
  const at = idColumn(header, asked);
  const rows = dataRows(all, header, warnings);
  const columns = nameColumns(header, rows);
  if (rows.length === 0) throw new InputError("The node table lists no nodes.");
  checkWidths(rows, columns.length, grid, warnings);
  const items: RawNode[] = [];
  for (const row of rows) {
    if (!row.cells[at]) throw lineError(row.line, "The row has no id.");
    append(items, { id: row.cells[at], ...rowItem(row, columns, [at]) }, "nodes");
  }
  return { items, table: { columns, delimiter } };
}
