// Describes functions, options and classes from their declarations and doc comments.
import type TypeScript from "@tslab/typescript-for-tslab";
import type { Declaration, Signature, Type, TypeChecker } from "@tslab/typescript-for-tslab";
import { ts } from "../tslab.js";
import { paragraphs, titledList, type Block, type Entry } from "./page.js";
import { signatureText, typeText } from "./type-text.js";

type TsSymbol = TypeScript.Symbol;

function meaningOf(checker: TypeChecker, documented: TsSymbol | Signature): string {
  return ts.displayPartsToString(documented.getDocumentationComment(checker));
}

function isPublic({ name, valueDeclaration }: TsSymbol): boolean {
  const isSpecial = /^(#|__[#@])/.test(name) || name === "prototype";
  return !isSpecial && !(valueDeclaration && isHidden(valueDeclaration));
}

function isHidden(declaration: Declaration): boolean {
  const flags = ts.getCombinedModifierFlags(declaration);
  return (flags & ts.ModifierFlags.NonPublicAccessibilityModifier) !== 0;
}

function entryOf(checker: TypeChecker, member: TsSymbol): Entry {
  const type = checker.getTypeOfSymbol(member);
  const [signature] = member.flags & ts.SymbolFlags.Method ? type.getCallSignatures() : [];
  const mark = member.flags & ts.SymbolFlags.Optional ? "?" : "";
  const detail = signature
    ? signatureText(checker, signature)
    : `${mark}: ${typeText(checker, member)}`;
  return { name: member.name, detail, meaning: meaningOf(checker, member) };
}

/** Whether a type is written out as `{ … }` by the caller, unlike a network, a list or a function. */
function isOptions(type: Type): boolean {
  if (type.isIntersection()) return type.types.every(isOptions);
  if (!(type.flags & ts.TypeFlags.Object) || type.getCallSignatures().length > 0) return false;
  const isClass = ((type.getSymbol()?.flags ?? 0) & ts.SymbolFlags.Class) !== 0;
  return !isClass && !type.getProperties().some(({ flags }) => flags & ts.SymbolFlags.Method);
}

/** The options that a value of this type may have, in any of its alternatives. */
export function optionsOf(checker: TypeChecker, type: Type): Entry[] {
  const bound = checker.getBaseConstraintOfType(type) ?? type;
  const alternatives = bound.isUnion() ? bound.types : [bound];
  const members = alternatives.filter(isOptions).flatMap((options) => options.getProperties());
  return distinct(members.map((member) => entryOf(checker, member)));
}

function distinct(entries: readonly Entry[]): Entry[] {
  const isFirst = (entry: Entry, index: number): boolean =>
    entries.findIndex(({ name }) => name === entry.name) === index;
  return entries.filter(isFirst);
}

function parameterBlocks(checker: TypeChecker, signatures: readonly Signature[]): Block[] {
  const parameters = signatures.flatMap((signature) => signature.getParameters());
  const documented = parameters
    .map((parameter) => entryOf(checker, parameter))
    .filter(({ meaning }) => meaning !== "");
  const names = new Set(parameters.map(({ name }) => name));
  const options = [...names].flatMap((name) => {
    const entries = parameters
      .filter((parameter) => parameter.name === name)
      .flatMap((parameter) => optionsOf(checker, checker.getTypeOfSymbol(parameter)));
    // The compiler numbers a parameter that is taken apart, and so has no name.
    const isOptionsName = name === "options" || name.startsWith("__");
    return titledList(isOptionsName ? "Options" : `In \`${name}\``, distinct(entries));
  });
  return [...titledList("Parameters", distinct(documented)), ...options];
}

/** Each way to call a function or a constructor, then each option. Empty if it cannot be called. */
export function describeCalls(checker: TypeChecker, name: string, type: Type): Block[] {
  const isClass = type.getCallSignatures().length === 0;
  const all = isClass ? type.getConstructSignatures() : type.getCallSignatures();
  const signatures = all.filter(({ declaration }) => !declaration || !isHidden(declaration));
  const calls = signatures.flatMap((signature): Block[] => [
    { kind: "code", text: `${isClass ? "new " : ""}${name}${signatureText(checker, signature)}` },
    ...paragraphs(meaningOf(checker, signature)),
  ]);
  return [...calls, ...parameterBlocks(checker, signatures)];
}

function memberEntries(checker: TypeChecker, type: Type): Entry[] {
  const members = type.getProperties().filter(isPublic);
  return members.map((member) => entryOf(checker, member));
}

function describeType(checker: TypeChecker, symbol: TsSymbol, withConstructor: boolean): Block[] {
  const type = checker.getDeclaredTypeOfSymbol(symbol);
  const meaning = paragraphs(meaningOf(checker, symbol));
  const alias = symbol.declarations?.find(ts.isTypeAliasDeclaration);
  if (alias) {
    const text = alias.getText().replace(/^(export |declare )+/, "");
    return [{ kind: "code", text }, ...meaning, ...titledList("Members", optionsOf(checker, type))];
  }
  const isClass = (symbol.flags & ts.SymbolFlags.Class) !== 0;
  const statics = isClass && withConstructor ? checker.getTypeOfSymbol(symbol) : undefined;
  return [
    { kind: "code", text: `${isClass ? "class" : "interface"} ${symbol.name}` },
    ...meaning,
    ...titledList("Members", memberEntries(checker, type)),
    ...(statics ? titledList("Static members", memberEntries(checker, statics)) : []),
    ...(statics ? describeCalls(checker, symbol.name, statics) : []),
  ];
}

/** A function, a variable, a class or a type. One who holds an instance needs no constructor. */
export function describeSymbol(
  checker: TypeChecker,
  symbol: TsSymbol,
  withConstructor: boolean = true,
): Block[] {
  if (symbol.flags & ts.SymbolFlags.Type) return describeType(checker, symbol, withConstructor);
  const type = checker.getTypeOfSymbol(symbol);
  const calls = describeCalls(checker, symbol.name, type);
  const { name, detail, meaning } = entryOf(checker, symbol);
  if (calls.length > 0) {
    // The comment on a constant belongs to its name, and not to the function that it holds.
    const isDescribed = calls.some((block) => block.kind === "prose");
    return isDescribed ? calls : [calls[0], ...paragraphs(meaning), ...calls.slice(1)];
  }
  return [
    { kind: "code", text: name + detail },
    ...paragraphs(meaning),
    ...titledList("Members", optionsOf(checker, type)),
  ];
}

/** The symbol that an imported name stands for. */
export function original(checker: TypeChecker, symbol: TsSymbol): TsSymbol {
  return symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
}
