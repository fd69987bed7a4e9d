// Finds the columns that a user names in the option "columns".
import { InputError, quote } from "../../base/errors.js";
import { suggestNearest } from "../../base/suggest.js";
import { squash } from "../../network/attributes/names.js";

/** The position of a column that the user gave by name or by number, or -1. */
export function findColumn(names: readonly string[], wanted: string | number): number {
  if (typeof wanted === "string") {
    if (names.includes(wanted)) return names.indexOf(wanted);
    if (!/^\d+$/.test(wanted)) return names.map(squash).indexOf(squash(wanted) || wanted);
  }
  return Number(wanted) >= 1 && Number(wanted) <= names.length ? Number(wanted) - 1 : -1;
}

export function missingColumn(
  key: string,
  wanted: string | number,
  names: readonly string[],
): InputError {
  const hint = /^\d+$/.test(String(wanted)) ? "" : suggestNearest(String(wanted), names);
  return new InputError(`There is no column ${quote(wanted)} to read as ${key}.${hint}`);
}
