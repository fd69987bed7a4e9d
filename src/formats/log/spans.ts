// Lifetimes from dates: from installation to the failure, or else to the end of observation.
import { refusal } from "../../base/checks.js";
import { InputError, quote } from "../../base/errors.js";
import { formatCount } from "../../numeric/format.js";
import { lineError } from "../read/raw.js";
import { whatIs, type LogColumn } from "./columns.js";
import { isoText, MS_IN_AN_HOUR } from "./date-text.js";
import { readDates, type WrittenDate } from "./dates.js";
import { isDate, type FailureLogOptions } from "./options.js";
import { saysWorking } from "./outcomes.js";

export interface DateColumns {
  readonly installed: LogColumn;
  readonly failed?: LogColumn;
  readonly until?: LogColumn;
}

export interface Span {
  readonly hours: number;
  readonly failed: boolean;
}

/** The moments of one row. */
interface History {
  readonly line: number;
  readonly installed: number;
  readonly failed?: number;
  readonly until?: number;
}

const UNTIL = '--until (the option "until")';

export function hasDate(text: string | undefined): text is string {
  return text !== undefined && text !== "" && !saysWorking(text);
}

/** The rows' moments, and the end of observation that the options give. */
function readMoments(
  columns: DateColumns,
  options: FailureLogOptions,
  warnings: string[],
): [History[], number | undefined] {
  const { installed, failed, until } = columns;
  const present = [installed, failed, until].filter((column) => column !== undefined);
  const written: WrittenDate[] = installed.cells.flatMap((_, row) =>
    present
      .filter(({ cells }) => hasDate(cells[row].text))
      .map((column) => ({ text: column.cells[row].text, what: whatIs(column, column.cells[row]) })),
  );
  const moments = readDates(written, options.dates, warnings);
  const histories = installed.cells.map((cell, row) => {
    const momentIn = (column?: LogColumn): number | undefined =>
      column && moments.get(column.cells[row].text);
    const start = momentIn(installed);
    if (start === undefined) {
      throw refusal(cell.text || undefined, whatIs(installed, cell), "a date");
    }
    return { line: cell.line, installed: start, failed: momentIn(failed), until: momentIn(until) };
  });
  if (options.until === undefined || isDate(options.until)) {
    return [histories, options.until?.getTime()];
  }
  // It is read on its own, since how a user types it proves nothing about the file's dates.
  const end = { text: options.until, what: "The end of observation" };
  return [histories, readDates([end], options.dates, warnings).get(end.text)];
}

function spanOf(history: History, hasFailed: boolean, end: number | undefined): [number, number] {
  const { line, installed, failed, until } = history;
  const last = hasFailed ? (failed ?? until) : (until ?? end);
  if (last === undefined) {
    throw lineError(
      line,
      hasFailed
        ? "The device is marked as failed, but has no date of failure."
        : "The device has not failed, and nothing says until when it was observed. Give that " +
            `date with ${UNTIL}, or in a column "observed until".`,
    );
  }
  const isOwn = hasFailed || until !== undefined;
  if (last >= installed || !isOwn) return [installed, last];
  throw lineError(
    line,
    `The device ${hasFailed ? "failed" : "was last seen"} on ${isoText(last)}, before it was ` +
      `installed on ${isoText(installed)}.`,
  );
}

/**
 * A span for each row, or undefined for a device that was installed after the end of observation.
 * `outcomes` says which failed, if a column does.
 */
export function readSpans(
  columns: DateColumns,
  outcomes: readonly boolean[] | undefined,
  options: FailureLogOptions,
  warnings: string[],
): (Span | undefined)[] {
  if (!columns.failed && !outcomes) {
    throw new InputError(
      `Beside ${quote(columns.installed.name)}, no column says which devices failed, or when. ` +
        'Name it with --column failed=NAME (the option "columns").',
    );
  }
  const [histories, end] = readMoments(columns, options, warnings);
  const late: number[] = [];
  const spans = histories.map((history, row): Span | undefined => {
    const failed = outcomes?.[row] ?? history.failed !== undefined;
    // Where the user has chosen the failures that count, another one ends the observation.
    const isOtherFailure = !failed && history.failed !== undefined;
    if (isOtherFailure && options.failedValue === undefined) {
      throw lineError(
        history.line,
        "The device has a date of failure, but is marked as working. To go by the dates alone, " +
          'give --column status= (the option "columns").',
      );
    }
    const watched = isOtherFailure ? { ...history, until: history.failed } : history;
    const [first, last] = spanOf(watched, failed, end);
    if (end === undefined || (last <= end && first <= end)) {
      return { hours: (last - first) / MS_IN_AN_HOUR, failed };
    }
    late.push(history.line);
    return first > end ? undefined : { hours: (end - first) / MS_IN_AN_HOUR, failed: false };
  });
  if (late.length > 0) {
    warnings.push(
      `Left out what happened after ${isoText(end as number)}, the end of observation, in ` +
        `${formatCount(late.length, "row")} from line ${late[0]}.`,
    );
  }
  return spans;
}
