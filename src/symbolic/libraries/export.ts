// Formulas as objects of nerdamer and of mathjs.
import { InputError, LimitError, quote } from "../../base/errors.js";
import { checkDepth, holdsKind, symbolsOf, type Expression } from "../expression/expression.js";
import { unfold } from "../expression/rebuild.js";
import { toText, writeCall, type TextStyle } from "../expression/text.js";
import { load } from "./load.js";
import { callNerdamer, DEEPEST_FOR_LIBRARIES } from "./nerdamer.js";
import type { MathjsNode, NerdamerExpression } from "./object-types.js";

/** A formula in nerdamer. */
export interface NerdamerExport {
  readonly expression: NerdamerExpression;
  /** nerdamer's variable for each symbol. It differs where nerdamer would misread the name. */
  readonly variables: Readonly<Record<string, string>>;
}

interface Mathjs {
  parse(text: string): MathjsNode;
  SymbolNode: new (name: string) => MathjsNode;
}

/** One letter and digits, or a Greek letter's name, unless nerdamer has a constant or a function of that name. */
const SAFE_IN_NERDAMER =
  /^(?![eEiCS]$)([A-Za-z]\d*|alpha|beta|eta|theta|kappa|lambda|mu|nu|rho|tau)$/;

/** nerdamer may read a digit within a name as a factor, so codes are written in letters. */
const CODE_LETTERS = "ghijklmnopqrstuv";

/** A variable spells out its symbol's name, so that the name survives whatever nerdamer does with it. */
function nerdamerName(name: string): string {
  if (SAFE_IN_NERDAMER.test(name)) return name;
  const code = (sign: string): string =>
    sign
      .charCodeAt(0)
      .toString(16)
      .replace(/./g, (digit) => CODE_LETTERS[parseInt(digit, 16)]);
  return `v_${name.replace(/[^A-Za-z]/g, (sign) => `_${code(sign)}_`)}`;
}

/** The symbol that a variable of nerdamer stands for. */
export function nameFromNerdamer(variable: string): string {
  const name = variable.slice(2).replace(/_([g-v]{1,4})_/g, (_, code: string) => {
    const digits = code.replace(/./g, (letter) => CODE_LETTERS.indexOf(letter).toString(16));
    return String.fromCharCode(parseInt(digits, 16));
  });
  return name !== "" && nerdamerName(name) === variable ? name : variable;
}

function checkExportable(root: Expression, library: string): void {
  if (checkDepth(root) > DEEPEST_FOR_LIBRARIES) {
    throw new LimitError(
      `The formula is nested past the limit of ${DEEPEST_FOR_LIBRARIES} levels that ${library} can take.`,
    );
  }
  if (!holdsKind(root, "finiteSum", "ifPositive")) return;
  throw new InputError(
    `${library} has no form for a sum of unknown length, or for a condition. Substitute numbers ` +
      "for their symbols first, or use toSympy().",
  );
}

export function toNerdamer(given: Expression): NerdamerExport {
  const root = unfold(given);
  checkExportable(root, "nerdamer");
  const variables = Object.fromEntries(symbolsOf(root).map((name) => [name, nerdamerName(name)]));
  // nerdamer rounds the gamma function of a fraction, and leaves a factorial as it is.
  const call: TextStyle["call"] = (name, inputs) =>
    name === "gamma" ? `factorial((${inputs[0]})-1)` : writeCall(name, inputs);
  const text = toText(root, { name: nerdamerName, plain: true, call });
  return { expression: callNerdamer(text), variables };
}

/**
 * Euler's number as the constant E, since mathjs would round exp(1) as it simplifies. The mark tells
 * it from a symbol of that name, and passes to its copies. No value in a scope replaces it.
 */
function eulerNode(mathjs: Mathjs): MathjsNode {
  const marks = { isEuler: true, clone: () => eulerNode(mathjs), _compile: () => () => Math.E };
  return Object.assign(new mathjs.SymbolNode("E"), marks);
}

/** Its symbols keep their names, since a mathjs scope overrides that library's constants. */
export function toMathjs(given: Expression): MathjsNode {
  const root = unfold(given);
  checkExportable(root, "mathjs");
  const mathjs = load.mathjs() as Mathjs;
  const names = symbolsOf(root);
  const aliases = new Map(names.map((name, at) => [name, `v${at}`]));
  const call: TextStyle["call"] = (name, inputs) => {
    const isConstant = name === "exp" && !/v\d/.test(inputs[0]) && !names.includes("E");
    if (!isConstant) return writeCall(name, inputs);
    return inputs[0] === "1" ? "E" : `E^(${inputs[0]})`;
  };
  const text = toText(root, { name: (name) => aliases.get(name) as string, call });
  const called = new Set(text.match(/[a-z]+(?=\()/g));
  const taken = names.find((name) => name === "end" || called.has(name));
  if (taken !== undefined) {
    throw new InputError(
      `mathjs needs the name ${quote(taken)} itself. Substitute another symbol for it first.`,
    );
  }
  return mathjs.parse(text).transform((node: MathjsNode) => {
    if (!node.isSymbolNode) return node;
    if (node.name === "E") return eulerNode(mathjs);
    return /^v\d+$/.test(node.name)
      ? new mathjs.SymbolNode(names[Number(node.name.slice(1))])
      : node;
  });
}
