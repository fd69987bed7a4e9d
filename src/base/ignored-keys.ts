// Released programs may pass objects that carry keys of their own, so those only earn a warning.
// A key that is plainly one of ours, misspelt, has never worked and is refused.
import { distance } from "fastest-levenshtein";
import { InputError, quote } from "./errors.js";

const MOST_CONSOLE_WARNINGS = 10;
const printed = new Set<string>();

function isMisspelling(key: string, known: string): boolean {
  const lower = key.toLowerCase();
  const isShuffled = [...lower].sort().join() === [...known].sort().join();
  return isShuffled || distance(lower, known) <= 1;
}

/** A warning for each key that is not `known`. `what` names the object: "The edge reliability". */
export function ignoredKeys(given: object, what: string, known: readonly string[]): string[] {
  const values = given as Record<string, unknown>;
  const unknown = Object.keys(given).filter(
    (key) => !known.includes(key) && values[key] !== undefined,
  );
  return unknown.map((key) => {
    const meant = known.find((name) => values[name] === undefined && isMisspelling(key, name));
    if (meant) {
      throw new InputError(`${what} has the unknown key ${quote(key)}. Write ${quote(meant)}.`);
    }
    return `${what} has the key ${quote(key)}, which is ignored. Its keys are ${known.map(quote).join(", ")}.`;
  });
}

/** Prints a warning that has no result to carry it. A loop must not flood the console. */
export function warnOnConsole(warning: string): void {
  if (printed.has(warning) || printed.size === MOST_CONSOLE_WARNINGS) return;
  printed.add(warning);
  console.warn(`Warning: ${warning}`);
}

/** A warning for each of these options that was given, although it has no effect. */
export function idleOptions<Options>(
  options: Options,
  names: readonly (keyof Options & string)[],
  why: string,
): string[] {
  return names
    .filter((name) => options[name] !== undefined)
    .map((name) => `The option "${name}" has no effect: ${why}.`);
}
