// Which of the notebook's variables a cell declares, and which it refers to.
import type { Identifier, Node, SourceFile } from "@tslab/typescript-for-tslab";
import { parse } from "../rewrite.js";
import { bindScopes, declaresName, ts } from "../tslab.js";
import { boundNames } from "../variables.js";

export interface Reference {
  readonly name: string;
  /** Whether it stands inside a function or a class, which reads it each time that it runs. */
  readonly isDeferred: boolean;
}

export interface CellReferences {
  /** Each name that the cell declares, with the references in its declaration. */
  readonly declared: ReadonlyMap<string, readonly Reference[]>;
  readonly used: readonly Reference[];
}

/** Whether the name stands for a variable, and not for a property or something being declared. */
function isRead(identifier: Identifier): boolean {
  const { parent } = identifier;
  if (ts.isShorthandPropertyAssignment(parent)) return true;
  const { name, propertyName } = parent as { name?: Node; propertyName?: Node };
  return identifier !== name && identifier !== propertyName;
}

function referencesIn(root: Node): Reference[] {
  const references: Reference[] = [];
  const visit = (node: Node, scopes: readonly Node[]): void => {
    if (ts.isTypeNode(node) && !ts.isExpressionWithTypeArguments(node)) return;
    if (ts.isIdentifier(node) && isRead(node)) {
      const isLocal = scopes.some((scope) => declaresName(scope, node.text));
      const isDeferred = scopes.some((scope) => ts.isFunctionLike(scope) || ts.isClassLike(scope));
      if (!isLocal) references.push({ name: node.text, isDeferred });
    }
    const inner = [...scopes, node];
    ts.forEachChild(node, (child) => visit(child, inner));
  };
  visit(root, []);
  return references;
}

function declarationsIn({ statements }: SourceFile): Node[] {
  return statements.flatMap((statement): Node[] => {
    if (ts.isVariableStatement(statement)) return [...statement.declarationList.declarations];
    if (ts.isFunctionDeclaration(statement) || ts.isClassDeclaration(statement)) return [statement];
    if (!ts.isImportDeclaration(statement) || !statement.importClause) return [];
    const { importClause } = statement;
    const { namedBindings } = importClause;
    if (!namedBindings) return [importClause];
    const named = ts.isNamedImports(namedBindings) ? namedBindings.elements : [namedBindings];
    return [importClause, ...named];
  });
}

export function cellReferences(source: string): CellReferences {
  const file = parse(source);
  bindScopes(file);
  const declared = new Map<string, readonly Reference[]>();
  for (const declaration of declarationsIn(file)) {
    const references = referencesIn(declaration);
    for (const name of boundNames(declaration)) declared.set(name, references);
  }
  return { declared, used: file.statements.flatMap(referencesIn) };
}
