// Reads all the dates of a log in one style. Where a date has several readings, the others decide.
import { refusal } from "../../base/checks.js";
import { InputError, quote } from "../../base/errors.js";
import { isoText, readingsOf, type Readings } from "./date-text.js";
import { DATE_STYLES, type DateStyle } from "./options.js";

export interface WrittenDate {
  readonly text: string;
  /** How a refusal starts. */
  readonly what: string;
}

interface Read extends WrittenDate {
  readonly readings: Readings;
}

/** A plain number is taken for a spreadsheet's day only between these, unless the option says so. */
const LIKELY_SERIALS = [Date.UTC(1980, 0), Date.UTC(2080, 0)];
const OPTION = 'the option "dates"';

function stylesOf({ readings }: Read): DateStyle[] {
  return DATE_STYLES.filter((style) => readings[style] !== undefined);
}

function isSerial(date: Read): boolean {
  return String(stylesOf(date)) === "serial";
}

function checkSerials(serials: readonly Read[], warnings: string[]): void {
  const [earliest, latest] = LIKELY_SERIALS;
  const dayOf = ({ readings }: Read): number => readings.serial as number;
  const odd = serials.find((date) => dayOf(date) < earliest || dayOf(date) > latest);
  if (odd) {
    throw new InputError(
      `${odd.what} is ${quote(odd.text)}, which is a number and not a date such as 2021-03-04. ` +
        `If such numbers count days, give --dates serial (${OPTION}).`,
    );
  }
  if (serials.length === 0) return;
  warnings.push(
    `Took numbers for a spreadsheet's days, so that ${quote(serials[0].text)} is ` +
      `${isoText(dayOf(serials[0]))}. --dates serial (${OPTION}) confirms that.`,
  );
}

/** The one style that fits every date, or any of several under which they all mean the same. */
function inferStyle(dates: readonly Read[]): DateStyle {
  let styles: DateStyle[] = [...DATE_STYLES];
  let witness = dates[0];
  for (const date of dates) {
    const left = styles.filter((style) => date.readings[style] !== undefined);
    if (left.length === 0) {
      throw new InputError(
        `${date.what} is ${quote(date.text)}, whose day, month and year are in another order ` +
          `than those of ${quote(witness.text)}. Write all dates alike, as in 2021-03-04.`,
      );
    }
    if (left.length < styles.length) witness = date;
    styles = left;
  }
  const ambiguous = dates.find(({ readings }) =>
    styles.some((style) => readings[style] !== readings[styles[0]]),
  );
  if (!ambiguous) return styles[0];
  const choices = styles.map(
    (style) => `${isoText(ambiguous.readings[style] as number)} (--dates ${style})`,
  );
  throw new InputError(
    `${ambiguous.what} is the ambiguous date ${quote(ambiguous.text)}, which may be ` +
      `${choices.join(" or ")}. Say which it is (${OPTION}).`,
  );
}

function parse(date: WrittenDate): Read {
  const read = { ...date, readings: readingsOf(date.text) };
  if (stylesOf(read).length > 0) return read;
  throw refusal(date.text, date.what, "a date that exists, such as 2021-03-04 or 4 March 2021");
}

/** The moment of each date in milliseconds, by its text. */
export function readDates(
  written: readonly WrittenDate[],
  asked: DateStyle | undefined,
  warnings: string[],
): Map<string, number> {
  const distinct = new Map<string, Read>();
  for (const date of written) if (!distinct.has(date.text)) distinct.set(date.text, parse(date));
  const dates = [...distinct.values()];
  if (asked !== "serial") checkSerials(dates.filter(isSerial), warnings);
  const spelt = dates.filter((date) => !isSerial(date));
  const style = asked && asked !== "serial" ? asked : inferStyle(spelt);
  const moments = dates.map((date): [string, number] => {
    const moment = date.readings[isSerial(date) ? "serial" : style];
    if (moment !== undefined) return [date.text, moment];
    throw refusal(date.text, date.what, `a date in the order ${style}, as the option says`);
  });
  return new Map(moments);
}
