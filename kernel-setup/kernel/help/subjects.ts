// What `help` shows for a function, a result, a name or nothing at all.
import type TypeScript from "@tslab/typescript-for-tslab";
import { InputError, quote } from "../../../src/base/errors.js";
import { suggestNearest } from "../../../src/base/suggest.js";
import type { MimeBundle } from "../../../src/display/bundles.js";
import { PACKAGE_NAME } from "../../paths.js";
import type { Session } from "../session.js";
import { ts } from "../tslab.js";
import { describeSymbol, original } from "./declarations.js";
import { exampleOf, questions } from "./manual.js";
import { pageBundle, titledList, type Block } from "./page.js";

/** The names that a cell can use, with the library's kept apart, since a cell may reuse them. */
interface Scope {
  readonly checker: TypeScript.TypeChecker;
  readonly library: ReadonlyMap<string, TypeScript.Symbol>;
  readonly notebook: ReadonlyMap<string, TypeScript.Symbol>;
}

/** A name, or a class's name and its member's with a dot between them. */
interface Topic {
  readonly path: string;
  readonly from: "library" | "notebook";
  readonly isInstance?: boolean;
}

function scopeOf(session: Session): Scope {
  const { checker, file } = session.check(`import "${PACKAGE_NAME}";`, 0);
  const statement = file.statements.find(ts.isImportDeclaration);
  const module = statement && checker.getSymbolAtLocation(statement.moduleSpecifier);
  const byName = (symbols: TypeScript.Symbol[]): Map<string, TypeScript.Symbol> =>
    new Map(symbols.map((symbol) => [symbol.name, symbol]));
  const anyName = ts.SymbolFlags.Value | ts.SymbolFlags.Type | ts.SymbolFlags.Alias;
  return {
    checker,
    library: byName(module ? checker.getExportsOfModule(module) : []),
    notebook: byName(checker.getSymbolsInScope(file, anyName)),
  };
}

/** The name under which `values` holds the subject, itself or as a method of a class. */
function pathIn(values: object, subject: unknown): string | undefined {
  const entries = Object.entries(values);
  const direct = entries.find(([, value]) => value === subject);
  if (direct || typeof subject !== "function") return direct?.[0];
  const hasMethod = (holder: unknown): boolean =>
    Object.getOwnPropertyDescriptor(Object(holder), subject.name)?.value === subject;
  const owner = entries.find(([, value]) => hasMethod(value) || hasMethod(value?.prototype));
  return owner && `${owner[0]}.${subject.name}`;
}

function topicOf(session: Session, scope: Scope, subject: unknown): Topic {
  if (typeof subject === "string") {
    const isOurs = scope.library.has(subject.split(".")[0]);
    return { path: subject, from: isOurs ? "library" : "notebook" };
  }
  const find = (value: unknown): Topic | undefined => {
    const ours = pathIn(session.library, value);
    if (ours) return { path: ours, from: "library" };
    const theirs = pathIn(session.variables, value);
    return theirs ? { path: theirs, from: "notebook" } : undefined;
  };
  if (subject instanceof Object) {
    // A result's own class may be private, and then the nearest public one describes it.
    let prototype = typeof subject === "function" ? null : Object.getPrototypeOf(subject);
    for (; prototype; prototype = Object.getPrototypeOf(prototype)) {
      const kind = find(prototype.constructor);
      if (kind) return { ...kind, isInstance: true };
    }
    const named = find(subject);
    if (named) return named;
  }
  throw new InputError(
    `There is no help on ${quote(subject)}, which neither the library nor a cell has named. ` +
      'Give a function, a result or a name, as in help(keyRate) or help("KeyRate.at").',
  );
}

function symbolOf(scope: Scope, { path, from }: Topic): TypeScript.Symbol {
  const { checker } = scope;
  const [name, ...members] = path.split(".");
  const found = scope[from].get(name);
  if (!found) {
    const nearest = suggestNearest(name, scope.library.keys());
    throw new InputError(`There is no help on ${quote(name)}, which is not declared.${nearest}`);
  }
  let symbol = original(checker, found);
  for (const member of members) {
    const types = [checker.getDeclaredTypeOfSymbol(symbol), checker.getTypeOfSymbol(symbol)];
    const known = types.flatMap((type) => type.getProperties());
    const next = known.find((candidate) => candidate.name === member);
    if (!next) {
      const nearest = suggestNearest(
        member,
        known.map((candidate) => candidate.name),
      );
      throw new InputError(`${symbol.name} has no member ${quote(member)}.${nearest}`);
    }
    symbol = next;
  }
  return symbol;
}

function exampleBlocks({ path, from, isInstance }: Topic): Block[] {
  const example = from === "library" && !isInstance ? exampleOf(path) : undefined;
  if (!example) return [];
  return [
    { kind: "heading", text: `Example, from docs/${example.page}` },
    { kind: "code", text: example.code },
  ];
}

export function helpOn(session: Session, subject: unknown): MimeBundle {
  const scope = scopeOf(session);
  const topic = topicOf(session, scope, subject);
  const description = describeSymbol(scope.checker, symbolOf(scope, topic), !topic.isInstance);
  return pageBundle([...description, ...exampleBlocks(topic)]);
}

export function overview(session: Session): MimeBundle {
  const asked = questions();
  const entries = asked.map(({ question, calls }) => ({
    name: calls.join(", "),
    detail: "",
    meaning: question,
  }));
  const answering = asked.flatMap(({ calls }) => calls);
  const others = Object.keys(session.library)
    .filter((name) => /^[a-z]/.test(name) && !answering.includes(name))
    .map((name) => `\`${name}\``);
  return pageBundle([
    ...titledList("The questions that can be asked", entries),
    { kind: "heading", text: "The other functions" },
    { kind: "prose", text: others.join(", ") },
    {
      kind: "prose",
      text:
        "`help(keyRate)` shows a function's options and an example, and `help(result)` what a " +
        "result holds. Shift-Tab inside a call shows the options too.",
    },
  ]);
}
