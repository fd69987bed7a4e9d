// Turns the values of one list's fields into checked numbers.
import { refusal } from "../../base/checks.js";
import { InputError, quote } from "../../base/errors.js";
import { ATTRIBUTE_CHECKS } from "../../network/attributes/values.js";
import { toChance, type ChanceInput } from "../../numeric/chance.js";
import {
  ambiguousNumber,
  fromPercent,
  markOf,
  plainDigits,
  splitUnit,
  type DecimalMark,
} from "../../numeric/number-text.js";
import { parseChance, parseNumber } from "../../numeric/parse.js";
import type { LengthUnit, NetworkFileOptions } from "../options.js";
import type { Value } from "../read/raw.js";
import { isPercent, lengthUnitOf, type Meaning } from "./field-names.js";

const PROBABILITIES = ["reliability", "unreliability", "initial"];
const DEGREES = ["latitude", "longitude"];
const METRES: Readonly<Record<LengthUnit, number>> = { km: 1000, m: 1, mi: 1609.344, ft: 0.3048 };

const isSmall = (attribute: string): boolean =>
  PROBABILITIES.includes(attribute) || DEGREES.includes(attribute);

function probability(digits: string, attribute: string, what: string): ChanceInput {
  const number = parseNumber(digits, what);
  if (number > 1 && number <= 100) {
    throw new InputError(
      `${what} is ${number}, but it must be a probability from 0 to 1. If it is a percentage, ` +
        'write "%" after it or in the name of the column.',
    );
  }
  const chance = parseChance(digits, what);
  if (attribute !== "unreliability") return attribute === "initial" ? number : chance;
  const { works, fails } = toChance(chance, what);
  return { works: fails, fails: works };
}

export class QuantityReader {
  /** Whether some length stated no unit, so that the option "lengthUnit" applied. */
  unitAssumed = false;
  /** The decimal marks that each attribute's values prove. */
  private readonly proven = new Map<string, Set<DecimalMark>>();
  private readonly warned = new Set<string>();
  private currency: string | undefined;

  constructor(
    private readonly options: NetworkFileOptions,
    /** Semicolons are the delimiter where the comma is the decimal mark. */
    private readonly semicolons: boolean,
    private readonly warnings: string[],
  ) {}

  /** Must see every value before the first is read. */
  survey(value: Value, { attribute }: Meaning): void {
    if (typeof value !== "string") return;
    const mark = markOf(splitUnit(value).digits, isSmall(attribute));
    if (mark === undefined || mark === "either") return;
    this.proven.set(attribute, (this.proven.get(attribute) ?? new Set<DecimalMark>()).add(mark));
  }

  read(value: Value, { attribute, unit: columnUnit }: Meaning, what: string): ChanceInput {
    const cell = typeof value === "string" ? splitUnit(value) : { digits: String(value), unit: "" };
    const digits =
      typeof value === "string" ? this.plain(cell.digits, attribute, what) : cell.digits;
    const unit = cell.unit || columnUnit;
    if (PROBABILITIES.includes(attribute) && (cell.unit === "" || cell.unit === "%")) {
      if (!isPercent(unit)) return probability(digits, attribute, what);
      const percent = Number(digits);
      // A spreadsheet may export a column of percentages as fractions.
      if (attribute !== "unreliability" && cell.unit === "" && percent > 0 && percent <= 1) {
        this.warnOnce(
          attribute,
          `Read the ${attribute} ${digits} as ${digits}%, since its name says percent.`,
        );
      }
      if (percent >= 0 && percent <= 100) return probability(fromPercent(digits), attribute, what);
      throw refusal(String(value), what, "a percentage from 0 to 100");
    }
    if (cell.unit !== "" && !this.accepts(attribute, cell.unit)) {
      throw refusal(value, what, attribute === "cost" ? "a number, in one currency" : "a number");
    }
    const number = parseNumber(digits, what);
    // Coordinates out of range may be a drawing, which only the whole list can tell.
    if (DEGREES.includes(attribute)) return /[sw]$/.test(cell.unit) ? -Math.abs(number) : number;
    ATTRIBUTE_CHECKS[attribute as keyof typeof ATTRIBUTE_CHECKS](number, what);
    if (attribute !== "length") return number;
    this.unitAssumed ||= unit === "";
    const lengthUnit = lengthUnitOf(unit) ?? this.options.lengthUnit ?? "km";
    return lengthUnit === "km" ? number : (number * METRES[lengthUnit]) / 1000;
  }

  private warnOnce(attribute: string, warning: string): void {
    if (!this.warned.has(attribute)) this.warnings.push(warning);
    this.warned.add(attribute);
  }

  private accepts(attribute: string, unit: string): boolean {
    if (attribute === "length") return lengthUnitOf(unit) !== undefined;
    if (attribute === "latitude") return /^°?[ns]?$/.test(unit);
    if (attribute === "longitude") return /^°?[ew]?$/.test(unit);
    return (
      attribute === "cost" &&
      /^(?:\p{Sc}|eur|usd|gbp|chf)$/u.test(unit) &&
      (this.currency ??= unit) === unit
    );
  }

  private plain(digits: string, attribute: string, what: string): string {
    const { decimal } = this.options;
    const mark = markOf(digits, isSmall(attribute));
    if (mark !== "either") {
      if (mark === undefined || decimal === undefined || mark === decimal) {
        return plainDigits(digits, mark ?? "point");
      }
      throw refusal(digits, what, `written with a decimal ${decimal}, as the option says`);
    }
    if (decimal) return plainDigits(digits, decimal);
    const everywhere = new Set([...this.proven.values()].flatMap((marks) => [...marks]));
    const [inferred, other] = this.proven.get(attribute) ?? everywhere;
    const usual = digits.includes(".") && !this.semicolons ? "point" : undefined;
    const chosen = inferred ?? usual;
    if (other || !chosen) throw ambiguousNumber(digits, what);
    const plain = plainDigits(digits, chosen);
    if (!plain.includes(".")) {
      this.warnOnce(
        attribute,
        `Read the ${attribute} ${quote(digits)} as ${plain}, since other numbers have a decimal ${chosen}.`,
      );
    }
    return plain;
  }
}
