// Types as text. Cells are checked without `strict`, so the compiler's own text would drop each
// `| null`. Where a declaration file spells a type out, its words are used instead.
import type TypeScript from "@tslab/typescript-for-tslab";
import type { Node, Signature, TypeChecker } from "@tslab/typescript-for-tslab";
import { ts } from "../tslab.js";

const FORMAT =
  ts.TypeFormatFlags.NoTruncation | ts.TypeFormatFlags.UseAliasDefinedOutsideCurrentScope;

const printer = ts.createPrinter({ removeComments: true });

function printed(node: Node): string {
  const text = printer.printNode(ts.EmitHint.Unspecified, node, node.getSourceFile());
  return text.replace(/import\("[^"]*"\)\./g, "").replace(/\s+/g, " ");
}

/** The type of a variable, a parameter or a property. */
export function typeText(checker: TypeChecker, symbol: TypeScript.Symbol): string {
  const type = checker.getTypeOfSymbol(symbol);
  const written = (symbol.valueDeclaration as { type?: TypeScript.TypeNode } | undefined)?.type;
  // The member of a generic type is written with a parameter that has since been filled in.
  if (written && checker.getTypeFromTypeNode(written) === type) return printed(written);
  return checker.typeToString(type, undefined, FORMAT);
}

/** What follows the name of a function: its parameters, and what it returns. */
export function signatureText(checker: TypeChecker, signature: Signature): string {
  const declaration = signature.declaration as TypeScript.SignatureDeclaration | undefined;
  const isAsWritten =
    declaration?.getSourceFile().isDeclarationFile &&
    checker.getSignatureFromDeclaration(declaration) === signature;
  if (!isAsWritten || !declaration.type) {
    return checker.signatureToString(signature, undefined, FORMAT);
  }
  const { typeParameters, parameters, type } = declaration;
  const generics = typeParameters ? `<${typeParameters.map(printed).join(", ")}>` : "";
  return `${generics}(${parameters.map(printed).join(", ")}): ${printed(type)}`;
}
