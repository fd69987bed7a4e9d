// Rows of numbers may be edges, a matrix, edges led by counts, or lists of neighbours.
import type { NetworkFileOptions } from "../options.js";
import { lineError } from "../read/raw.js";
import type { TextRow } from "../table/rows.js";
import type { Grid } from "../table/table.js";
import { countsVerdict } from "./counted.js";
import { matrixVerdict } from "./matrix.js";
import { neighboursVerdict } from "./neighbours.js";

type Layout = keyof typeof LAYOUTS;

const LAYOUTS = {
  matrix: { judge: matrixVerdict, reading: "a matrix" },
  counted: { judge: countsVerdict, reading: "edges under a row that counts the nodes and edges" },
  neighbours: { judge: neighboursVerdict, reading: "lists of neighbours" },
};

/** The table's layout, or undefined for one edge in each row. A doubtful table is refused. */
export function chooseLayout(
  grid: Grid,
  header: TextRow | undefined,
  options: NetworkFileOptions,
): Layout | undefined {
  const { format, columns = {} } = options;
  const layouts = Object.keys(LAYOUTS) as Layout[];
  const asked = layouts.find((layout) => layout === format);
  if (asked) return asked;
  if (header || options.header !== undefined || (columns.source ?? columns.target)) {
    return undefined;
  }

  const rows = grid.rows.filter((row) => !row.comment);
  if (rows.length < 2 || rows[0].dictionary) return undefined;
  const verdicts = layouts.map((layout) => LAYOUTS[layout].judge(rows));
  if (verdicts.includes("certain")) return layouts[verdicts.indexOf("certain")];
  const possible = layouts.filter((_, at) => verdicts[at] === "possible");
  if (possible.length === 0) return undefined;
  const readings = possible.map((layout) => `${LAYOUTS[layout].reading} (--format ${layout})`);
  throw lineError(
    rows[0].line,
    `The table may be ${readings.join(", or ")}, or it may have one edge in each row ` +
      '(--no-header). Say which it is (the options "format" and "header").',
  );
}
