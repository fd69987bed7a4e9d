// The objects of nerdamer and mathjs, typed so that those libraries take them back. Importing their
// own declarations would slow every start of the kernel.
/* eslint-disable @typescript-eslint/no-explicit-any */

type MembersOfNerdamer =
  | "buildFunction"
  | "evaluate"
  | "sub"
  | "variables"
  | "toTeX"
  | "solveFor"
  | "toDecimal"
  | "isNumber"
  | "isImaginary"
  | "add"
  | "subtract"
  | "multiply"
  | "divide"
  | "pow"
  | "eq"
  | "lt"
  | "lte"
  | "gt"
  | "gte"
  | "expand"
  | "valueOf";

type MembersOfMathjs =
  | "isNode"
  | "comment"
  | "type"
  | "clone"
  | "cloneDeep"
  | "compile"
  | "equals"
  | "filter"
  | "forEach"
  | "map"
  | "toHTML"
  | "toTex"
  | "transform"
  | "traverse";

/** The part of a nerdamer expression that we rely on. It has all of nerdamer's other methods too. */
export interface NerdamerExpression extends Record<MembersOfNerdamer, any> {
  /** Its text in the syntax of nerdamer. */
  text(format?: "decimals" | "fractions"): string;
  [method: string]: any;
}

/** The part of a mathjs node that we rely on. It has all of a node's other methods too. */
export interface MathjsNode extends Record<MembersOfMathjs, any> {
  /** Its value, given those of its symbols. */
  evaluate(scope?: Readonly<Record<string, unknown>>): number;
  /** Its text in the syntax of mathjs. */
  toString(): string;
  [method: string]: any;
}
