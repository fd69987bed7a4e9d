// A formula remembers the symbols that have cancelled out of it. They can then still be substituted
// and plotted, while a misspelt name remains an error.
import { refusal } from "../base/checks.js";
import { InputError, quote } from "../base/errors.js";
import { suggestNearest } from "../base/suggest.js";
import { checkName } from "./arguments.js";
import { symbol } from "./expression/build.js";
import { symbolsOf, type Expression } from "./expression/expression.js";
import { parseExpression } from "./expression/parse.js";
import { fromNumber, rational } from "./expression/rational.js";
import { fromLibrary } from "./libraries/import.js";

type Names = ReadonlySet<string>;

interface Owner {
  readonly tree: Expression;
}

const remembered = new WeakMap<Owner, Names>();

/** `names` must include the symbols that the formula still has. */
export function remember(owner: Owner, names: Names): void {
  remembered.set(owner, names);
}

/** The symbols of a formula, with those that have cancelled out. */
export function namesOf(owner: Owner): Names {
  if (!remembered.has(owner)) remembered.set(owner, new Set(symbolsOf(owner.tree)));
  return remembered.get(owner) as Names;
}

/** Refuses a name that a formula never had, since it is most likely misspelt. */
export function checkKnown(name: string, owner: Owner): string {
  const known = namesOf(owner);
  if (known.has(checkName(name))) return name;
  throw new InputError(`The formula has no symbol ${quote(name)}.${suggestNearest(name, known)}`);
}

export function unite(all: readonly Iterable<string>[]): Names {
  return new Set(all.flatMap((names) => [...names]));
}

/** The tree of a formula's input, and the names in it if it is text. `what` says where it came from. */
export function read(input: unknown, what: string): [Expression, Names?] {
  if (typeof input === "string") {
    const names = new Set<string>();
    const tree = parseExpression(input, (name) => {
      names.add(name);
      return symbol(name);
    });
    return [tree, names];
  }
  if (typeof input === "bigint") return [rational(input)];
  if (Number.isFinite(input)) return [fromNumber(input as number)];
  const tree = fromLibrary(input);
  if (tree) return [tree];
  throw refusal(input, what, "a formula, its text or a finite number");
}
