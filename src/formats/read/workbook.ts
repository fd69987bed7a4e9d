// Finds the edges and the nodes among the sheets of an Excel workbook.
import { InputError, quote } from "../../base/errors.js";
import type { NetworkFileOptions, NetworkFormat } from "../options.js";
import type { TextRow } from "../table/rows.js";
import type { Grid, NamedGrid } from "../table/table.js";
import { edgeHeader, headsNodes, separateTables } from "../workbook/two-tables.js";
import { findSheet, openWorkbook, sheetNames, type Sheet } from "../workbook/workbook.js";
import { readGrid } from "./edge-list.js";
import { isNodeHeader } from "./node-table.js";
import { checkLimit, inFile, MOST_VALUES, rethrowIn, type RawGraph } from "./raw.js";

interface Page {
  readonly name: string;
  /** What messages call it. */
  readonly place: string;
  readonly rows: readonly TextRow[];
}

export interface WorkbookContents {
  readonly graph: RawGraph;
  readonly format: NetworkFormat;
  readonly fileName: string;
  readonly warnings: readonly string[];
  readonly nodes?: NamedGrid;
}

const EDGE_SHEET = /^(?:edges?|links?|spans?|fib(?:re|er)s?|connections?)$/i;
const NODE_SHEET = /^(?:nodes?|sites?|vertices|locations?|cities)$/i;

function gridOf(rows: readonly TextRow[]): Grid {
  return { rows, delimiter: "", isOpenEnded: false };
}

/** Reads the sheets on demand, and keeps all of them together within the limit on values. */
class Pages {
  private readonly known = new Map<Sheet, Page>();
  private values = 0;

  constructor(
    private readonly sheets: readonly Sheet[],
    private readonly fileName: string,
  ) {}

  named(wanted: string | number): Promise<Page> {
    return this.read(inFile(this.fileName, () => findSheet(this.sheets, wanted)));
  }

  /** The sheets that are neither hidden nor empty. */
  async visible(): Promise<Page[]> {
    const pages: Page[] = [];
    for (const sheet of this.sheets) if (!sheet.isHidden) pages.push(await this.read(sheet));
    return pages.filter(({ rows }) => rows.length > 0);
  }

  private async read(sheet: Sheet): Promise<Page> {
    const known = this.known.get(sheet);
    if (known) return known;
    const place = `${this.fileName}, sheet ${quote(sheet.name)}`;
    const rows = await sheet.rows().catch(rethrowIn(place));
    this.values += rows.length * (rows[0]?.cells.length ?? 0);
    inFile(place, () => checkLimit(this.values, MOST_VALUES, "values", rows.at(-1)?.line ?? 1));
    const page = { name: sheet.name, place, rows };
    this.known.set(sheet, page);
    return page;
  }
}

async function openPages(archive: Uint8Array, fileName: string): Promise<Pages> {
  return new Pages(await openWorkbook(archive).catch(rethrowIn(fileName)), fileName);
}

/** The only candidate, or the only one whose name says what it holds. */
function onlyOne(candidates: readonly Page[], things: "edges" | "nodes"): Page | undefined {
  if (candidates.length <= 1) return candidates[0];
  const named = candidates.filter(({ name }) =>
    (things === "edges" ? EDGE_SHEET : NODE_SHEET).test(name.trim()),
  );
  if (named.length === 1) return named[0];
  const option =
    things === "edges"
      ? '--sheet NAME (the option "sheet")'
      : '--node-sheet NAME (the option "nodeSheet")';
  throw new InputError(
    `The ${things} may be on any of the sheets ${sheetNames(candidates)}. Choose with ${option}.`,
  );
}

function holdsNodes({ name, rows }: Page, options: NetworkFileOptions): boolean {
  const isNamedSo = NODE_SHEET.test(name.trim());
  const isHeader = (row: TextRow): boolean =>
    isNamedSo ? isNodeHeader(row, options.columns?.id) : headsNodes(row, options);
  return rows.slice(0, 20).some(isHeader) && !edgeHeader(rows, options);
}

function chooseEdges(pages: readonly Page[], options: NetworkFileOptions): Page {
  const headed = pages.filter(({ rows }) => edgeHeader(rows, options));
  const others = pages.length === 1 ? pages : pages.filter((page) => !holdsNodes(page, options));
  const page = onlyOne(headed.length > 0 ? headed : others, "edges");
  if (page) return page;
  throw new InputError("No sheet of the workbook lists edges.");
}

export async function readWorkbook(
  archive: Uint8Array,
  fileName: string,
  options: NetworkFileOptions,
): Promise<WorkbookContents> {
  const { sheet, nodeSheet } = options;
  const pages = await openPages(archive, fileName);
  const visible = sheet === undefined || nodeSheet === undefined ? await pages.visible() : [];
  const edgePage =
    sheet === undefined
      ? inFile(fileName, () => chooseEdges(visible, options))
      : await pages.named(sheet);
  const tables = inFile(edgePage.place, () => separateTables(edgePage.rows, options));

  let nodePage = tables.nodes && nodeSheet !== null ? edgePage : undefined;
  if (nodeSheet !== undefined && nodeSheet !== null) nodePage = await pages.named(nodeSheet);
  if (nodeSheet === undefined && !nodePage) {
    const candidates = visible.filter((page) => page !== edgePage && holdsNodes(page, options));
    nodePage = inFile(fileName, () => onlyOne(candidates, "nodes"));
  }
  const nodeRows = nodePage === edgePage ? tables.nodes : nodePage?.rows;
  if (nodePage && !nodeRows) {
    throw new InputError(`${nodePage.place}: Found no table of nodes beside the edges.`);
  }

  const warnings: string[] = [];
  const unread = visible.filter((page) => page !== edgePage && page !== nodePage);
  if (unread.length > 0 && sheet === undefined) {
    warnings.push(
      `Read the edges from the sheet ${quote(edgePage.name)}, and left ${sheetNames(unread)} ` +
        "unread (--sheet and --node-sheet choose others).",
    );
  }
  const [graph, format] = inFile(edgePage.place, () =>
    readGrid(gridOf(tables.edges), "xlsx", options),
  );
  const nodes = nodePage &&
    nodeRows && { fileName: nodePage.place, grid: gridOf(nodeRows), warnings: [] };
  return { graph, format, fileName: edgePage.place, warnings, nodes };
}

/** The table of nodes in a workbook that is given beside the network's file. */
export async function readNodeSheet(
  archive: Uint8Array,
  fileName: string,
  options: NetworkFileOptions,
): Promise<NamedGrid> {
  const pages = await openPages(archive, fileName);
  const visible = options.nodeSheet
    ? [await pages.named(options.nodeSheet)]
    : await pages.visible();
  const likely = visible.filter((one) => holdsNodes(one, options));
  const page = inFile(fileName, () => onlyOne(likely.length > 0 ? likely : visible, "nodes"));
  if (!page) throw new InputError(`${fileName}: The workbook is empty.`);
  const rows = inFile(page.place, () => separateTables(page.rows, options).nodes) ?? page.rows;
  return { fileName: page.place, grid: gridOf(rows), warnings: [] };
}
