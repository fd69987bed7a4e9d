import { writeName } from "../../base/tokens.js";
import type { Expression } from "./expression.js";
import {
  decimalText,
  displayedTerms,
  isAtom,
  isNegative,
  isSquareRoot,
  overAndUnder,
} from "./layout.js";

export interface TextStyle {
  readonly name?: (name: string) => string;
  /** Only fractions of integers and no `sqrt`: nerdamer rounds decimals and mishandles roots. */
  readonly plain?: boolean;
}

/** Plain text that `parseExpression` reads back. */
export function toText(root: Expression, { name = writeName, plain }: TextStyle = {}): string {
  const operand = (node: Expression): string => (isAtom(node) ? factor(node) : `(${terms(node)})`);

  function factor(node: Expression): string {
    if (node.kind === "symbol") return name(node.name);
    if (node.kind === "number") {
      if (node.denominator === 1n) return String(node.numerator);
      return (!plain && decimalText(node)) || `(${node.numerator}/${node.denominator})`;
    }
    if (node.kind === "exp" || node.kind === "log") return `${node.kind}(${terms(node.argument)})`;
    if (node.kind !== "power") return operand(node);
    if (isSquareRoot(node) && !plain) return `sqrt(${terms(node.base)})`;
    return `${operand(node.base)}^${operand(node.exponent)}`;
  }

  function unsigned(term: Expression): string {
    const [over, under] = overAndUnder(term).map((factors) => factors.map(factor));
    if (under.length === 0) return over.join("*");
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

  return terms(root);
}
