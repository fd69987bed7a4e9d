// Makes a tree again from other leaves, and makes and unfolds finite sums, which needs just that.
import { refusal } from "../../base/checks.js";
import { LimitError } from "../../base/errors.js";
import { limitWork, type Spend } from "../../base/work.js";
import { exp, log, power, product, sum, symbol } from "./build.js";
import {
  childrenOf,
  foldExpression,
  holdsKind,
  nodesOf,
  sizeOf,
  symbolsOf,
  type Expression,
  type FiniteSum,
} from "./expression.js";
import { rational, toNumber, wholeValue, ZERO } from "./rational.js";
import { binomial, gamma, ifPositive, spelledBinomial } from "./special.js";

/** A sum with numbers for limits is written out if that gives at most this many nodes. */
const SHORT_SUM = 600;
const MOST_UNFOLDED_TERMS = 2000;
const UNARY = { exp, log, gamma, ifPositive };

/** A node of the same kind with other children. */
export function rebuild(node: Expression, children: readonly Expression[]): Expression {
  const [first, second, third] = children;
  switch (node.kind) {
    case "number":
    case "symbol":
    case "index":
      return node;
    case "sum":
      return sum(children);
    case "product":
      return product(children);
    case "power":
      return power(first, second);
    case "binomial":
      return binomial(first, second);
    case "finiteSum":
      return boundSum(node.index, first, second, third);
    default:
      return UNARY[node.kind](first);
  }
}

/** Replaces symbols, all at once. */
export function substitute(root: Expression, values: ReadonlyMap<string, Expression>): Expression {
  return foldExpression<Expression>(root, (node, children) =>
    node.kind === "symbol" ? (values.get(node.name) ?? node) : rebuild(node, children),
  );
}

/** Replaces one symbol. */
export function valueAt(root: Expression, name: string, value: Expression): Expression {
  return substitute(root, new Map([[name, value]]));
}

function indexNamed(name: string): Expression {
  return Object.freeze({ kind: "index", name });
}

/** Replaces a running index, except within an inner sum that has its own of that name. */
function withIndex(node: Expression, name: string, value: Expression): Expression {
  if (node.kind === "index") return node.name === name ? value : node;
  const hidden = node.kind === "finiteSum" && node.index === name;
  const children = childrenOf(node).map((child, at) =>
    hidden && at === 0 ? child : withIndex(child, name, value),
  );
  return rebuild(node, children);
}

/** The number of terms, if the limits are numbers. */
function lengthOf({ from, to }: FiniteSum): number | undefined {
  for (const end of [from, to]) {
    if (end.kind === "number" && end.denominator !== 1n) {
      throw refusal(toNumber(end), "A limit of a sum", "a whole number");
    }
  }
  const [first, last] = [from, to].map(wholeValue);
  if (first === undefined || last === undefined) return undefined;
  return Math.max(0, Number(last - first) + 1);
}

function writtenTerms({ index, term, from }: FiniteSum, length: number): Expression[] {
  const first = wholeValue(from) as bigint;
  return Array.from({ length }, (_, at) => withIndex(term, index, rational(first + BigInt(at))));
}

function boundSum(index: string, term: Expression, from: Expression, to: Expression): Expression {
  if (wholeValue(term) === 0n) return ZERO;
  const node: FiniteSum = Object.freeze({ kind: "finiteSum", index, term, from, to });
  const length = lengthOf(node);
  if (length !== undefined && length * sizeOf(term) <= SHORT_SUM) {
    return sum(writtenTerms(node, length));
  }
  if (!symbolsOf(node).includes(index)) return node;
  // In print, the index could not be told from the symbol of the same name.
  const taken = nodesOf(node).map((inner) => {
    if (inner.kind === "finiteSum") return inner.index;
    return "name" in inner ? inner.name : undefined;
  });
  let spare = "j";
  for (let count = 1; taken.includes(spare); count++) spare = `j${count}`;
  return boundSum(spare, withIndex(term, index, indexNamed(spare)), from, to);
}

/** The sum of `term` as its symbol `index` runs from `from` to `to`. It is 0 if `to` is below `from`. */
export function finiteSum(
  index: string,
  term: Expression,
  from: Expression,
  to: Expression,
): Expression {
  return boundSum(index, valueAt(term, index, indexNamed(index)), from, to);
}

/** A sum's term, with its index as a symbol. */
export function openTerm({ term, index }: FiniteSum): Expression {
  return withIndex(term, index, symbol(index));
}

/** The symbols that count something: those in the limits of sums and in binomial coefficients. */
export function countingSymbols(root: Expression): string[] {
  const counts = nodesOf(root).flatMap((node) => {
    if (node.kind === "finiteSum") return [node.from, node.to];
    return node.kind === "binomial" ? [node.top, node.bottom] : [];
  });
  return [...new Set(counts.flatMap(symbolsOf))];
}

function tooManyTerms(): LimitError {
  return new LimitError(
    `The formula's sums have more than the limit of ${MOST_UNFOLDED_TERMS} terms each, or ten ` +
      "times that in all. For the numbers of a large block, use aging(…).",
  );
}

/** Writes out every sum that has numbers for limits, and if `spelt` every binomial coefficient outside sums. */
export function unfold(
  root: Expression,
  spelt: boolean = true,
  spend: Spend = limitWork(10 * MOST_UNFOLDED_TERMS, tooManyTerms),
): Expression {
  if (!holdsKind(root, "finiteSum", "binomial")) return root;
  const known = new Map<Expression, Expression>();
  const open = (node: Expression): Expression => {
    if (node.kind !== "finiteSum") {
      const rebuilt = rebuild(node, childrenOf(node).map(visit));
      return rebuilt.kind === "binomial" && spelt
        ? spelledBinomial(rebuilt.top, rebuilt.bottom)
        : rebuilt;
    }
    const length = lengthOf(node);
    if (length === undefined) return node;
    spend(length > MOST_UNFOLDED_TERMS ? Infinity : length);
    return unfold(sum(writtenTerms(node, length)), spelt, spend);
  };
  const visit = (node: Expression): Expression => {
    if (!known.has(node)) known.set(node, open(node));
    return known.get(node) as Expression;
  };
  return visit(root);
}
