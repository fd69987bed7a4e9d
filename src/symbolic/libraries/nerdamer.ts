// The door to nerdamer. It sees generated names only, since it takes e, E, i and pi for constants
// and misreads spaces and accents. It runs against a clock, and callers check what comes back.
import { InputError } from "../../base/errors.js";
import { exp, symbol } from "../expression/build.js";
import { checkDepth, holdsKind, symbolsOf, type Expression } from "../expression/expression.js";
import { parseExpression } from "../expression/parse.js";
import { ONE } from "../expression/rational.js";
import { substitute } from "../expression/rebuild.js";
import { toText } from "../expression/text.js";
import { load } from "./load.js";
import type { NerdamerExpression } from "./object-types.js";

interface Nerdamer {
  (text: string): NerdamerExpression;
  clear(what: string): void;
}

const NERDAMER_SECONDS = 10;
/** The parsers of nerdamer and mathjs hang or overflow on deeper formulas. */
export const DEEPEST_FOR_LIBRARIES = 150;

/** Runs nerdamer on text, and leaves nothing in its global history. */
export function callNerdamer(text: string): NerdamerExpression {
  const nerdamer = load.nerdamer() as Nerdamer;
  const result = nerdamer(text);
  nerdamer.clear("last");
  return result;
}

/** The result of the work, or undefined if it throws or runs out of time. Only Node can stop it. */
function attempt(work: () => string, seconds: number): string | undefined {
  load.nerdamer();
  const vm = load.vm();
  try {
    return vm ? vm.runInNewContext("work()", { work }, { timeout: 1000 * seconds }) : work();
  } catch {
    // It changes its global settings as it goes, and had no chance to restore them.
    load.forgetNerdamer();
    return undefined;
  }
}

/**
 * Asks nerdamer about some expressions: `askNerdamer([f], ([text]) => "factor(" + text + ")")`.
 * The answer is unchecked. It is undefined if nerdamer
 * fails, takes too long, or answers with a function or constant that a formula cannot hold.
 */
export function askNerdamer(
  inputs: readonly Expression[],
  question: (texts: string[]) => string,
  seconds: number = NERDAMER_SECONDS,
): Expression | undefined {
  if (inputs.some((input) => holdsKind(input, "finiteSum", "binomial", "ifPositive"))) {
    return undefined;
  }
  if (inputs.some((input) => checkDepth(input) > DEEPEST_FOR_LIBRARIES)) return undefined;
  const names = [...new Set(inputs.flatMap(symbolsOf))];
  const aliases = new Map(names.map((name, at) => [name, `v${at}`]));
  const style = { name: (name: string) => aliases.get(name) as string, plain: true };
  const asked = question(inputs.map((input) => toText(input, style)));
  const answer = attempt(() => callNerdamer(asked).text("fractions"), seconds);
  if (answer === undefined) return undefined;

  const meanings = new Map(names.map((name, at) => [`v${at}`, symbol(name)])).set("e", exp(ONE));
  try {
    const parsed = parseExpression(answer);
    if (!symbolsOf(parsed).every((name) => meanings.has(name))) return undefined;
    return substitute(parsed, meanings);
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}
