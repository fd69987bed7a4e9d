// Turns an ES module into the body of an async function, whose imports go through our loader.
import { dirname } from "node:path";
import { pathToFileURL } from "node:url";
import type { Node } from "@tslab/typescript-for-tslab";
import { edit, isImportCall, RUNTIME, type Edit } from "../rewrite.js";
import { ts } from "../tslab.js";

/** It tells the `require` calls that stand for imports from those that the user wrote. */
const MARK = "qnr-import/";

const OPTIONS = {
  module: ts.ModuleKind.CommonJS,
  target: ts.ScriptTarget.ES2022,
  jsx: ts.JsxEmit.React,
  newLine: ts.NewLineKind.LineFeed,
  esModuleInterop: true,
  experimentalDecorators: true,
  noImplicitUseStrict: true,
};

function markImports(node: Node, path: string): Edit[] {
  if (ts.isImportDeclaration(node) || ts.isExportDeclaration(node)) {
    const { moduleSpecifier: name } = node;
    return name ? [[name.getStart() + 1, name.getStart() + 1, MARK]] : [];
  }
  if (isImportCall(node)) {
    return [[node.getStart(), node.arguments.pos, `${RUNTIME}.import(${JSON.stringify(path)}, `]];
  }
  if (ts.isMetaProperty(node) && node.keywordToken === ts.SyntaxKind.ImportKeyword) {
    const meta = { url: pathToFileURL(path).href, filename: path, dirname: dirname(path) };
    return [[node.getStart(), node.end, `(${JSON.stringify(meta)})`]];
  }
  return [];
}

function awaitImports(node: Node, path: string): Edit[] {
  if (!ts.isCallExpression(node) || node.expression.getText() !== "require") return [];
  const [name] = node.arguments;
  if (!name || !ts.isStringLiteral(name) || !name.text.startsWith(MARK)) return [];
  const inputs = [path, name.text.slice(MARK.length)].map((text) => JSON.stringify(text));
  return [[node.getStart(), node.end, `(await ${RUNTIME}.load(${inputs}))`]];
}

/** `path` is the file that holds the code, from which its imports are looked for. */
export function toAsyncCommonJs(code: string, path: string): string {
  const marked = edit(code, (node) => markImports(node, path), path);
  // The compiler would leave a file named .mts as an ES module.
  const fileName = path.replace(/\.[cm]ts$/, ".ts");
  const options = { fileName, compilerOptions: OPTIONS, reportDiagnostics: true };
  const { outputText, diagnostics = [] } = ts.transpileModule(marked, options);
  // The compiler has not seen a file whose name was computed, and would guess at what is meant.
  for (const { file, start = 0, messageText } of diagnostics) {
    if (!file) continue;
    const { line } = file.getLineAndCharacterOfPosition(start);
    const message = ts.flattenDiagnosticMessageText(messageText, " ");
    throw new SyntaxError(`${path}, line ${line + 1}: ${message}`);
  }
  return edit(outputText, (node) => awaitImports(node, path));
}
