// Repairs to a cell's text, before and after tslab converts it.
import type { CallExpression, Node, SourceFile } from "@tslab/typescript-for-tslab";
import { ts } from "./tslab.js";

/** The global through which converted code reaches the kernel. */
export const RUNTIME = "__qnr__";

export type Edit = readonly [start: number, end: number, text: string];

export function parse(code: string, fileName: string = "cell.ts"): SourceFile {
  return ts.createSourceFile(fileName, code, ts.ScriptTarget.Latest, true);
}

export function edit(
  code: string,
  editsOf: (node: Node) => readonly Edit[],
  fileName?: string,
): string {
  const edits: Edit[] = [];
  const visit = (node: Node): void => {
    edits.push(...editsOf(node));
    ts.forEachChild(node, visit);
  };
  visit(parse(code, fileName));
  let result = "";
  let copied = 0;
  for (const [start, end, text] of edits.sort((a, b) => a[0] - b[0])) {
    result += code.slice(copied, start) + text;
    copied = end;
  }
  return result + code.slice(copied);
}

export function wrap(node: Node, before: string, after: string): Edit[] {
  return [
    [node.getStart(), node.getStart(), before],
    [node.end, node.end, after],
  ];
}

/** tslab exports every name itself, and would call pasted `export const` a conflict. */
export function blankExports(source: string): string {
  return edit(source, (node) =>
    node.kind === ts.SyntaxKind.ExportKeyword && ts.isSourceFile(node.parent.parent)
      ? [[node.getStart(), node.end, " ".repeat(node.getWidth())]]
      : [],
  );
}

/** The compiler is older than `with { type: "json" }`, and our loader does not need it. */
export function blankImportAttributes(source: string, fileName?: string): string {
  const blank = (name: Node | undefined, attributes: RegExp): Edit[] => {
    const clause = name && attributes.exec(source.slice(name.end))?.[0];
    return clause ? [[name.end, name.end + clause.length, clause.replace(/\S/g, " ")]] : [];
  };
  const editsOf = (node: Node): Edit[] => {
    if (isImportCall(node)) {
      return blank(node.arguments[0], /^\s*,\s*\{\s*with:\s*\{[^}]*\}[\s,]*\}/);
    }
    const isStatement = ts.isImportDeclaration(node) || ts.isExportDeclaration(node);
    return isStatement ? blank(node.moduleSpecifier, /^\s*with\s*\{[^}]*\}/) : [];
  };
  return /\bwith\s*[:{]/.test(source) ? edit(source, editsOf, fileName) : source;
}

export function isImportCall(node: Node): node is CallExpression {
  return ts.isCallExpression(node) && node.expression.kind === ts.SyntaxKind.ImportKeyword;
}

/** tslab misses an earlier cell's variable in `{ a }`, and sees one in `const { a: b } = …`. */
export function spellOutProperties(source: string): string {
  return edit(source, (node) => {
    if (ts.isShorthandPropertyAssignment(node)) return wrap(node, `${node.name.text}: `, "");
    const key = ts.isBindingElement(node) ? node.propertyName : undefined;
    return key && ts.isIdentifier(key) ? wrap(key, '"', '"') : [];
  });
}

/** Sends every `await` through the kernel, so that what follows it can be interrupted. */
export function guardAwaits(javascript: string): string {
  return edit(javascript, (node) => {
    if (ts.isAwaitExpression(node)) return wrap(node.expression, ` ${RUNTIME}.resume(`, ")");
    if (ts.isForOfStatement(node) && node.awaitModifier) {
      return wrap(node.expression, ` ${RUNTIME}.resumeEach(`, ")");
    }
    return [];
  });
}
