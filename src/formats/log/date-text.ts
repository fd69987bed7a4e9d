// Every moment that the text of one date could mean, in milliseconds from 1970.
import { DAY_ZERO } from "../workbook/cell-formats.js";
import type { DateStyle } from "./options.js";

export const MS_IN_AN_HOUR = 3_600_000;

/** A date's moment under each style in which it is valid. One that has a single form is the same under all. */
export type Readings = Partial<Record<DateStyle, number>>;

const MONTHS =
  "january february march april may june july august september october november december".split(
    " ",
  );
const LONGEST_DATE = 80;
const WEEKDAY = /^(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,? /;
const CLOCK =
  /(?:t|,? )(\d{1,2}):(\d\d)(?::(\d\d(?:[.,]\d+)?))? ?([ap]m)? ?(?:z|utc|gmt)?(?:([+-])(\d\d):?(\d\d)?)?$/;
/** As in POSIX, a year of two digits from this one on is in the twentieth century. */
const FIRST_SHORT_YEAR = 69;

function dayOf(year: string, month: string, day: string): number | undefined {
  if (!/^(?:\d\d|[12]\d{3})$/.test(year) || month.length > 2 || day.length > 2) return undefined;
  const century = Number(year) < FIRST_SHORT_YEAR ? 2000 : 1900;
  const fullYear = Number(year) + (year.length === 2 ? century : 0);
  const moment = new Date(Date.UTC(fullYear, Number(month) - 1, Number(day)));
  const exists = moment.getUTCMonth() === Number(month) - 1 && moment.getUTCDate() === Number(day);
  return exists ? moment.getTime() : undefined;
}

/** The milliseconds from midnight in UTC, which a time without a zone is taken to be in. */
function timeOfDay(clock: RegExpExecArray): number | undefined {
  const [, hour, minute, second = "0", half, sign, zoneHour = "0", zoneMinute = "0"] = clock;
  const seconds = Number(second.replace(",", "."));
  if (Number(hour) > (half ? 12 : 24) || Number(minute) > 59 || seconds >= 61) return undefined;
  const afternoon = half === "pm" ? 12 : 0;
  const hours = half ? (Number(hour) % 12) + afternoon : Number(hour);
  const zone = (sign === "-" ? -1 : 1) * (60 * Number(zoneHour) + Number(zoneMinute));
  return 1000 * (60 * (60 * hours + Number(minute) - zone) + seconds);
}

function inEveryStyle(moment: number | undefined): Readings {
  return { dmy: moment, mdy: moment, ymd: moment, serial: moment };
}

/** "3 March 2021", "Mar 3rd, 2021", "2021-Mar-03", and "03-Mar-21" with the day first, as in a spreadsheet. */
function withMonthName(parts: readonly string[], at: number): Readings {
  const month = MONTHS.findIndex((name) => parts[at].length > 2 && name.startsWith(parts[at])) + 1;
  const [first, last] = parts.filter((_, position) => position !== at);
  const [year, day] = first.length === 4 ? [first, last] : [last, first];
  return inEveryStyle(dayOf(year, String(month), day));
}

function daysOf(text: string): Readings {
  const compact = /^((?:19|20)\d\d)(\d\d)(\d\d)$/.exec(text)?.slice(1);
  const parts = compact ?? text.replace(/(?<=\d)(?:st|nd|rd|th)\b|\.$/g, "").split(/[-/., ]+/);
  if (parts.length !== 3) return {};
  const named = parts.findIndex((part) => /^[a-z]+$/.test(part));
  if (!parts.every((part, at) => at === named || /^\d+$/.test(part))) return {};
  if (named >= 0) return withMonthName(parts, named);
  const [a, b, c] = parts;
  if (a.length === 4) return inEveryStyle(dayOf(a, b, c));
  return { dmy: dayOf(c, b, a), mdy: dayOf(c, a, b), ymd: dayOf(a, b, c) };
}

export function readingsOf(cell: string): Readings {
  if (cell.length > LONGEST_DATE) return {};
  const text = cell
    .normalize("NFKC")
    .toLowerCase()
    .replace(/[‐-―−]/g, "-")
    .replace(/\s+/g, " ")
    .trim()
    .replace(WEEKDAY, "");
  if (/^\d{1,6}(?:[.,]\d+)?$/.test(text)) {
    const seconds = Math.round(Number(text.replace(",", ".")) * 86_400);
    return { serial: DAY_ZERO.usual + 1000 * seconds };
  }
  const clock = CLOCK.exec(text);
  const time = clock ? timeOfDay(clock) : 0;
  if (time === undefined) return {};
  const days = Object.entries(daysOf(text.slice(0, clock?.index)));
  return Object.fromEntries(
    days.flatMap(([style, day]) => (day === undefined ? [] : [[style, day + time]])),
  );
}

/** "2021-03-04", with the time of day if there is one. */
export function isoText(moment: number): string {
  return new Date(moment).toISOString().replace(/(?:T00:00:00)?\.\d+Z$/, "");
}
