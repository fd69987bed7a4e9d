// Objects of nerdamer and of mathjs as expressions.
import { InputError, quote } from "../../base/errors.js";
import {
  difference,
  exp,
  log,
  negate,
  power,
  product,
  quotient,
  sum,
  symbol,
} from "../expression/build.js";
import type { Expression } from "../expression/expression.js";
import { FUNCTIONS, parseExpression, type Functions } from "../expression/parse.js";
import { fromDecimal, fromNumber, HALF, ONE, rational } from "../expression/rational.js";
import { binomial, gamma } from "../expression/special.js";
import { nameFromNerdamer, type NerdamerExport } from "./export.js";
import type { MathjsNode, NerdamerExpression } from "./object-types.js";

const TWO = rational(2n);

const FOREIGN_FUNCTIONS: Functions = new Map([
  ...FUNCTIONS,
  ["abs", (x: Expression) => power(power(x, TWO), HALF)],
  ["factorial", (x: Expression) => gamma(sum([x, ONE]))],
  ["fact", (x: Expression) => gamma(sum([x, ONE]))],
  ["combinations", binomial],
  ["log10", (x: Expression) => quotient(log(x), log(rational(10n)))],
  ["pow", power],
]);

const OPERATORS = new Map<string, (inputs: Expression[]) => Expression>([
  ["add", sum],
  ["multiply", product],
  ["subtract", ([a, b]) => difference(a, b)],
  ["divide", ([a, b]) => quotient(a, b)],
  ["unaryMinus", ([a]) => negate(a)],
  ["unaryPlus", ([a]) => a],
]);

function cannotHold(text: string, library: string): InputError {
  return new InputError(
    `The expression of ${library} has ${quote(text)}, which no formula can hold: formulas are ` +
      "real, and made of powers, exp, log and gamma.",
  );
}

function nerdamerMeaning(variable: string): Expression {
  if (variable === "e" || variable === "E") return exp(ONE);
  if (variable === "pi") return power(gamma(HALF), TWO);
  if (variable === "i" || variable === "Infinity") throw cannotHold(variable, "nerdamer");
  return symbol(nameFromNerdamer(variable));
}

function fromConstant(value: unknown): Expression {
  if (value === Math.E) return exp(ONE);
  if (Number.isFinite(value)) return fromNumber(value as number);
  if (typeof value === "bigint") return rational(value);
  const { isFraction, isBigNumber, s, n, d } = Object(value);
  if (isFraction) return rational(BigInt(s) * BigInt(n), BigInt(d));
  if (isBigNumber && /\d/.test(String(value))) return fromDecimal(String(value));
  throw cannotHold(String(value), "mathjs");
}

function fromMathjs(node: MathjsNode): Expression {
  if (node.isParenthesisNode) return fromMathjs(node.content);
  if (node.isConstantNode) return fromConstant(node.value);
  if (node.isSymbolNode) return node.isEuler ? exp(ONE) : symbol(node.name);
  if (!node.isOperatorNode && !node.isFunctionNode) throw cannotHold(String(node), "mathjs");
  const name: string = node.isOperatorNode ? node.fn : node.name;
  const inputs: Expression[] = node.args.map(fromMathjs);
  const operator = OPERATORS.get(name);
  if (operator) return operator(inputs);
  if (name === "log" && inputs.length === 2) return quotient(log(inputs[0]), log(inputs[1]));
  // The sum of mathjs adds up its arguments, and has no index.
  if (name === "sum") return sum(inputs);
  const apply = FOREIGN_FUNCTIONS.get(name);
  if (apply?.length !== inputs.length) throw cannotHold(String(node), "mathjs");
  return apply(...inputs);
}

function isNerdamer(value: unknown): value is NerdamerExpression {
  const { text, symbol, variables } = Object(value);
  return typeof text === "function" && typeof variables === "function" && symbol !== undefined;
}

/** The expression of an object of nerdamer or mathjs. Undefined for any other value. */
export function fromLibrary(value: unknown): Expression | undefined {
  if (typeof value !== "object" || value === null) return undefined;
  if ((value as MathjsNode).isNode === true) return fromMathjs(value as MathjsNode);
  const found = [value, (value as NerdamerExport).expression].find(isNerdamer);
  return found && parseExpression(found.text("fractions"), nerdamerMeaning, FOREIGN_FUNCTIONS);
}
