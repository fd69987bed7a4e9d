// Reads which devices failed, from a column of words such as "failed" or of yes and no.
import { refusal } from "../../base/checks.js";
import { InputError, quote } from "../../base/errors.js";
import { whatIs, type LogColumn } from "./columns.js";
import { senseOf } from "./headings.js";
import type { FailureLogOptions } from "./options.js";

const FAILED = /^(?:fail(?:ed|ure)?|fault[y]?|broken|dead|died|down|defect(?:ive)?|cut|event)$/;
const WORKING =
  /^(?:(?:still )?(?:working|running|alive|in service|in use)|(?:right[ -])?censored|suspen(?:ded|sion)|surviv(?:ed|or|ing)|ok(?:ay)?|up|good|active|operational|operating|ongoing|not failed|no failure|s|c)$/;
/** In English, Dutch, German, French, Spanish and Italian, as spreadsheets write them. */
const YES = /^(?:1|yes|y|true|t|x|✓|✔|ja|j|waar|wahr|oui|vrai|s[iíì]|verdadero|vero)$/;
const NO = /^(?:0|no|n|false|nee|onwaar|nein|falsch|non|faux|falso)$/;

const TICK = /^[x✓✔]$/;

const SETTLE = 'Say which entry marks a failure with --failed-value (the option "failedValue").';

function folded(text: string | number): string {
  const word = String(text).trim().toLowerCase().replace(/\s+/g, " ");
  return word.replace(/^(\d+)[.,]0+$/, "$1");
}

function listed(words: readonly string[]): string {
  return words.slice(0, 6).map(quote).join(", ") + (words.length > 6 ? " and more" : "");
}

export function saysWorking(text: string): boolean {
  return WORKING.test(folded(text));
}

function isMark(word: string): boolean {
  return word === "f" || [FAILED, WORKING, YES, NO].some((words) => words.test(word));
}

/** Whether a column holds such words and nothing else, and more than one of them. */
export function holdsOutcomes({ cells }: LogColumn): boolean {
  const words = new Set(cells.map(({ text }) => folded(text)));
  return words.size > 1 && [...words].every((word) => word === "" || isMark(word));
}

function byValue(
  { name }: LogColumn,
  words: readonly string[],
  failedValue: NonNullable<FailureLogOptions["failedValue"]>,
  warnings: string[],
): boolean[] {
  const marks = [failedValue].flat().map(folded);
  const found = [...new Set(words)];
  const absent = marks.find((mark) => !found.includes(mark));
  if (absent !== undefined) {
    throw new InputError(
      `The failed value ${quote(absent)} is not in the column ${quote(name)}, which holds ` +
        `${listed(found)}.`,
    );
  }
  const others = found.filter((word) => !marks.includes(word));
  if (others.length > 1) {
    warnings.push(`Under ${quote(name)}, took ${listed(others)} for devices that did not fail.`);
  }
  return words.map((word) => marks.includes(word));
}

/** Whether a yes is a failure. A heading that leaves room for doubt earns a warning or a refusal. */
function yesMeansFailed({ name }: LogColumn, words: Set<string>, warnings: string[]): boolean {
  const sense = senseOf(name);
  const yes = [...words].find((word) => YES.test(word)) ?? "1";
  const no = [...words].find((word) => NO.test(word)) ?? "0";
  if (sense === "unsettled") {
    throw new InputError(
      `Under ${quote(name)}, ${quote(yes)} may mark a failure or a device that still worked: ` +
        `programs differ. ${SETTLE}`,
    );
  }
  if (sense === "failed") return true;
  const [failed, working] = sense === "survived" ? [no, yes] : [yes, no];
  warnings.push(
    `Under ${quote(name)}, took ${quote(failed)} for a failure and ${quote(working)} for a ` +
      `device that still worked. --failed-value (the option "failedValue") confirms or reverses that.`,
  );
  return sense === "neutral";
}

/** For each row, whether the device failed. */
export function readOutcomes(
  column: LogColumn,
  { failedValue }: FailureLogOptions,
  warnings: string[],
): boolean[] {
  const written = column.cells.map(({ text }) => folded(text));
  if (failedValue !== undefined) return byValue(column, written, failedValue, warnings);
  // "F" is false beside "T", and a failure beside "S" for a suspension.
  const spelt = new Map<string, string>();
  if (written.includes("t")) spelt.set("f", "false");
  else if (written.some((word) => WORKING.test(word))) spelt.set("f", "failed");
  // Where rows are only ticked, a row without a tick is a no.
  const filled = written.filter((word) => word !== "");
  if (filled.length > 0 && filled.every((word) => TICK.test(word))) spelt.set("", "no");
  const words = written.map((word) => spelt.get(word) ?? word);

  const unknown = words.findIndex((word) => word === "f" || !isMark(word));
  if (unknown >= 0) {
    const cell = column.cells[unknown];
    const rule = "1 or 0, yes or no, or a word such as failed or working";
    const { message } = refusal(cell.text || undefined, whatIs(column, cell), rule);
    throw new InputError(`${message} ${SETTLE}`);
  }
  const answers = new Set(words.filter((word) => YES.test(word) || NO.test(word)));
  const yesFails = answers.size > 0 && yesMeansFailed(column, answers, warnings);
  return words.map((word) => (answers.has(word) ? YES.test(word) === yesFails : FAILED.test(word)));
}
