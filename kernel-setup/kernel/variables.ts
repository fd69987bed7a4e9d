// How the variables that one cell declares reach the later ones.
import type { Node, Statement } from "@tslab/typescript-for-tslab";
import { edit, parse, RUNTIME, wrap, type Edit } from "./rewrite.js";
import { ts } from "./tslab.js";

/** The names in `exports.a = exports.b = void 0`, which opens the code of a cell that declares them. */
function clearedNames(node: Node): string[] | undefined {
  if (ts.isVoidExpression(node)) return node.getText() === "void 0" ? [] : undefined;
  if (!ts.isBinaryExpression(node) || node.operatorToken.getText() !== "=") return undefined;
  const name = /^exports\.([^.[]+)$/.exec(node.left.getText())?.[1];
  const others = clearedNames(node.right);
  return name && others ? [name, ...others] : undefined;
}

function sharing(statement: Node): Edit[] {
  if (ts.isVariableStatement(statement)) {
    const { flags, declarations } = statement.declarationList;
    const names = flags & ts.NodeFlags.Const ? [] : declarations.flatMap(boundNames);
    const calls = names.map(
      (name) => `${RUNTIME}.share("${name}", () => ${name}, (${name}$) => ${name} = ${name}$);`,
    );
    return wrap(statement, "", calls.join(""));
  }
  if (!ts.isExpressionStatement(statement)) return [];
  const { expression } = statement;
  const cleared = clearedNames(expression);
  if (cleared) return wrap(statement, `${RUNTIME}.forget(${JSON.stringify(cleared)});`, "");
  const exportsImport = expression.getText().startsWith("Object.defineProperty(exports,");
  return exportsImport && ts.isCallExpression(expression)
    ? [[expression.getStart(), expression.expression.end, `${RUNTIME}.copy`]]
    : [];
}

/** Lets later cells assign to this cell's variables, and declare any of its names anew. */
export function shareVariables(javascript: string): string {
  return edit(javascript, (node) =>
    node.parent && ts.isSourceFile(node.parent) ? sharing(node) : [],
  );
}

/** What `shareVariables` calls, for the object in which cells keep their variables. */
export function sharingRuntime(variables: Record<string, unknown>): object {
  return {
    // Without this, the functions of the declaring cell would not see a later cell's assignment.
    share: (name: string, get: () => unknown, set: (value: unknown) => void) =>
      Object.defineProperty(variables, name, { get, set, configurable: true, enumerable: true }),
    forget: (names: string[]) => names.forEach((name) => Reflect.deleteProperty(variables, name)),
    // An import is exported as a getter, which could not be assigned.
    copy: (_: unknown, name: string, { get }: PropertyDescriptor) => {
      if (get) variables[name] = get();
    },
  };
}

export function boundNames(node: Node): string[] {
  if (ts.isIdentifier(node)) return [node.text];
  if (ts.isObjectBindingPattern(node) || ts.isArrayBindingPattern(node)) {
    return node.elements.map(boundNames).flat();
  }
  const { name } = node as { name?: Node };
  return name ? boundNames(name) : [];
}

function namesGivenValues(statement: Statement): string[] {
  if (ts.isVariableStatement(statement)) {
    const { declarations } = statement.declarationList;
    return declarations.filter(({ initializer }) => initializer).flatMap(boundNames);
  }
  const named = ts.isFunctionDeclaration(statement) || ts.isClassDeclaration(statement);
  return named ? boundNames(statement) : [];
}

/** A failed cell's source, up to the first declaration that it did not reach. */
export function reachedPart(source: string, hasValue: (name: string) => boolean): string {
  const unreached = (statement: Statement): boolean => {
    const names = namesGivenValues(statement);
    return names.length > 0 && !names.some(hasValue);
  };
  return source.slice(0, parse(source).statements.find(unreached)?.pos);
}
