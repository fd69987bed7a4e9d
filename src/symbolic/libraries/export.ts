// Formulas as objects of nerdamer and of mathjs.
import { InputError, quote } from "../../base/errors.js";
import { symbolsOf, type Expression } from "../expression/expression.js";
import { toText } from "../expression/text.js";
import { load } from "./load.js";
import { callNerdamer, type NerdamerExpression } from "./nerdamer.js";

/** A formula in nerdamer. */
export interface NerdamerExport {
  readonly expression: NerdamerExpression;
  /** nerdamer's variable for each symbol. It differs where nerdamer would misread the name. */
  readonly variables: Readonly<Record<string, string>>;
}

/** The part of a mathjs node that we rely on. It has all of a node's other methods too. */
export interface MathjsNode {
  /** Its value, given those of its symbols. */
  evaluate(scope?: Readonly<Record<string, unknown>>): number;
  /** Its text in the syntax of mathjs. */
  toString(): string;
  // eslint-disable-next-line @typescript-eslint/no-explicit-any
  [method: string]: any;
}

interface Mathjs {
  parse(text: string): MathjsNode;
  SymbolNode: new (name: string) => MathjsNode;
}

/** One letter and digits, or a Greek letter's name that is neither a constant nor a function there. */
const SAFE_IN_NERDAMER =
  /^(?![eEi]$)([A-Za-z]\d*|alpha|beta|eta|theta|kappa|lambda|mu|nu|rho|tau)$/;

export function toNerdamer(root: Expression): NerdamerExport {
  const pairs = symbolsOf(root).map(
    (name, at) => [name, SAFE_IN_NERDAMER.test(name) ? name : `v_${at + 1}`] as const,
  );
  const variables = Object.fromEntries(pairs);
  const text = toText(root, { name: (name) => variables[name], plain: true });
  return { expression: callNerdamer(text), variables };
}

/** Its symbols keep their names, since a mathjs scope overrides that library's constants. */
export function toMathjs(root: Expression): MathjsNode {
  const mathjs = load.mathjs() as Mathjs;
  const names = symbolsOf(root);
  const aliases = new Map(names.map((name, at) => [name, `v${at}`]));
  const text = toText(root, { name: (name) => aliases.get(name) as string });
  const called = new Set(text.match(/[a-z]+(?=\()/g));
  const taken = names.find((name) => name === "end" || called.has(name));
  if (taken !== undefined) {
    throw new InputError(
      `mathjs needs the name ${quote(taken)} itself. Substitute another symbol for it first.`,
    );
  }
  return mathjs
    .parse(text)
    .transform((node: MathjsNode) =>
      node.isSymbolNode && /^v\d+$/.test(node.name)
        ? new mathjs.SymbolNode(names[Number(node.name.slice(1))])
        : node,
    );
}
