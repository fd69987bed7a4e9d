// Everything that a program or a script can name in a built package: members, parameters and flags.
import { execFileSync } from "node:child_process";
import { join } from "node:path";
import ts from "typescript";

const HIDDEN = ts.ModifierFlags.NonPublicAccessibilityModifier;

function isPublic(member) {
  const [declaration] = member.declarations ?? [];
  if (member.name.startsWith("#") || member.name === "prototype") return false;
  if (member.getJsDocTags().some(({ name }) => name === "internal")) return false;
  if (!declaration) return true;
  const inherited = declaration.getSourceFile().fileName.includes("node_modules/");
  return !inherited && (ts.getCombinedModifierFlags(declaration) & HIDDEN) === 0;
}

/** The fewest and the most arguments that a function takes, or undefined for any other value. */
function argumentCounts(signatures) {
  if (signatures.length === 0) return undefined;
  return {
    least: Math.min(...signatures.map((signature) => signature.minArgumentCount)),
    most: Math.max(...signatures.map((signature) => signature.parameters.length)),
  };
}

/** By names such as "reliability", "Aging.mttf" and "ReliabilityOptions.edge". */
export function libraryMembers(root) {
  const index = join(root, "dist/src/index.d.ts");
  const program = ts.createProgram([index], {
    strict: true,
    types: [],
    lib: ["lib.es2023.d.ts"],
    module: ts.ModuleKind.NodeNext,
  });
  const checker = program.getTypeChecker();
  const members = {};
  const record = (name, symbol) => {
    const optional = symbol.flags & ts.SymbolFlags.Optional ? true : undefined;
    const signatures = checker.getTypeOfSymbol(symbol).getCallSignatures();
    members[name] = { optional, ...argumentCounts(signatures) };
  };
  const recordMembers = (owner, type) => {
    for (const variant of type.isUnion() ? type.types : [type]) {
      if (!(variant.flags & (ts.TypeFlags.Object | ts.TypeFlags.Intersection))) continue;
      if (checker.isArrayLikeType(variant)) continue;
      for (const member of checker.getPropertiesOfType(variant).filter(isPublic)) {
        record(`${owner}.${member.name}`, member);
      }
    }
  };
  const module = checker.getSymbolAtLocation(program.getSourceFile(index));
  for (const alias of checker.getExportsOfModule(module)) {
    const symbol = checker.getAliasedSymbol(alias);
    if (symbol.flags & ts.SymbolFlags.Function) record(alias.name, symbol);
    else recordMembers(alias.name, checker.getDeclaredTypeOfSymbol(symbol));
    if (symbol.flags & ts.SymbolFlags.Class) {
      recordMembers(`static ${alias.name}`, checker.getTypeOfSymbol(symbol));
    }
  }
  return members;
}

/** For each command, its flags. One that takes a value ends in "=". */
export function commandFlags(root) {
  const help = (...words) =>
    String(execFileSync(process.execPath, [join(root, "dist/bin/qnr.js"), ...words, "--help"]));
  const flagsOf = (command) =>
    [...help(command).matchAll(/^ {2}(--[\w-]+)( \S)?/gm)].map(
      ([, flag, value]) => flag + (value ? "=" : ""),
    );
  const commands = help().match(/(?<=^ {2})\w+/gm);
  return Object.fromEntries(commands.map((command) => [command, flagsOf(command)]));
}
