// A workbook stores a date or a percentage as a number, and only its format tells what it is.
import { lengthUnitOf } from "../../network/attributes/quantities.js";
import type { XmlElement } from "../read/xml-tree.js";

/** A number may also be shown with a unit, which the cell itself does not hold. */
export type CellFormat = "number" | "percent" | "date" | "duration" | { readonly unit: string };

const MS_IN_A_DAY = 86_400_000;
const LAST_DAY = 2_958_465;
/** Day 0 is given as it is counted from March 1900, after the leap day that Excel invents. */
export const DAY_ZERO = { usual: Date.UTC(1899, 11, 30), from1904: Date.UTC(1904, 0, 1) };

function builtIn(id: number): CellFormat {
  if (id === 9 || id === 10) return "percent";
  if ((id >= 18 && id <= 21) || (id >= 45 && id <= 47)) return "duration";
  const isDate = (id >= 14 && id <= 22) || (id >= 27 && id <= 36) || (id >= 50 && id <= 58);
  return isDate ? "date" : "number";
}

function custom(code: string): CellFormat {
  // Quoted text, escaped characters, colours and currencies say nothing about the number.
  const bare = code.slice(0, 255).replace(/"[^"]*"|[\\_*].|\[(?![hms]+\])[^\]]*\]|general/gi, "");
  if (bare.includes("%")) return "percent";
  if (/[dy]|mmm/i.test(bare)) return "date";
  if (/[hs]/i.test(bare)) return "duration";
  const literals =
    code
      .slice(0, 255)
      .split(";")[0]
      .match(/"[^"]*"|\\./g) ?? [];
  const unit = literals
    .join("")
    .replace(/["\\\s]/g, "")
    .toLowerCase();
  // A comma after the digits shows the number in thousands, so the unit is not the cell's.
  const isScaled = /,\s*(?:;|$)/.test(bare);
  return !isScaled && (unit === "%" || lengthUnitOf(unit)) ? { unit } : "number";
}

/** The format of each style that a cell can have. */
export function formatsOfStyles(styles: XmlElement): CellFormat[] {
  const codes = new Map(
    styles
      .all("numFmts", "numFmt")
      .map(({ attributes }) => [attributes.numFmtId, attributes.formatCode]),
  );
  return styles.all("cellXfs", "xf").map(({ attributes: { numFmtId } }) => {
    const code = codes.get(numFmtId);
    return code === undefined ? builtIn(Number(numFmtId)) : custom(code);
  });
}

/** A number as its cell shows it, but with every digit: "99.9%", "2024-03-01" or "36:00:00". */
export function shownAs(value: number, format: CellFormat, dayZero: number): string {
  if (typeof format === "object") return `${value} ${format.unit}`;
  if (format === "percent") {
    const [digits, exponent] = value.toExponential().split("e");
    return `${Number(`${digits}e${Number(exponent) + 2}`)}%`;
  }
  if (format === "number" || value < 0 || value > LAST_DAY) return String(value);
  const seconds = Math.round((value * MS_IN_A_DAY) / 1000);
  if (format === "date") {
    return new Date(dayZero + 1000 * seconds).toISOString().replace(/(?:T00:00:00)?\.000Z$/, "");
  }
  const parts = [Math.floor(seconds / 3600), Math.floor(seconds / 60) % 60, seconds % 60];
  return parts.map((part) => String(part).padStart(2, "0")).join(":");
}
