// Turns the XML of one sheet into the rows that delimited text gives.
import { quote } from "../../base/errors.js";
import { DECIMAL } from "../../numeric/parse.js";
import { checkLimit, lineError, MOST_FIELDS, MOST_VALUES } from "../read/raw.js";
import { scanXml, type Attributes, type XmlListener } from "../read/xml.js";
import { MOST_ROWS, type TextRow } from "../table/rows.js";
import { shownAs, type CellFormat } from "./cell-formats.js";

/** What the sheets of a workbook share. */
export interface Shared {
  readonly strings: readonly string[];
  readonly formats: readonly CellFormat[];
  readonly dayZero: number;
}

interface Row {
  readonly line: number;
  readonly cells: string[];
  readonly numeric: boolean[];
}

/** The position from 0 of the column in a reference such as "AB12". */
function columnOf(reference: string): number {
  const letters = /^[A-Z]{1,3}/.exec(reference)?.[0] ?? "A";
  return [...letters].reduce((number, letter) => 26 * number + letter.charCodeAt(0) - 64, 0) - 1;
}

/** Gathers the text of a string, whose pieces may differ in style, without its phonetic guide. */
class StringReader {
  private pieces = "";
  private isInText = false;
  private isInGuide = false;

  enter(tag: string, isOpening: boolean): void {
    if (tag === "rPh") this.isInGuide = isOpening;
    if (tag === "t" || tag === "v") this.isInText = isOpening;
  }

  text(piece: string): void {
    if (this.isInText && !this.isInGuide) this.pieces += piece;
  }

  take(): string {
    const text = this.pieces.replace(/_x([\da-f]{4})_/gi, (_, code) =>
      String.fromCharCode(parseInt(code, 16)),
    );
    this.pieces = "";
    return text.trim().normalize("NFC");
  }
}

export async function readSharedStrings(xml: string): Promise<string[]> {
  const strings: string[] = [];
  const reader = new StringReader();
  await scanXml(xml, {
    start: (tag) => reader.enter(tag, true),
    text: (piece) => reader.text(piece),
    end(tag) {
      reader.enter(tag, false);
      if (tag === "si") checkLimit(strings.push(reader.take()), MOST_VALUES, "values", 1);
    },
  });
  return strings;
}

class SheetReader implements XmlListener {
  readonly rows = new Map<number, Row>();
  private readonly value = new StringReader();
  private line = 0;
  private column = -1;
  private cell: Attributes = {};
  private hasFormula = false;
  private count = 0;

  constructor(private readonly shared: Shared) {}

  start(tag: string, attributes: Attributes): void {
    this.value.enter(tag, true);
    if (tag === "row") {
      this.line = Number(attributes.r) || this.line + 1;
      this.column = -1;
    } else if (tag === "c") {
      this.column = attributes.r ? columnOf(attributes.r) : this.column + 1;
      this.cell = attributes;
      this.hasFormula = false;
    } else if (tag === "f") this.hasFormula = true;
    else if (tag === "mergeCell") this.fillDown(attributes.ref ?? "");
  }

  text(piece: string): void {
    this.value.text(piece);
  }

  end(tag: string): void {
    this.value.enter(tag, false);
    if (tag !== "c") return;
    const stored = this.value.take();
    const { t: type = "n", s: style = "0" } = this.cell;
    if (stored === "") {
      // A program that writes formulas does not work them out, and an empty cell takes the default.
      if (this.hasFormula && type !== "str") {
        this.put("(a formula that was never calculated)", false);
      }
    } else if (type === "s") this.put(this.sharedString(stored), false);
    else if (type === "b") this.put(stored === "1" ? "true" : "false", false);
    else if (type === "n" && DECIMAL.test(stored) && Number.isFinite(Number(stored))) {
      // Excel writes 17 digits, as in 0.99899999999999999, where 0.999 was typed.
      const format = this.shared.formats[Number(style)] ?? "number";
      this.put(shownAs(Number(stored), format, this.shared.dayZero), format === "number");
    } else this.put(stored, false);
  }

  private sharedString(index: string): string {
    const text = this.shared.strings[Number(index)];
    if (text !== undefined) return text;
    throw lineError(
      this.line,
      `A cell refers to the text ${quote(index)}, which the workbook lacks.`,
    );
  }

  private put(text: string, isNumber: boolean): void {
    if (text === "") return;
    const { line, column } = this;
    const row = this.rows.get(line) ?? { line, cells: [], numeric: [] };
    checkLimit(this.rows.set(line, row).size, MOST_ROWS, "rows", line);
    checkLimit(column + 1, MOST_FIELDS, "columns", line);
    this.count += Math.max(1, column + 1 - row.cells.length);
    checkLimit(this.count, MOST_VALUES, "values", line);
    row.cells[column] = text;
    row.numeric[column] = isNumber;
  }

  /** A cell that is merged over several rows holds for each of them. */
  private fillDown(range: string): void {
    const [top, bottom] = range.match(/\d+/g)?.map(Number) ?? [];
    const column = columnOf(range);
    const first = this.rows.get(top);
    if (!first?.cells[column] || !(bottom > top)) return;
    this.count += bottom - top;
    checkLimit(this.count, MOST_VALUES, "values", top);
    for (let line = top + 1; line <= bottom; line++) {
      const row = this.rows.get(line);
      if (!row) continue;
      row.cells[column] = first.cells[column];
      row.numeric[column] = first.numeric[column];
    }
  }
}

/** The cells of these rows from one column up to another, in rows of equal width and none empty. */
export function cropRows(rows: readonly TextRow[], from: number, to: number): TextRow[] {
  const cropped = rows.map(({ line, cells, numeric }) => {
    const kept = Array.from({ length: to - from }, (_, at) => cells[from + at] ?? "");
    const comment = kept[0].startsWith("#") && !kept.slice(1).some(Boolean);
    return { line, cells: kept, numeric: numeric?.slice(from, to), comment };
  });
  return cropped.filter(({ cells }) => cells.some(Boolean));
}

/** The rows without the empty columns to their left and right. */
export function trimRows(rows: readonly TextRow[]): TextRow[] {
  let from = Infinity;
  let to = 0;
  for (const { cells } of rows) {
    from = Math.min(from, cells.findIndex(Boolean));
    to = Math.max(to, cells.findLastIndex(Boolean) + 1);
  }
  if (rows.length === 0) return [];
  checkLimit(rows.length * (to - from), MOST_VALUES, "values", rows[rows.length - 1].line);
  return cropRows(rows, from, to);
}

/** Each row's `line` is its number in the sheet. */
export async function readSheet(xml: string, shared: Shared): Promise<TextRow[]> {
  const reader = new SheetReader(shared);
  await scanXml(xml, reader);
  return trimRows([...reader.rows.values()].map((row) => ({ comment: false, ...row })));
}
