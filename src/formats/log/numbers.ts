// Reads a log's ages and counts, with the decimal marks and units that a network's file may have.
import { checkInteger, refusal } from "../../base/checks.js";
import { quote } from "../../base/errors.js";
import type { Attribute } from "../../network/attributes/attribute.js";
import type { Meaning } from "../../network/attributes/names.js";
import type { WrittenNumber } from "../../network/attributes/quantities.js";
import { ValueReader } from "../../network/attributes/value-reader.js";
import { DECIMAL, parseNumber } from "../../numeric/parse.js";
import { lineError, Numeral } from "../read/raw.js";
import type { Grid } from "../table/table.js";
import { whatIs, type LogColumn } from "./columns.js";
import { unitInHeading } from "./headings.js";
import type { FailureLogOptions } from "./options.js";
import { checkTimeUnit, convertTime, unitNamed, type TimeUnit } from "./units.js";

export interface Ages {
  readonly times: readonly number[];
  /** Whether each is written as "500+" or ">500", which marks a device that still worked. */
  readonly areOpen: readonly boolean[];
  readonly timeUnit: TimeUnit | null;
}

const OPEN_END = /^[>≥]\s*|\s*\+$/;
/** A spreadsheet shows a duration in hours, minutes and seconds. */
const STOPWATCH = /^(\d+):([0-5]\d):([0-5]\d(?:\.\d+)?)$/;
const AGE_RULE = 'a time of 0 or more, such as 1200 or "3 years"';

/** A column is no attribute of a part, but `ValueReader` settles its decimal mark all the same. */
function meaningOf(name: string): Meaning {
  const quantity = {
    check: (): void => undefined,
    parse: parseNumber,
    read: (number: WrittenNumber): WrittenNumber => number,
    isUnit: (): boolean => false,
  };
  const attribute: Attribute = { key: name, name, on: [], meaning: name, quantity };
  return { attribute, name, isComplement: false, spellings: [], hints: [], rank: 0, unit: "" };
}

function writtenNumbers(
  column: LogColumn,
  { delimiter }: Grid,
  { decimal }: FailureLogOptions,
  warnings: string[],
): WrittenNumber[] {
  const reader = new ValueReader({ decimal, semicolons: delimiter === ";" }, warnings);
  const meaning = meaningOf(column.name);
  for (const { text, isNumber } of column.cells) if (!isNumber) reader.survey(text, meaning);
  return column.cells.map((cell) => {
    const value = cell.isNumber ? new Numeral(cell.text) : cell.text;
    return reader.read(value, meaning, whatIs(column, cell)) as WrittenNumber;
  });
}

function ageOf({ digits, unit, text, what }: WrittenNumber): { age: number; unit?: TimeUnit } {
  const [hours, minutes, seconds] = STOPWATCH.exec(text)?.slice(1).map(Number) ?? [];
  if (hours !== undefined) return { age: hours + minutes / 60 + seconds / 3600, unit: "hour" };
  const isTime = DECIMAL.test(digits) && Number(digits) >= 0 && (unit === "" || unitNamed(unit));
  if (isTime) return { age: parseNumber(digits, what), unit: unitNamed(unit) };
  throw refusal(text || undefined, what, AGE_RULE);
}

export function readAges(
  column: LogColumn,
  grid: Grid,
  options: FailureLogOptions,
  warnings: string[],
): Ages {
  const cells = column.cells.map((cell) => ({ ...cell, text: cell.text.replace(OPEN_END, "") }));
  const ages = writtenNumbers({ ...column, cells }, grid, options, warnings).map(ageOf);
  const asked = options.timeUnit && checkTimeUnit(options.timeUnit);
  const inHeading = unitInHeading(column.name);
  const ofBare = inHeading ?? asked;
  const [stated, other] = new Set(ages.flatMap(({ unit }) => unit ?? []));
  const bare = ages.findIndex(({ unit }) => unit === undefined);
  if (stated && !ofBare && bare >= 0) {
    throw lineError(
      cells[bare].line,
      `The time ${quote(cells[bare].text)} has no unit, but others have. Give it one, or give ` +
        '--time-unit (the option "timeUnit").',
    );
  }
  const timeUnit = asked ?? inHeading ?? (other ? "hour" : stated) ?? null;
  const times = ages.map(({ age, unit = ofBare }) =>
    unit && timeUnit ? convertTime(age, unit, timeUnit) : age,
  );
  return { times, areOpen: column.cells.map(({ text }) => OPEN_END.test(text)), timeUnit };
}

export function readCounts(
  column: LogColumn,
  grid: Grid,
  options: FailureLogOptions,
  warnings: string[],
): number[] {
  return writtenNumbers(column, grid, options, warnings).map(({ digits, unit, text, what }) => {
    const isNumber = unit === "" && DECIMAL.test(digits);
    return checkInteger(isNumber ? Number(digits) : text || undefined, what, 0);
  });
}
