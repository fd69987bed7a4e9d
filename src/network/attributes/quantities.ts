// The kinds of value that attributes take: the rule of each, and how people write it.
import {
  checkFinite,
  checkInteger,
  checkNonNegative,
  checkProbability,
  refusal,
} from "../../base/checks.js";
import { InputError } from "../../base/errors.js";
import { opposite, toChance, type ChanceInput } from "../../numeric/chance.js";
import { fromPercent } from "../../numeric/number-text.js";
import { parseChance, parseNumber } from "../../numeric/parse.js";

/** A unit of length: kilometres, metres, miles or feet. */
export type LengthUnit = "km" | "m" | "mi" | "ft";

/** A number as a cell holds it. */
export interface WrittenNumber {
  /** The digits with a decimal point, and without separators. */
  readonly digits: string;
  /** What stands before or after the digits, in lower case. It may be empty. */
  readonly unit: string;
  /** The whole cell. */
  readonly text: string;
  /** How a refusal starts. */
  readonly what: string;
}

/** What a cell's surroundings say about it. */
export interface Column {
  /** The name of its attribute. */
  readonly attribute: string;
  /** The unit that the column's name states. It may be empty. */
  readonly unit: string;
  /** Whether it holds the complement of its attribute. */
  readonly isComplement: boolean;
  /** The unit of a length that states none. */
  assumeLengthUnit(): LengthUnit;
  /** Whether this is the only unit that the attribute's cells have stated so far. */
  keepsTo(unit: string): boolean;
  warnOnce(warning: string): void;
}

export interface Quantity<Value> {
  /** Throws an `InputError` that starts with `what`. Lesser doubts go to `warnings`. */
  check(value: unknown, what: string, warnings?: string[]): unknown;
  /** Reads the value of a flag. The model that gets it checks it. */
  parse(text: string, what: string): Value;
  /** Reads and checks a cell of a file. */
  read(number: WrittenNumber, column: Column): Value;
  /** Whether a column's name may end in this unit, which has lost its case and punctuation. */
  isUnit(unit: string): boolean;
  /** Whether it is never in the thousands, so that "1,234" is a little over one. */
  readonly small?: boolean;
  /** Whether its cells are taken as they stand, and never reach `read`. */
  readonly isText?: boolean;
}

type Check = (value: unknown, what: string) => number;

const LENGTH_UNITS: Readonly<Record<LengthUnit, RegExp>> = {
  km: /^(?:kms?|kilomet(?:re|er)s?)$/,
  m: /^(?:m|met(?:re|er)s?)$/,
  mi: /^(?:mi|miles?)$/,
  ft: /^(?:ft|feet)$/,
};
const METRES: Readonly<Record<LengthUnit, number>> = { km: 1000, m: 1, mi: 1609.344, ft: 0.3048 };
const TIME_UNITS: Readonly<Record<string, string>> = {
  step: "steps?",
  millisecond: "ms|milliseconds?",
  second: "s|secs?|seconds?",
  minute: "mins?|minutes?",
  hour: "h|hrs?|hours?",
  day: "d|days?",
  week: "weeks?",
  month: "months?",
  year: "a|y|yrs?|years?",
};
const ANY_TIME = Object.values(TIME_UNITS).join("|");
export const TIME = new RegExp(`^(?:${ANY_TIME})$`);
// A bare "s" after "rate" is a plural, so a rate's unit has two characters or more.
const PER_TIME = new RegExp(`^(?:1|/|per|failures(?:per)?|(?=..))(${ANY_TIME})1?$`);
const PERCENT = /^(?:%|percent|percentage|pct)/;
const SHARE = new RegExp(
  `^(?:(?:%|percent|percentage|pct|01|fraction)(?:(?:per)?step)?|(?:per)?step)$`,
);

export function lengthUnitOf(unit: string): LengthUnit | undefined {
  return (Object.keys(LENGTH_UNITS) as LengthUnit[]).find((key) => LENGTH_UNITS[key].test(unit));
}

/** The unit of time in "hrs" or "peryear", by its full name. */
export function timeUnitOf(unit: string): string | undefined {
  const bare = TIME.test(unit) ? unit : PER_TIME.exec(unit)?.[1];
  if (bare === undefined) return undefined;
  return Object.keys(TIME_UNITS).find((name) => new RegExp(`^(?:${TIME_UNITS[name]})$`).test(bare));
}

/** A number without a unit. */
export function plainNumber(check: Check): Quantity<number> {
  return {
    check,
    parse: parseNumber,
    read({ digits, unit, text, what }) {
      if (unit !== "") throw refusal(text, what, "a number");
      return check(parseNumber(digits, what), what);
    },
    isUnit: () => false,
  };
}

/** A number in a unit of time of the user's choice. It is not converted, so units must not mix. */
function inOneUnitOfTime(check: Check, units: RegExp): Quantity<number> {
  return {
    check,
    parse: parseNumber,
    read({ digits, unit, text, what }, column) {
      if (unit !== "" && !units.test(unit)) throw refusal(text, what, "a number");
      const stated = timeUnitOf(unit);
      const ofColumn = stated && (timeUnitOf(column.unit) ?? stated);
      if (stated && (stated !== ofColumn || !column.keepsTo(stated))) {
        throw refusal(text, what, "in the same unit of time as the rest of its column");
      }
      return check(parseNumber(digits, what), what);
    },
    isUnit: (unit) => units.test(unit),
  };
}

export const perTime: Quantity<number> = inOneUnitOfTime(checkNonNegative, PER_TIME);

export const wholeSteps: Quantity<number> = inOneUnitOfTime(
  (value, what) => checkInteger(value, what, 1),
  TIME,
);

export const kilometres: Quantity<number> = {
  check: checkNonNegative,
  parse: parseNumber,
  read({ digits, unit, text, what }, column) {
    if (unit !== "" && !lengthUnitOf(unit)) throw refusal(text, what, "a number");
    const length = checkNonNegative(parseNumber(digits, what), what);
    const stated = lengthUnitOf(unit || column.unit) ?? column.assumeLengthUnit();
    return stated === "km" ? length : (length * METRES[stated]) / 1000;
  },
  isUnit: (unit) => lengthUnitOf(unit) !== undefined,
};

const LOSS_UNIT = /^db(?:\/|per)?(km|m)$/;
/** Every fibre's loss lies between these, in dB/km. */
const LEAST_LOSS = 0.01;
const MOST_LOSS = 5;

export const decibelsPerKilometre: Quantity<number> = {
  check: checkNonNegative,
  parse: parseNumber,
  read({ digits, unit, text, what }, column) {
    if (unit !== "" && !LOSS_UNIT.test(unit)) throw refusal(text, what, "a number of dB/km");
    const loss = checkNonNegative(parseNumber(digits, what), what);
    const fromPerMetre = Number((loss * 1000).toPrecision(15));
    const per = LOSS_UNIT.exec(unit || column.unit)?.[1];
    if (per !== undefined) return per === "m" ? fromPerMetre : loss;
    if (loss > MOST_LOSS) {
      throw new InputError(
        `${what} is ${loss}, which is no fibre's loss in dB/km. If it is meant so, write "dB/km" ` +
          "in the name of the column. To leave it unread, give --column attenuation=.",
      );
    }
    if (loss === 0 || loss >= LEAST_LOSS) return loss;
    // A topology that was converted from SeQUeNCe keeps that simulator's unit.
    column.warnOnce(
      `Read the attenuation ${digits} as dB/m, since no fibre loses so little in a kilometre. ` +
        'If it is meant so, write "dB/km" in the name of the column.',
    );
    return fromPerMetre;
  },
  isUnit: (unit) => LOSS_UNIT.test(unit),
  small: true,
};

const BIT_RATE_UNIT = /^([kmg]?)(?:bps|(?:b|bits?)(?:\/|per)?s(?:ec|econd)?)$/;
const PREFIXES: Readonly<Record<string, number>> = { "": 1, k: 1e3, m: 1e6, g: 1e9 };

export const bitsPerSecond: Quantity<number> = {
  check: checkNonNegative,
  parse: parseNumber,
  read({ digits, unit, text, what }, column) {
    if (unit !== "" && !BIT_RATE_UNIT.test(unit)) throw refusal(text, what, "a number of bit/s");
    const prefix = BIT_RATE_UNIT.exec(unit || column.unit)?.[1] ?? "";
    return checkNonNegative(parseNumber(digits, what), what) * PREFIXES[prefix];
  },
  isUnit: (unit) => BIT_RATE_UNIT.test(unit),
};

export const money: Quantity<number> = {
  check: checkNonNegative,
  parse: parseNumber,
  read({ digits, unit, text, what }, column) {
    if (unit !== "" && !(/^(?:\p{Sc}|eur|usd|gbp|chf)$/u.test(unit) && column.keepsTo(unit))) {
      throw refusal(text, what, "a number, in one currency");
    }
    return checkNonNegative(parseNumber(digits, what), what);
  },
  isUnit: (unit) => /^[km]?(?:\p{Sc}|eur|euros?|usd|gbp|chf|jpy|cny|cad|aud)$/u.test(unit),
};

/** `directions` are the letters of the positive and the negative side, as in "ns". */
export function degrees(limit: number, directions: string): Quantity<number> {
  return {
    check(value, what) {
      if (Math.abs(checkFinite(value, what)) <= limit) return;
      throw refusal(value, what, `in degrees from -${limit} to ${limit}`);
    },
    parse: parseNumber,
    // Coordinates out of range may be a drawing, which only the whole list of nodes can tell.
    read({ digits, unit, text, what }) {
      const direction = unit.replace(/^°/, "");
      if (!["", ...directions].includes(direction)) throw refusal(text, what, "a number");
      const angle = parseNumber(digits, what);
      return direction === directions[1] ? -Math.abs(angle) : angle;
    },
    isUnit: (unit) => /^(?:°|deg|degrees?|decimaldegrees|dd|wgs84|°?[ne])$/.test(unit),
    small: true,
  };
}

/** The digits of a probability, with any percent sign in the cell or the column's name applied. */
function probabilityDigits({ digits, unit, text, what }: WrittenNumber, column: Column): string {
  if (unit !== "" && unit !== "%") throw refusal(text, what, "a number");
  if (!PERCENT.test(unit || column.unit)) {
    const number = parseNumber(digits, what);
    if (number <= 1 || number > 100) return digits;
    throw new InputError(
      `${what} is ${number}, but it must be a probability from 0 to 1. If it is a percentage, ` +
        'write "%" after it or in the name of the column.',
    );
  }
  const percent = Number(digits);
  if (!(percent >= 0 && percent <= 100)) throw refusal(text, what, "a percentage from 0 to 100");
  // A spreadsheet may export a column of percentages as fractions.
  if (!column.isComplement && unit === "" && percent > 0 && percent <= 1) {
    column.warnOnce(
      `Read the ${column.attribute} ${digits} as ${digits}%, since its name says percent.`,
    );
  }
  return fromPercent(digits);
}

/** A probability as a plain number. */
export const probability: Quantity<number> = {
  check: checkProbability,
  parse: parseNumber,
  read(number, column) {
    const { what } = number;
    return checkProbability(parseNumber(probabilityDigits(number, column), what), what);
  },
  isUnit: (unit) => SHARE.test(unit),
  small: true,
};

/** A probability that keeps the digits of its complement. */
export const chance: Quantity<ChanceInput> = {
  ...probability,
  check: (value, what, warnings) => toChance(value as ChanceInput, what, warnings),
  parse: parseChance,
  read(number, column) {
    const value = parseChance(probabilityDigits(number, column), number.what);
    return column.isComplement ? opposite(toChance(value, number.what)) : value;
  },
};

/** A name. */
export const text: Quantity<string> = {
  check: () => undefined,
  parse: (given) => given,
  read: (cell) => cell.text,
  isUnit: () => false,
  isText: true,
};

/** Names in one text, with "|" between them. A program may give a list instead. */
export const names: Quantity<string | readonly string[]> = {
  ...text,
  check(value, what) {
    const isName = (item: unknown): boolean => typeof item === "string" && !item.includes("|");
    if (typeof value === "string" || (Array.isArray(value) && value.every(isName))) return;
    throw refusal(value, what, 'a list of names without "|", or one text with "|" between them');
  },
};
