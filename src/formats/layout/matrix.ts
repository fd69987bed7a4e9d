// Adjacency and distance matrices: an edge for each entry off the diagonal that is not 0 or empty.
import { InputError, quote } from "../../base/errors.js";
import { formatCount } from "../../numeric/format.js";
import { MATRIX_ENTRY } from "../interpret/fields.js";
import { differByRounding } from "../interpret/opposites.js";
import type { NetworkFileOptions } from "../options.js";
import { append, lineError, Numeral, type RawEdge, type RawGraph } from "../read/raw.js";
import { findColumn } from "../table/columns.js";
import type { TextRow } from "../table/rows.js";
import type { Grid } from "../table/table.js";
import { flawInMatrix } from "./matrix-flaw.js";
import { entryAt, framesOf, isEntry, meansNoEdge, type Frame } from "./matrix-frame.js";
import type { Verdict } from "./verdict.js";

/** The entries count as a third column, as in a list of edges. */
const COLUMNS = ["source", "target", MATRIX_ENTRY];
/** A list of edges without a header seldom has more columns than this. */
const WIDEST_LIST = 4;

function isOne(entry: string): boolean {
  return /^(?:1(?:[.,]0*)?(?:e\+?0+)?|true|x)$/i.test(entry);
}

function areAlike(a: string, b: string): boolean {
  if (a === b || (meansNoEdge(a) && meansNoEdge(b))) return true;
  return differByRounding(Number(a.replace(",", ".")), Number(b.replace(",", ".")));
}

function judge(frame: Frame): Verdict {
  if (frame.isLabelled) return "certain";
  const nodes = [...frame.names.keys()];
  if (nodes.length < 3) return "no";
  const everywhere = (holds: (entry: string, mirrored: string) => boolean): boolean =>
    nodes.every((a) => nodes.every((b) => holds(entryAt(frame, a, b), entryAt(frame, b, a))));
  const diagonal = nodes.map((at) => entryAt(frame, at, at));
  const isHollow = diagonal.every(meansNoEdge);
  const isSymmetric = everywhere(areAlike);
  const isBinary = everywhere((entry) => meansNoEdge(entry) || isOne(entry));
  if (isSymmetric && (isHollow || diagonal.every(isOne))) return "certain";
  if (nodes.length > 3 && (isHollow || isBinary)) return "certain";
  const isLikely = isHollow || isBinary || nodes.length > WIDEST_LIST;
  return isLikely || (isSymmetric && nodes.length > 3) ? "possible" : "no";
}

/** A matrix that has lost a row, or gained one, still shows its diagonal. */
function isDamaged(rows: readonly TextRow[]): boolean {
  const size = Math.min(rows.length, rows[0].cells.length);
  const square = rows.slice(0, size);
  return (
    size >= WIDEST_LIST &&
    square.every(({ cells }, at) => cells[at] && meansNoEdge(cells[at]) && cells.every(isEntry))
  );
}

export function matrixVerdict(rows: readonly TextRow[]): Verdict {
  const verdicts = framesOf(rows).map(judge);
  if (verdicts.includes("certain") || flawInMatrix(rows)) return "certain";
  return verdicts.includes("possible") || isDamaged(rows) ? "possible" : "no";
}

function frameOf(grid: Grid, header: boolean | undefined): Frame {
  const rows = grid.rows.filter((row) => !row.comment);
  const frames = framesOf(rows).filter(
    ({ hasHeader }) => header === undefined || hasHeader === header,
  );
  const [likeliest, rival] = frames.filter((one) => judge(one) === "certain");
  if (rival && !likeliest.isLabelled && rival.hasHeader !== likeliest.hasHeader) {
    throw lineError(
      rows[0].line,
      "The first row and column of this matrix may number its nodes (--format matrix --header), " +
        "or may be entries (--format matrix --no-header). Say which it is.",
    );
  }
  const frame = likeliest ?? frames[0];
  if (frame) return frame;
  const flaw = flawInMatrix(rows);
  if (flaw) throw flaw;
  throw new InputError(
    `The table has ${formatCount(rows.length, "row")} and ${formatCount(rows[0]?.cells.length ?? 0, "column")}, ` +
      "and is no matrix. A matrix has a row and a column of numbers for each node, and any names " +
      "above it are the same as those beside it.",
  );
}

function edgeAt(frame: Frame, from: number, to: number): RawEdge {
  const { line, numeric } = frame.rows[from];
  const entry = entryAt(frame, from, to);
  const [source, target] = [from, to].map((node) => frame.names[node]);
  if (entry.startsWith("-")) {
    throw lineError(
      line,
      `The entry from ${quote(source)} to ${quote(target)} is ${entry}. Write 0 or nothing for no edge.`,
    );
  }
  const value = numeric?.[frame.columns[to]] ? new Numeral(entry) : entry;
  return { source, target, directed: false, line, fields: new Map([[MATRIX_ENTRY, value]]) };
}

function unequalEntries({ source, target, line }: RawEdge): InputError {
  return lineError(
    line,
    `The entries between ${quote(source)} and ${quote(target)} differ in the two directions. Give ` +
      "--opposite merge for one edge with the entry above the diagonal, or --opposite keep for two.",
  );
}

export function readMatrix(
  grid: Grid,
  { columns = {}, header, opposite }: NetworkFileOptions,
): RawGraph {
  const frame = frameOf(grid, header);
  const { names, rows } = frame;
  const areUsed = Object.values(columns).some(
    (wanted) => wanted && findColumn(COLUMNS, wanted) === 2,
  );
  const edges: RawEdge[] = [];
  let unequal = 0;
  for (let a = 0; a < names.length; a++) {
    for (let b = a + 1; b < names.length; b++) {
      const above = entryAt(frame, a, b);
      const below = entryAt(frame, b, a);
      if (meansNoEdge(above) && meansNoEdge(below)) continue;
      append(edges, meansNoEdge(above) ? edgeAt(frame, b, a) : edgeAt(frame, a, b), "edges");
      if (meansNoEdge(above) || meansNoEdge(below) || areAlike(above, below)) continue;
      const back = edgeAt(frame, b, a);
      if (opposite) append(edges, back, "edges");
      else if (areUsed) throw unequalEntries(back);
      else unequal++;
    }
  }
  const isBinary = edges.every(({ fields }) => isOne(String(fields.get(MATRIX_ENTRY))));
  if (isBinary && !areUsed) for (const { fields } of edges) fields.clear();

  const warnings: string[] = [];
  if (!frame.isLabelled) {
    warnings.push(
      `Read a matrix of the nodes ${quote(names[0])} to ${quote(names.at(-1))}, from line ${rows[0].line}.`,
    );
  }
  if (unequal > 0) {
    warnings.push(
      `Found ${formatCount(unequal, "pair")} of nodes whose entries differ in the two directions. ` +
        "Each is one edge (--opposite keep makes it two).",
    );
  }
  const nodes = names.map((id, at) => ({ id, line: rows[at].line, fields: new Map() }));
  const table = { columns: COLUMNS, delimiter: grid.delimiter };
  return { nodes: { items: nodes }, edges: { items: edges, table }, warnings };
}
