// Limits at infinity after Gruntz (1996): find the subexpressions that vary fastest, write them as
// powers of one small quantity ω, and go on with the leading term of the series in ω.
import { quote } from "../../../base/errors.js";
import type { Spend } from "../../../base/work.js";
import {
  difference,
  exp,
  log,
  negate,
  power,
  product,
  quotient,
  symbol,
} from "../../expression/build.js";
import { expand } from "../../expression/expand.js";
import {
  childrenOf,
  dependsOn,
  foldExpression,
  keyOf,
  sizeOf,
  type Expression,
  type FiniteSum,
} from "../../expression/expression.js";
import { MINUS_ONE, wholeValue, ZERO } from "../../expression/rational.js";
import { finiteSum, openTerm, rebuild } from "../../expression/rebuild.js";
import { signOf, type Sign } from "../../expression/signs.js";
import { toText } from "../../expression/text.js";
import {
  OMEGA,
  readExpansion,
  splitLeading,
  undecided,
  UndefinedNearby,
  vanishes,
} from "./expansion.js";
import { NoExpansion } from "./truncated.js";

/** A finite limit, or an infinite one with its sign if that is the same for all values of the symbols. */
export type Limit = Expression | { readonly kind: "infinite"; readonly sign: Sign | undefined };

const FIRST_LENGTH = 3;
const DEEPEST = 40;

/** For large values, a function is `coefficient` times something that tends to 0, 1 or infinity. */
interface Behaviour {
  readonly coefficient: Expression;
  readonly growth: Sign;
}

/** Works out limits as the symbol `name` grows without bound. */
export class Growth {
  private readonly known = new Map<string, Behaviour>();
  private depth = 0;

  constructor(
    private readonly name: string,
    private readonly spend: Spend,
  ) {}

  limit(node: Expression): Limit {
    const { coefficient, growth } = this.behaviour(node);
    if (growth === 1) return { kind: "infinite", sign: signOf(coefficient) };
    return growth === 0 ? coefficient : ZERO;
  }

  private behaviour(node: Expression): Behaviour {
    if (!dependsOn(node, this.name)) return { coefficient: node, growth: 0 };
    const key = keyOf(node);
    if (!this.known.has(key)) {
      this.spend(20 * sizeOf(node));
      this.depth++;
      if (this.depth > DEEPEST) throw new NoExpansion("its functions are nested too deeply");
      this.known.set(key, this.analyse(this.withPlainPowers(node)));
      this.depth--;
    }
    return this.known.get(key) as Behaviour;
  }

  /** A power whose exponent varies is an exponential. */
  private withPlainPowers(root: Expression): Expression {
    return foldExpression<Expression>(root, (node, children) => {
      const varies = node.kind === "power" && dependsOn(children[1], this.name);
      return varies ? exp(product([children[1], log(children[0])])) : rebuild(node, children);
    });
  }

  private analyse(node: Expression): Behaviour {
    const fastest = this.fastestIn(node);
    if (fastest.length === 0) return { coefficient: node, growth: 0 };
    const [rewritten, logarithm] = this.inOmega(node, fastest);
    const effort = { length: FIRST_LENGTH, spend: this.spend };
    const lead = readExpansion(rewritten, { logarithm }, effort, (series) => {
      const hollow = series.terms.length === 0 && series.rest.length > 0 && vanishes(node);
      return hollow ? undefined : splitLeading(series)?.[0];
    });
    if (!lead) return { coefficient: ZERO, growth: 0 };
    const side = signOf(lead.exponent);
    if (side === undefined) throw undecided(lead.exponent);
    const slower = this.behaviour(lead.coefficient);
    return side === 0 ? slower : { coefficient: slower.coefficient, growth: side === 1 ? -1 : 1 };
  }

  /** The subexpressions that vary fastest: the symbol itself, or exponentials. */
  private fastestIn(node: Expression): Expression[] {
    if (node.kind === "symbol") return node.name === this.name ? [node] : [];
    if (node.kind === "finiteSum") return this.fastestInSum(node);
    this.spend(2);
    const inner = childrenOf(node).map((child) => this.fastestIn(child));
    if (inner.every((found) => found.length === 0)) return [];
    this.checkDefined(node);
    if (node.kind === "exp" && this.behaviour(node.argument).growth === 1) inner.push([node]);
    return inner.reduce((a, b) => this.faster(a, b));
  }

  private fastestInSum(node: FiniteSum): Expression[] {
    if ([node.from, node.to].some((end) => dependsOn(end, this.name))) {
      throw new NoExpansion("the number of terms in its sum varies");
    }
    return this.fastestIn(openTerm(node));
  }

  private checkDefined(node: Expression): void {
    const isRoot = node.kind === "power" && wholeValue(node.exponent) === undefined;
    if (!isRoot && node.kind !== "log") return;
    const [inside] = childrenOf(node);
    if (signOf(inside) === 1 || signOf(this.behaviour(inside).coefficient) !== -1) return;
    throw new UndefinedNearby("it takes a root or a logarithm of a negative number");
  }

  private faster(a: Expression[], b: Expression[]): Expression[] {
    if (a.length === 0 || b.length === 0) return [...a, ...b];
    const { growth } = this.behaviour(quotient(log(a[0]), log(b[0])));
    if (growth !== 0) return growth === 1 ? a : b;
    return [...new Map([...a, ...b].map((node) => [keyOf(node), node])).values()];
  }

  /** The logarithm of one of the fastest subexpressions or of its inverse, whichever tends to 0. */
  private logOfOmega(fastest: readonly Expression[]): Expression {
    const chosen = fastest.reduce((a, b) => (sizeOf(b) < sizeOf(a) ? b : a));
    const simplest = log(chosen);
    if (chosen.kind === "symbol") return negate(simplest);
    const { coefficient } = this.behaviour(simplest);
    const sign = signOf(coefficient);
    if (sign !== undefined) return sign === 1 ? negate(simplest) : simplest;
    throw new NoExpansion(
      `it depends on the sign of ${quote(toText(coefficient))}, so substitute numbers for its symbols`,
    );
  }

  /** The expression with its fastest subexpressions in powers of ω, and the logarithm of ω. */
  private inOmega(root: Expression, fastest: readonly Expression[]): [Expression, Expression] {
    const keys = new Set(fastest.map(keyOf));
    const original = this.logOfOmega(fastest);
    // If x itself is among them it becomes 1/ω, and its name passes to log(x), which changes no limit.
    const x = symbol(this.name);
    const logarithm = keys.has(keyOf(x)) ? negate(x) : original;
    const rewrite = (tree: Expression): Expression =>
      foldExpression<Expression>(tree, (node, children) => {
        if (node.kind === "finiteSum") {
          return finiteSum(node.index, rewrite(openTerm(node)), node.from, node.to);
        }
        if (!keys.has(keyOf(node))) return rebuild(node, children);
        if (node.kind !== "exp") return power(OMEGA, MINUS_ONE);
        const ratio = expand(this.behaviour(quotient(node.argument, original)).coefficient);
        const slower = expand(difference(children[0], product([ratio, logarithm])));
        return product([exp(slower), power(OMEGA, ratio)]);
      });
    return [rewrite(root), logarithm];
  }
}
