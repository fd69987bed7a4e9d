// Checks the arguments of a formula's methods.
import { checkChoice, checkInteger, checkOptions, refusal } from "../base/checks.js";
import { InputError, quote } from "../base/errors.js";
import type { Side } from "./calculus/limit.js";

const HIGHEST_ORDER = 100;

export function checkName(name: unknown): string {
  if (typeof name === "string" && name !== "") return name;
  throw refusal(name, "A symbol's name", "text that is not empty");
}

export function entriesOf<Value>(values: Readonly<Record<string, Value>>): [string, Value][] {
  if (typeof values === "object" && values !== null && !Array.isArray(values)) {
    return Object.entries(values);
  }
  throw refusal(values, "The argument", "an object of values by symbol, such as { e: 0.9 }");
}

export function checkSide(options: { side?: Side }): Side | undefined {
  checkOptions(options, "limit", ["side"]);
  if (options.side === undefined) return undefined;
  return checkChoice<Side>(options.side, 'The option "side"', ["above", "below"]);
}

export function checkOrder(options: { order?: number }): number {
  checkOptions(options, "series", ["about", "order"]);
  return checkInteger(options.order ?? 6, "The order of a series", -HIGHEST_ORDER, HIGHEST_ORDER);
}

export function checkSolvable(
  name: string,
  symbols: readonly string[],
  range: { from?: number; to?: number },
): [number, number] {
  const other = symbols.find((symbol) => symbol !== name);
  if (other !== undefined) {
    throw new InputError(
      `Solving for ${quote(name)} gives numbers, but the symbol ${quote(other)} is left: substitute it first.`,
    );
  }
  checkOptions(range, "solve", ["from", "to"]);
  const { from = -Infinity, to = Infinity } = range;
  if (typeof from !== "number" || !(from < Infinity)) {
    throw refusal(from, 'The option "from"', "a number below Infinity");
  }
  if (typeof to !== "number" || !(to >= from) || to === -Infinity) {
    throw refusal(to, 'The option "to"', `a number that is at least "from", which is ${from}`);
  }
  return [from, to];
}
