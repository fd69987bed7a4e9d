// Turns a log's columns into lifetimes: from ages, or from dates.
import { InputError, outcomeOf, quote } from "../../base/errors.js";
import { lineError } from "../read/raw.js";
import type { Grid } from "../table/table.js";
import { findLogColumns, type LogColumn, type LogColumns } from "./columns.js";
import { readingsOf } from "./date-text.js";
import { FailureLog, type LogRow } from "./failure-log.js";
import { namesDevices, senseOf, unitInHeading } from "./headings.js";
import { readAges, readCounts, type Ages } from "./numbers.js";
import type { FailureLogOptions } from "./options.js";
import { holdsOutcomes, readOutcomes } from "./outcomes.js";
import { hasDate, readSpans } from "./spans.js";
import { checkTimeUnit, convertTime, type TimeUnit } from "./units.js";

interface Lifetimes {
  /** There is one for each row of the file, or undefined for a row that is left out. */
  readonly rows: readonly (LogRow | undefined)[];
  readonly timeUnit: TimeUnit | null;
  readonly read: readonly (LogColumn | undefined)[];
}

interface Reading {
  readonly columns: LogColumns;
  readonly options: FailureLogOptions;
  readonly grid: Grid;
  readonly warnings: string[];
}

const COLUMNS_OPTION = '(the option "columns")';

function warnIfGiven(options: object, keys: string[], reason: string, warnings: string[]): void {
  for (const [key, value] of Object.entries(options)) {
    if (value === undefined || !keys.includes(key)) continue;
    warnings.push(`The option "${key}" has no effect: ${reason}.`);
  }
}

/** A column "failed" holds dates or marks. Without any entry it is one of dates that have not come. */
function holdsDates({ cells }: LogColumn): boolean {
  const isDate = (text: string): boolean =>
    text.length > 3 && /\d\d/.test(text) && Object.keys(readingsOf(text)).length > 0;
  return cells.some(({ text }) => isDate(text)) || cells.every(({ text }) => text === "");
}

/** The one column that says which devices failed. A second would be left unread, so it is mentioned. */
function chooseMarks(
  failed: LogColumn | undefined,
  { columns: { status }, options, warnings }: Reading,
): LogColumn | undefined {
  if (!failed || !status) return failed ?? status;
  const isStatusAsked = options.columns?.status && !options.columns.failed;
  const [read, unread] = isStatusAsked ? [status, failed] : [failed, status];
  warnings.push(
    `Read which devices failed from ${quote(read.name)}, and left ${quote(unread.name)} unread.`,
  );
  return read;
}

/** A log of outages may list a repaired device again, whose second life did not start at installation. */
function warnOfRepeats(installed: LogColumn, { columns, warnings }: Reading): void {
  const devices = columns.others.find(({ name }) => namesDevices(name));
  const seen = new Set<string>();
  for (const [row, { text, line }] of devices?.cells.entries() ?? []) {
    const key = JSON.stringify([text, installed.cells[row].text]);
    if (text !== "" && seen.has(key)) {
      warnings.push(
        `Line ${line} has ${quote(text)} again with the same date of installation, and counts as ` +
          "another device. If it was repaired, give the date of the repair as its installation.",
      );
      return;
    }
    seen.add(key);
  }
}

function fromDates(installed: LogColumn, reading: Reading): Lifetimes {
  const { columns, options, warnings } = reading;
  const failed = columns.failed && holdsDates(columns.failed) ? columns.failed : undefined;
  let marks = chooseMarks(failed ? undefined : columns.failed, reading);
  if (failed && marks && options.failedValue === undefined) {
    // The dates tell which failed. A status in words of its own, such as "closed", adds nothing.
    const column = marks;
    if (outcomeOf(() => readOutcomes(column, options, [])) instanceof InputError) marks = undefined;
  }
  if (!marks) warnIfGiven(options, ["failedValue"], "the dates say which failed", warnings);
  if (columns.time) {
    warnings.push(
      `Took the lifetimes from the dates, and left ${quote(columns.time.name)} unread. To read ` +
        `that column instead, give --column installed= ${COLUMNS_OPTION}.`,
    );
  }
  warnOfRepeats(installed, reading);
  const outcomes = marks && readOutcomes(marks, options, warnings);
  const spans = readSpans({ installed, failed, until: columns.until }, outcomes, options, warnings);
  const timeUnit = checkTimeUnit(options.timeUnit ?? "hour");
  const rows = spans.map(
    (span) => span && { time: convertTime(span.hours, "hour", timeUnit), failed: span.failed },
  );
  return { rows, timeUnit, read: [installed, failed, columns.until, marks] };
}

/** Without a column of marks, every age is a failure unless it ends in a plus. */
function outcomesWithoutMarks(ages: Ages, { columns, options, warnings }: Reading): boolean[] {
  warnIfGiven(options, ["failedValue"], "no column says which devices failed", warnings);
  const isSettled = options.columns?.failed === null || ages.areOpen.includes(true);
  const likely = columns.others.find(holdsOutcomes);
  if (!isSettled && likely) {
    throw new InputError(
      `The column ${quote(likely.name)} may say which devices failed. If so, name it with ` +
        `--column failed=NAME. If all failed, give --column failed= ${COLUMNS_OPTION}.`,
    );
  }
  if (!isSettled) {
    warnings.push(
      'No column "failed" says which devices still work, so every time is taken for a failure.',
    );
  }
  return ages.areOpen.map((isOpen) => !isOpen);
}

/** Beside an age, a date of failure only says that the device failed. */
function outcomesBesideAges(marks: LogColumn, { options, warnings }: Reading): boolean[] {
  const entries = marks.cells.map(({ text }) => text).filter(hasDate);
  const isSpelt = (text: string): boolean =>
    Object.keys(readingsOf(text)).some((style) => style !== "serial");
  const areDates = senseOf(marks.name) === "failed" && entries.length > 0 && entries.every(isSpelt);
  if (areDates) return marks.cells.map(({ text }) => hasDate(text));
  return readOutcomes(marks, options, warnings);
}

function fromAges(time: LogColumn, failed: LogColumn | undefined, reading: Reading): Lifetimes {
  const { options, grid, warnings } = reading;
  warnIfGiven(options, ["until", "dates"], "the log gives ages, not dates", warnings);
  const ages = readAges(time, grid, options, warnings);
  const marks = chooseMarks(failed, reading);
  const outcomes = marks ? outcomesBesideAges(marks, reading) : outcomesWithoutMarks(ages, reading);
  const rows = ages.times.map((age, row) => {
    if (!(outcomes[row] && ages.areOpen[row])) return { time: age, failed: outcomes[row] };
    const { line, text } = time.cells[row];
    throw lineError(
      line,
      `${quote(text)} is a device that still worked, but it is marked as failed.`,
    );
  });
  return { rows, timeUnit: ages.timeUnit, read: [time, marks] };
}

function lifetimesOf(reading: Reading): Lifetimes {
  const { time, installed, failed, until, status, others } = reading.columns;
  const hasEnds = until !== undefined || (failed !== undefined && holdsDates(failed));
  const isTimeAsked = Boolean(reading.options.columns?.time);
  if (installed && (!time || (hasEnds && !isTimeAsked))) return fromDates(installed, reading);
  if (time) return fromAges(time, failed, reading);
  if (failed && (/time/i.test(failed.name) || unitInHeading(failed.name))) {
    return fromAges(failed, undefined, reading);
  }
  const names = [failed, until, status, ...others].flatMap((column) => column?.name ?? []);
  throw new InputError(
    'Found no column "time" of lifetimes, and no column "installed" of dates, among ' +
      `${names.slice(0, 12).map(quote).join(", ")}. Name them by heading or number, as in ` +
      `--column time=1 --column failed=2 ${COLUMNS_OPTION}.`,
  );
}

export function interpretLog(
  grid: Grid,
  options: FailureLogOptions,
  earlier: readonly string[],
): FailureLog {
  const warnings = [...earlier];
  const columns = findLogColumns(grid, options, warnings);
  const { rows, timeUnit, read } = lifetimesOf({ columns, options, grid, warnings });
  const counts = columns.count && readCounts(columns.count, grid, options, warnings);
  const counted = rows.flatMap((row, at) => {
    if (!row) return [];
    return counts ? { ...row, count: counts[at] } : row;
  });
  const columnsRead = [...read, columns.count].flatMap((column) => column?.name ?? []);
  return new FailureLog(counted, { timeUnit, columnsRead, warnings });
}
