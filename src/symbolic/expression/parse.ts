import { InputError, quote } from "../../base/errors.js";
import { Tokens } from "../../base/tokens.js";
import { exp, log, negate, power, product, sum, symbol } from "./build.js";
import type { Expression } from "./expression.js";
import { fromDecimal, HALF, MINUS_ONE } from "./rational.js";
import { finiteSum } from "./rebuild.js";
import { binomial, gamma, ifPositive } from "./special.js";

/** A function takes as many arguments as it declares. */
export type Functions = ReadonlyMap<string, (...inputs: Expression[]) => Expression>;

function sumOver(
  term: Expression,
  index: Expression,
  from: Expression,
  to: Expression,
): Expression {
  if (index.kind === "symbol") return finiteSum(index.name, term, from, to);
  throw new InputError("The second argument of sum must be a name, as in sum(i^2, i, 1, N).");
}

export const FUNCTIONS: Functions = new Map<string, (...inputs: Expression[]) => Expression>([
  ["exp", exp],
  ["log", log],
  ["ln", log],
  ["sqrt", (argument) => power(argument, HALF)],
  ["gamma", gamma],
  ["binomial", binomial],
  ["sum", sumOver],
  ["ifPositive", ifPositive],
]);

const ADVICE = '. Write * between factors, and put quotes around a name such as "Den Haag"';

/** Reads + − * / ^, brackets, numbers, names and the functions above. No name is a constant: `meaning` gives each its tree. */
export function parseExpression(
  text: string,
  meaning: (name: string) => Expression = symbol,
  functions: Functions = FUNCTIONS,
): Expression {
  const tokens = new Tokens(text, "formula");

  function terms(): Expression {
    const found = [factors()];
    for (;;) {
      if (tokens.accept("+")) found.push(factors());
      else if (tokens.accept("-", "−")) found.push(negate(factors()));
      else return sum(found);
    }
  }

  function factors(): Expression {
    const found = [signed()];
    for (;;) {
      if (tokens.accept("*", "·", "×")) found.push(signed());
      else if (tokens.accept("/")) found.push(power(signed(), MINUS_ONE));
      else return product(found);
    }
  }

  function signed(): Expression {
    return tokens.nested(() => {
      if (tokens.accept("-", "−")) return negate(signed());
      if (tokens.accept("+")) return signed();
      const base = atom();
      return tokens.accept("^", "**") ? power(base, signed()) : base;
    });
  }

  function bracketed(): Expression {
    const inside = terms();
    if (!tokens.accept(")")) throw tokens.expected('an operator or ")"', ADVICE);
    return inside;
  }

  function inputs(name: string, count: number): Expression[] {
    const found: Expression[] = [];
    while (found.length + 1 < count) {
      found.push(terms());
      if (!tokens.accept(",")) throw tokens.expected(`"," since ${name} takes ${count} arguments`);
    }
    return [...found, bracketed()];
  }

  function atom(): Expression {
    if (tokens.accept("(")) return bracketed();
    const token = tokens.next;
    if (token.kind === "sign" || token.kind === "end") {
      throw tokens.expected('a number, a name or "("');
    }
    tokens.take();
    if (token.kind === "number") return fromDecimal(token.text);
    if (token.kind === "quoted" || !tokens.accept("(")) return meaning(token.text);
    const apply = functions.get(token.text);
    if (apply) return apply(...inputs(token.text, apply.length));
    const known = `The functions are ${[...FUNCTIONS.keys()].join(", ")}; for a product, write *`;
    throw tokens.error(`there is no function ${quote(token.text)}. ${known}`, token);
  }

  const whole = terms();
  if (tokens.next.kind !== "end") throw tokens.expected("an operator", ADVICE);
  return whole;
}
