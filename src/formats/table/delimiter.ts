// Finds what stands between the cells of a table, and splits its text.
import { quote } from "../../base/errors.js";
import type { NetworkFileOptions } from "../options.js";
import { lineError } from "../read/raw.js";
import { allRows, previewRows, SPACES, type TextRow } from "./rows.js";
import { isNumeric, type Grid } from "./table.js";

/** They are tried in this order. */
export const DELIMITERS = {
  tab: "\t",
  semicolon: ";",
  comma: ",",
  bar: "|",
  space: SPACES,
} as const;

/** Blanks the line "sep=;" with which a file tells Excel its delimiter. */
function takeDelimiterLine(text: string): { text: string; stated?: string } {
  const match = /^"?sep=(.)"?\n/i.exec(text);
  return match ? { text: text.slice(match[0].length - 1), stated: match[1] } : { text };
}

/** Whether some name occurs in both of the first two columns, as the ends of edges do. */
function namesRecur(rows: readonly TextRow[]): boolean {
  const sources = new Set(rows.map(({ cells }) => cells[0]));
  return rows.some(({ cells }) => sources.has(cells[1]));
}

/** In "Perth,WA Darwin,NT 7" the commas belong to the names, and spaces are the delimiter. */
function orSpaces(text: string, delimiter: string): string {
  const [marked, spaced] = [delimiter, SPACES].map((one) =>
    previewRows(text, one).filter((row) => !row.comment),
  );
  const width = spaced[0]?.cells.length;
  const isEdge = ({ cells, fault }: TextRow): boolean =>
    !fault &&
    cells.length === width &&
    !cells.some((cell) => cell.startsWith(delimiter) || cell.endsWith(delimiter));
  // The preview may end within a row.
  const whole = spaced.length > 100 ? spaced.slice(0, -1) : spaced;
  if (!(width >= 2) || !whole.every(isEdge)) return delimiter;
  if (namesRecur(spaced) !== namesRecur(marked)) return namesRecur(spaced) ? SPACES : delimiter;
  const hasMarkedEnds = ({ cells }: TextRow): boolean =>
    cells
      .slice(0, 2)
      .every((cell) => cell.includes(delimiter) && !cell.split(delimiter).some(isNumeric));
  if (!whole.every(hasMarkedEnds)) return delimiter;
  const name = Object.entries(DELIMITERS).find(([, mark]) => mark === delimiter)?.[0];
  const ends = ([{ cells }]: TextRow[]): string => cells.slice(0, 2).map(quote).join(" and ");
  throw lineError(
    spaced[0].line,
    `This row may join ${ends(marked)} (--delimiter ${name}), or ${ends(spaced)} ` +
      '(--delimiter space). Say which it is (the option "delimiter").',
  );
}

/** The delimiter under which a header appears, or else the first that splits most rows. */
function findDelimiter(text: string, isHeader: (row: TextRow) => boolean): string {
  const trials = Object.values(DELIMITERS).map((delimiter) => {
    const rows = previewRows(text, delimiter);
    const header = rows.find(isHeader);
    const data = rows
      .filter((row) => !row.comment && row.line >= (header?.line ?? 0))
      // A line of counts has no delimiter to show.
      .filter(({ cells }, at) => at > 1 || cells.length > 1 || !/^\d+$/.test(cells[0]));
    const split = data.filter((row) => row.cells.filter(Boolean).length > 1);
    // In "A B 0,9" the comma is a decimal mark.
    const tail = split.every(({ cells }) => /\s/.test(cells[0]) && isNumeric(cells[1]));
    const splits = split.length > data.length / 2 && (header ? header.cells.length > 1 : !tail);
    return { delimiter, header, splits, occurs: split.length > 0 };
  });
  // A title such as "Links from A to B" has the words of a header, if split at spaces.
  const trial =
    trials.find(({ header, splits }) => header && splits) ??
    trials.find(({ header, delimiter }) => header && delimiter !== SPACES) ??
    trials.find(({ splits }) => splits) ??
    trials.find(({ header }) => header) ??
    trials.find(({ occurs }) => occurs);
  if (!trial) return ",";
  const { header, delimiter } = trial;
  return header || /\s/.test(delimiter) ? delimiter : orSpaces(text, delimiter);
}

/** What the caller knows of a table. */
export interface Clues {
  isHeader(row: TextRow): boolean;
  /** The delimiter that the user chose. */
  readonly delimiter?: NetworkFileOptions["delimiter"];
  /** The delimiter of a list that NetworkX wrote, whose dictionaries may hold it too. */
  readonly python?: string;
}

export function splitTable(content: string, { isHeader, delimiter: asked, python }: Clues): Grid {
  const { text, stated } = takeDelimiterLine(content);
  const delimiter =
    (asked && DELIMITERS[asked]) ?? stated ?? python ?? findDelimiter(text, isHeader);
  const rows = allRows(text, delimiter, delimiter === python);
  return { rows, delimiter, isOpenEnded: !text.endsWith("\n") };
}
