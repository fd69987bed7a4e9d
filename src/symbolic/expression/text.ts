import { writeName } from "../../base/tokens.js";
import { childrenOf, type Expression } from "./expression.js";
import {
  decimalText,
  displayedTerms,
  isAtom,
  isNegative,
  isSquareRoot,
  overAndUnder,
  printUpward,
  remembering,
} from "./layout.js";

export interface TextStyle {
  readonly name?: (name: string) => string;
  /** Only fractions of integers and no `sqrt`: nerdamer rounds decimals and mishandles roots. */
  readonly plain?: boolean;
  /** How to write the running index of a sum. By default as `name` does. */
  readonly index?: (name: string) => string;
  /** How to write a function of `parseExpression`, given its name and its arguments' text. */
  readonly call?: (name: string, inputs: readonly string[]) => string;
  /** How to write a quotient of two whole numbers. */
  readonly fraction?: (top: string, bottom: string) => string;
  /** The sign for a power. */
  readonly raised?: string;
}

export function writeCall(name: string, inputs: readonly string[]): string {
  return `${name}(${inputs.join(", ")})`;
}

/** Plain text that `parseExpression` reads back. */
export function toText(root: Expression, style: TextStyle = {}): string {
  const { name = writeName, index = name, call = writeCall, raised = "^", plain, fraction } = style;
  const operand = (node: Expression): string => (isAtom(node) ? factor(node) : `(${terms(node)})`);

  const factor = remembering(newFactor);

  function newFactor(node: Expression): string {
    if (node.kind === "symbol") return name(node.name);
    if (node.kind === "number") {
      if (node.denominator === 1n) return String(node.numerator);
      if (fraction) return fraction(String(node.numerator), String(node.denominator));
      return (!plain && decimalText(node)) || `(${node.numerator}/${node.denominator})`;
    }
    if (node.kind === "index") return index(node.name);
    if (node.kind === "sum" || node.kind === "product") return operand(node);
    if (node.kind === "finiteSum") {
      return call("sum", [terms(node.term), index(node.index), terms(node.from), terms(node.to)]);
    }
    if (node.kind !== "power") return call(node.kind, childrenOf(node).map(terms));
    if (isSquareRoot(node) && !plain) return call("sqrt", [terms(node.base)]);
    return `${operand(node.base)}${raised}${operand(node.exponent)}`;
  }

  function unsigned(term: Expression): string {
    const [over, under] = overAndUnder(term).map((factors) => factors.map(factor));
    if (under.length === 0) return over.join("*");
    if (fraction && term.kind === "number") return fraction(over[0], under[0]);
    return `${over.join("*")}/${under.length === 1 ? under[0] : `(${under.join("*")})`}`;
  }

  function terms(node: Expression): string {
    const sign = (term: Expression, at: number): string => {
      if (at === 0) return isNegative(term) ? "-" : "";
      return isNegative(term) ? " - " : " + ";
    };
    return displayedTerms(node)
      .map((term, at) => sign(term, at) + unsigned(term))
      .join("");
  }

  printUpward(root, factor);
  return terms(root);
}
