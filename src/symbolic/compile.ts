import { refusal } from "../base/checks.js";
import { InputError, LimitError, quote } from "../base/errors.js";
import { checkName } from "./arguments.js";
import { evaluator } from "./expression/evaluate.js";
import { symbolsOf, type Expression } from "./expression/expression.js";
import { MOST_DIGITS } from "./expression/precise.js";
import { toText } from "./expression/text.js";

/** An expression as a function of these symbols, or of its own, which checks its values and its result. */
export function compile(
  tree: Expression,
  symbols: readonly string[],
): (...values: number[]) => number {
  const names = symbols.length > 0 ? symbols.map(checkName) : symbolsOf(tree);
  const missing = symbolsOf(tree).find((name) => !names.includes(name));
  if (missing !== undefined) {
    throw new InputError(`The symbol ${quote(missing)} is left: list it, or substitute it first.`);
  }
  const twice = names.find((name, at) => names.indexOf(name) !== at);
  if (twice !== undefined) throw new InputError(`The symbol ${quote(twice)} is listed twice.`);
  const run = evaluator(tree, names);
  return (...given) => {
    const values = names.map((name, at) => {
      if (typeof given[at] === "number" && !Number.isNaN(given[at])) return given[at];
      throw refusal(given[at], `The value of ${quote(name)}`, "a number");
    });
    const result = run(values);
    if (result !== undefined && !Number.isNaN(result)) return result;
    const where = names.map((name, at) => `${at === 0 ? " at" : ","} ${name} = ${values[at]}`);
    const subject = `The formula ${quote(toText(tree))}`;
    if (result !== undefined) throw new InputError(`${subject} is undefined${where.join("")}.`);
    throw new LimitError(
      `${subject} runs out of precision${where.join("")}: the limit of ${MOST_DIGITS} digits ` +
        "is too few to tell its value, or whether it has one.",
    );
  };
}
