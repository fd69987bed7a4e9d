// Turns the text of one list's cells into checked values, for every attribute alike.
import { refusal } from "../../base/checks.js";
import { quote } from "../../base/errors.js";
import {
  ambiguousNumber,
  markOf,
  plainDigits,
  splitUnit,
  type DecimalMark,
} from "../../numeric/number-text.js";
import type { Attribute } from "./attribute.js";
import type { Meaning } from "./names.js";
import type { Column, LengthUnit } from "./quantities.js";

export interface NumberOptions {
  readonly decimal?: DecimalMark;
  readonly lengthUnit?: LengthUnit;
  /** Whether semicolons are the delimiter, as they are where the comma is the decimal mark. */
  readonly semicolons?: boolean;
}

export class ValueReader {
  /** Whether some length stated no unit, so that the option "lengthUnit" applied. */
  unitAssumed = false;
  /** The decimal marks that each column's values prove, by the name of what it holds. */
  private readonly proven = new Map<string, Set<DecimalMark>>();
  /** The marks that the columns outside `extra` prove. The others must not change how those read. */
  private readonly provenOutsideExtra = new Set<DecimalMark>();
  private readonly columns = new Map<Meaning, Column>();
  private readonly cellUnits = new Map<Attribute, string>();
  private readonly warned = new Set<string>();

  constructor(
    private readonly options: NumberOptions = {},
    private readonly warnings: string[] = [],
  ) {}

  /** Must see every cell of text before the first is read. */
  survey(cell: string, { name, attribute }: Meaning): void {
    const mark = markOf(splitUnit(cell).digits, attribute.quantity.small ?? false);
    if (mark === undefined || mark === "either") return;
    this.proven.set(name, (this.proven.get(name) ?? new Set<DecimalMark>()).add(mark));
    if (attribute.leavesExtra) this.provenOutsideExtra.add(mark);
  }

  /** Text is read as people write numbers. Any other cell is a number that a program wrote. */
  read(cell: unknown, meaning: Meaning, what: string): unknown {
    const { quantity } = meaning.attribute;
    if (quantity.isText) return String(cell).trim();
    const column = this.columnOf(meaning);
    if (typeof cell !== "string") {
      return quantity.read({ digits: String(cell), unit: "", text: String(cell), what }, column);
    }
    const { digits, unit } = splitUnit(cell);
    const plain = this.plain(digits, meaning, what);
    return quantity.read({ digits: plain, unit, text: cell, what }, column);
  }

  /** The unit that an attribute's cells have stated, if any has. */
  unitInCells(attribute: Attribute): string | undefined {
    return this.cellUnits.get(attribute);
  }

  private columnOf(meaning: Meaning): Column {
    const known = this.columns.get(meaning);
    if (known) return known;
    const { attribute, name, unit, isComplement } = meaning;
    const column: Column = {
      attribute: name,
      unit,
      isComplement,
      assumeLengthUnit: () => {
        this.unitAssumed = true;
        return this.options.lengthUnit ?? "km";
      },
      keepsTo: (stated) => {
        if (!this.cellUnits.has(attribute)) this.cellUnits.set(attribute, stated);
        return this.cellUnits.get(attribute) === stated;
      },
      warnOnce: (warning) => this.warnOnce(name, warning),
    };
    this.columns.set(meaning, column);
    return column;
  }

  private warnOnce(name: string, warning: string): void {
    if (!this.warned.has(name)) this.warnings.push(warning);
    this.warned.add(name);
  }

  /** The digits with a decimal point. Where they allow two readings, the other cells decide. */
  private plain(digits: string, { name, attribute }: Meaning, what: string): string {
    const { decimal, semicolons } = this.options;
    const mark = markOf(digits, attribute.quantity.small ?? false);
    if (mark !== "either") {
      if (mark === undefined || decimal === undefined || mark === decimal) {
        return plainDigits(digits, mark ?? "point");
      }
      throw refusal(digits, what, `written with a decimal ${decimal}, as the option says`);
    }
    if (decimal) return plainDigits(digits, decimal);

    const everywhere = new Set([...this.proven.values()].flatMap((marks) => [...marks]));
    const hasUsualReading = digits.includes(".") && !semicolons;
    const isSettled =
      attribute.leavesExtra && (hasUsualReading || this.provenOutsideExtra.size > 0);
    const evidence = isSettled ? this.provenOutsideExtra : everywhere;
    const [inferred, other] = this.proven.get(name) ?? evidence;
    const chosen = inferred ?? (hasUsualReading ? "point" : undefined);
    if (other || !chosen) throw ambiguousNumber(digits, what);
    const plain = plainDigits(digits, chosen);
    if (!plain.includes(".")) {
      this.warnOnce(
        name,
        `Read the ${name} ${quote(digits)} as ${plain}, since other numbers have a decimal ${chosen}.`,
      );
    }
    return plain;
  }
}
