// Numbers as people and spreadsheets write them: "0,9", "1 234.5", "99.9%", "12 km".
import { InputError, quote } from "../base/errors.js";

export type DecimalMark = "point" | "comma";

const SHAPES: Readonly<Record<DecimalMark, RegExp>> = {
  point:
    /^[+-]?(?:[1-9]\d{0,2}(?:,\d{3})+|[1-9]\d{0,2}(?:[ '’]\d{3})+|\d*)(?:\.\d*)?(?:e[+-]?\d+)?$/i,
  comma:
    /^[+-]?(?:[1-9]\d{0,2}(?:\.\d{3})+|[1-9]\d{0,2}(?:[ '’]\d{3})+|\d*)(?:,\d*)?(?:e[+-]?\d+)?$/i,
};
const LONGEST_CELL = 400;

export const MISSING = /^(?:#?n\/?a|nan|null|none|[-–—?])$/i;

/** A cell's number, and the unit or currency that stands before or after it. */
export function splitUnit(cell: string): { digits: string; unit: string } {
  if (cell.length > LONGEST_CELL || /^[\d.]+$/.test(cell)) return { digits: cell, unit: "" };
  const text = cell
    .replace(/[\uff01-\uff5e]/g, (wide) => wide.normalize("NFKC"))
    .replace(/\s+/g, " ")
    .replaceAll("−", "-")
    .replace("° ", "°")
    .trim();
  const match =
    /^(\p{Sc}?) ?([+-]?[\d.,](?:[\d.,'’ /]*\d)?\.?(?:e[+-]?\d+)?) ?((?:\/ ?|per )?[\p{L}\p{Sc}%°]*|db\/k?m|[kmg]?b(?:its?)?\/s)$/iu.exec(
      text,
    );
  return match
    ? { digits: match[2], unit: (match[1] + match[3]).replace(" ", "").toLowerCase() }
    : { digits: text, unit: "" };
}

/**
 * The decimal mark that these digits prove, or "either" for "1,234". `small` says that the quantity
 * is never in the thousands.
 */
export function markOf(digits: string, small: boolean): DecimalMark | "either" | undefined {
  if (!/[.,]/.test(digits) || digits.length > LONGEST_CELL) return undefined;
  const point = SHAPES.point.test(digits);
  const comma = SHAPES.comma.test(digits);
  if (point && comma && !small) return "either";
  if (point && comma) return digits.includes(",") ? "comma" : "point";
  if (point) return "point";
  return comma ? "comma" : undefined;
}

/** The digits with a decimal point and no separators. Other text is left for the parser to refuse. */
export function plainDigits(digits: string, mark: DecimalMark): string {
  if (digits.length > LONGEST_CELL || !SHAPES[mark].test(digits)) return digits;
  return mark === "point"
    ? digits.replace(/[, '’]/g, "")
    : digits.replace(/[. '’]/g, "").replace(",", ".");
}

/** Divides by 100 in the exponent, so that no digit is rounded. */
export function fromPercent(digits: string): string {
  const match = /^([+-]?[\d.]+)(?:e([+-]?\d+))?$/i.exec(digits);
  return match ? `${match[1]}e${Number(match[2] ?? 0) - 2}` : `${digits}%`;
}

export function ambiguousNumber(digits: string, what: string): InputError {
  const point = plainDigits(digits, "point");
  const comma = plainDigits(digits, "comma");
  return new InputError(
    `${what} is ${quote(digits)}, which is ${point} with a decimal point and ${comma} with a ` +
      'decimal comma. Choose with --decimal point or --decimal comma (the option "decimal").',
  );
}
