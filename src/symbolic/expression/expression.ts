// The tree behind a Formula. Only build.ts and rebuild.ts make its inner nodes.
import { LimitError } from "../../base/errors.js";

/** An exact fraction in lowest terms, with a positive denominator. */
export interface Rational {
  readonly kind: "number";
  readonly numerator: bigint;
  readonly denominator: bigint;
}

/**
 * A formula as a tree. `a − b` is a sum with the term `−1 · b`, `a / b` is a product with the
 * factor `b^−1`, and a square root is a power of 1/2. `log` is the natural logarithm.
 * `ifPositive` is 1 where its argument is above 0, and undefined elsewhere. The running index of a
 * finite sum is no symbol, so that nothing can be substituted for it.
 */
export type Expression =
  | Rational
  | { readonly kind: "symbol"; readonly name: string }
  | { readonly kind: "sum"; readonly terms: readonly Expression[] }
  | { readonly kind: "product"; readonly factors: readonly Expression[] }
  | { readonly kind: "power"; readonly base: Expression; readonly exponent: Expression }
  | { readonly kind: "exp" | "log" | "gamma" | "ifPositive"; readonly argument: Expression }
  | { readonly kind: "binomial"; readonly top: Expression; readonly bottom: Expression }
  | { readonly kind: "index"; readonly name: string }
  | FiniteSum;

/** The sum of `term` over the whole numbers `index` from `from` to `to`. */
export interface FiniteSum {
  readonly kind: "finiteSum";
  readonly index: string;
  readonly term: Expression;
  readonly from: Expression;
  readonly to: Expression;
}

export function childrenOf(node: Expression): readonly Expression[] {
  if (node.kind === "number" || node.kind === "symbol" || node.kind === "index") return [];
  if (node.kind === "binomial") return [node.top, node.bottom];
  if (node.kind === "finiteSum") return [node.term, node.from, node.to];
  if (node.kind === "sum") return node.terms;
  if (node.kind === "product") return node.factors;
  return node.kind === "power" ? [node.base, node.exponent] : [node.argument];
}

export function termsOf(node: Expression): readonly Expression[] {
  return node.kind === "sum" ? node.terms : [node];
}

export function factorsOf(node: Expression): readonly Expression[] {
  return node.kind === "product" ? node.factors : [node];
}

/** Computes a value for every node from those of its children. A shared node is visited once. */
export function foldExpression<Value>(
  root: Expression,
  combine: (node: Expression, children: Value[]) => Value,
): Value {
  const known = new Map<Expression, Value>();
  const visit = (node: Expression): Value => {
    if (!known.has(node)) known.set(node, combine(node, childrenOf(node).map(visit)));
    return known.get(node) as Value;
  };
  return visit(root);
}

/** The number of nodes when the tree is written out. */
export function sizeOf(root: Expression): number {
  return foldExpression<number>(root, (_, sizes) => sizes.reduce((a, b) => a + b, 1));
}

const sortKey = (name: string): string =>
  name.toLowerCase().replace(/\d+/g, (digits) => digits.padStart(12, "0"));

/** Alphabetical in every locale alike, with e2 before e10. */
export function compareNames(a: string, b: string): number {
  const [x, y] = sortKey(a) === sortKey(b) ? [a, b] : [sortKey(a), sortKey(b)];
  if (x === y) return 0;
  return x < y ? -1 : 1;
}

export function symbolsOf(root: Expression): string[] {
  const names = new Set<string>();
  foldExpression(root, (node) => node.kind === "symbol" && names.add(node.name));
  return [...names].sort(compareNames);
}

export function dependsOn(root: Expression, name: string): boolean {
  return foldExpression<boolean>(root, (node, inside) =>
    node.kind === "symbol" ? node.name === name : inside.includes(true),
  );
}

/** Every distinct node of a tree, children first. */
export function nodesOf(root: Expression): Expression[] {
  const nodes: Expression[] = [];
  foldExpression(root, (node) => nodes.push(node));
  return nodes;
}

export function holdsKind(root: Expression, ...kinds: Expression["kind"][]): boolean {
  return nodesOf(root).some(({ kind }) => kinds.includes(kind));
}

/** The walks of a tree are recursive, and this many levels fit on the stack. */
const DEEPEST = 800;
const depths = new WeakMap<Expression, number>();

/** The number of levels of a tree. Too many are a `LimitError`. */
export function checkDepth(node: Expression): number {
  const children = childrenOf(node);
  if (children.length === 0) return 0;
  const depth =
    depths.get(node) ?? 1 + children.reduce((most, child) => Math.max(most, checkDepth(child)), 0);
  if (depth > DEEPEST) {
    throw new LimitError(
      `The formula is nested past the limit of ${DEEPEST} levels. Expand or simplify it as it ` +
        "grows, or compute with numbers.",
    );
  }
  depths.set(node, depth);
  return depth;
}

const LONGEST_KEY = 20_000_000;
const keys = new WeakMap<Expression, string>();

/** The same text for two trees that differ at most in the order of terms and factors. */
export function keyOf(node: Expression): string {
  if (node.kind === "number") return `${node.numerator}/${node.denominator}`;
  if (node.kind === "symbol") return JSON.stringify(node.name);
  if (node.kind === "index") return `#${JSON.stringify(node.name)}`;
  let key = keys.get(node);
  if (key !== undefined) return key;
  const inner = childrenOf(node).map(keyOf);
  if (node.kind === "sum" || node.kind === "product") inner.sort();
  if (node.kind === "finiteSum") inner.push(JSON.stringify(node.index));
  key = `${node.kind}(${inner.join()})`;
  if (key.length > LONGEST_KEY) {
    throw new LimitError("The formula has grown past millions of terms. Use numbers instead.");
  }
  keys.set(node, key);
  return key;
}
