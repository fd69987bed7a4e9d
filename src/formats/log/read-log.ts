import { InputError, quote } from "../../base/errors.js";
import { named, type NamedContent } from "../parse-network.js";
import { checkPath, load } from "../read-network.js";
import { decodeText, isArchive } from "../read/decode.js";
import { inFile, rethrowIn } from "../read/raw.js";
import type { TextRow } from "../table/rows.js";
import type { NamedGrid } from "../table/table.js";
import type { FailureLog } from "./failure-log.js";
import { checkLogOptions, type FailureLogOptions } from "./options.js";

type IsHeader = (row: TextRow) => boolean;

async function textGrid(
  { fileName, content }: NamedContent,
  options: FailureLogOptions,
  isHeader: IsHeader,
): Promise<NamedGrid> {
  const { splitTable } = await import("../table/delimiter.js");
  const { text, warnings } = decodeText(content, options.encoding);
  if (/^\s*(?:<[?!a-z]|\{\s*"|\[\s*[[{])/i.test(text)) {
    throw new InputError("This is XML or JSON, but a log must be delimited text or a workbook.");
  }
  const grid = splitTable(text, { isHeader, delimiter: options.delimiter });
  const idle = options.sheet === undefined ? [] : ["The sheet has no effect: the file is text."];
  return { fileName, grid, warnings: [...warnings, ...idle] };
}

/** The sheet that was asked for, or the only one with a log's header, or the only one at all. */
async function sheetGrid(
  fileName: string,
  archive: Uint8Array,
  { sheet: wanted }: FailureLogOptions,
  isHeader: IsHeader,
): Promise<NamedGrid> {
  const { findSheet, openWorkbook, sheetNames } = await import("../workbook/workbook.js");
  const all = await openWorkbook(archive);
  const sheets =
    wanted === undefined ? all.filter((one) => !one.isHidden) : [findSheet(all, wanted)];
  const filled: { name: string; rows: TextRow[] }[] = [];
  for (const { name, rows: read } of sheets) {
    const rows = await read().catch(rethrowIn(`sheet ${quote(name)}`));
    if (rows.length > 0) filled.push({ name, rows });
  }
  if (filled.length === 0) throw new InputError("There are no rows to read.");
  const headed = filled.filter(({ rows }) => rows.slice(0, 50).some(isHeader));
  const candidates = headed.length > 0 ? headed : filled;
  if (candidates.length > 1) {
    throw new InputError(
      `The log may be on any of the sheets ${sheetNames(candidates)}. Choose with --sheet NAME ` +
        '(the option "sheet").',
    );
  }
  const [{ name, rows }] = candidates;
  const grid = { rows, delimiter: "", isOpenEnded: false };
  return { fileName: `${fileName}, sheet ${quote(name)}`, grid, warnings: [] };
}

async function parseFile(file: NamedContent, options: FailureLogOptions): Promise<FailureLog> {
  // The table readers load on first use, so that a program without a log does not pay for them.
  const { headerScore } = await import("./columns.js");
  const { interpretLog } = await import("./interpret.js");
  const isHeader: IsHeader = (row) => headerScore(row, options) > 0;
  const splitting = isArchive(file.content)
    ? sheetGrid(file.fileName, file.content, options, isHeader)
    : textGrid(file, options, isHeader);
  const { fileName, grid, warnings } = await splitting.catch(rethrowIn(file.fileName));
  return inFile(fileName, () => interpretLog(grid, options, warnings));
}

/**
 * Reads lifetimes for `fitLaw` from delimited text or a workbook: the columns `time` and `failed`, or
 * the dates `installed`, `failed` and `observed until`. Whatever had to be assumed is in its `warnings`.
 */
export async function readFailureLog(
  path: string,
  options: FailureLogOptions = {},
): Promise<FailureLog> {
  checkLogOptions(options, "readFailureLog");
  return parseFile(await load(checkPath(path, "The log's file")), options);
}

/** Reads a log from a file's text or bytes, as `readFailureLog` does, without file access. */
export async function parseFailureLog(
  content: string | Uint8Array,
  options: FailureLogOptions = {},
): Promise<FailureLog> {
  checkLogOptions(options, "parseFailureLog");
  return parseFile(named(content, "The log"), options);
}
