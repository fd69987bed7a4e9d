// What Shift-Tab shows: the word at the cursor, and the call that the cursor is in.
import type { CallExpression, NewExpression, Node, TypeChecker } from "@tslab/typescript-for-tslab";
import type { MimeBundle } from "../../../src/display/bundles.js";
import type { CheckedCell } from "../compiler.js";
import type { Session } from "../session.js";
import { ts } from "../tslab.js";
import { describeCalls, describeSymbol, optionsOf, original } from "./declarations.js";
import { pageBundle, paragraphs, titledList, type Block } from "./page.js";

type Call = CallExpression | NewExpression;

/** The nodes around the cursor, the innermost first. One that is still open reaches to the cursor. */
function nodesAround({ file, position }: CheckedCell): Node[] {
  const nodes: Node[] = [];
  const enter = (node: Node): void => {
    const isReached = node.end >= position || file.text.slice(node.end, position).trim() === "";
    if (node.getStart() > position || !isReached) return;
    nodes.unshift(node);
    ts.forEachChild(node, enter);
  };
  ts.forEachChild(file, enter);
  return nodes;
}

function isCallAround(node: Node, position: number): node is Call {
  if (!ts.isCallExpression(node) && !ts.isNewExpression(node)) return false;
  if (!node.arguments || position < node.arguments.pos) return false;
  const isClosed = node.getChildren().at(-1)?.kind === ts.SyntaxKind.CloseParenToken;
  return position < node.end || !isClosed;
}

function describeCall(checker: TypeChecker, { expression }: Call): Block[] {
  const callee = ts.isPropertyAccessExpression(expression) ? expression.name : expression;
  const name = ts.isIdentifier(callee) ? callee.text : "";
  return describeCalls(checker, name, checker.getTypeAtLocation(expression));
}

/** The options of an option, as in `keyRate(route, { repair: { … } })`. */
function nestedOptions(checker: TypeChecker, nodes: readonly Node[]): Block[] {
  const literal = nodes.find(ts.isObjectLiteralExpression);
  if (!literal || !ts.isPropertyAssignment(literal.parent)) return [];
  const type = checker.getContextualType(literal);
  const heading = `In \`${literal.parent.name.getText()}\``;
  return type ? titledList(heading, optionsOf(checker, type)) : [];
}

/** A function or a class under the cursor gets its whole description. */
function describeCallable(checker: TypeChecker, word: Node | undefined): Block[] {
  const found = word && checker.getSymbolAtLocation(word);
  if (!found) return [];
  const symbol = original(checker, found);
  const callable = ts.SymbolFlags.Function | ts.SymbolFlags.Method | ts.SymbolFlags.Class;
  return symbol.flags & callable ? describeSymbol(checker, symbol) : [];
}

function describeWord({ word }: CheckedCell): Block[] {
  if (!word?.displayParts) return [];
  const tags = (word.tags ?? []).map(
    ({ name, text }) => `@${name} ${ts.displayPartsToString(text)}`,
  );
  return [
    { kind: "code", text: ts.displayPartsToString(word.displayParts) },
    ...paragraphs([ts.displayPartsToString(word.documentation), ...tags].join("\n\n")),
  ];
}

function describeCursor(cell: CheckedCell): Block[] {
  const { checker, position } = cell;
  const nodes = nodesAround(cell);
  const word = nodes.find((node) => ts.isIdentifier(node) && node.end >= position);
  const callable = describeCallable(checker, word);
  if (callable.length > 0) return callable;
  const call = nodes.find((node) => isCallAround(node, position));
  if (call) {
    const inside = nodes.slice(0, nodes.indexOf(call));
    // A word that is still being typed has no type to tell of.
    const isKnown = word && !(checker.getTypeAtLocation(word).flags & ts.TypeFlags.Any);
    return [
      ...(isKnown ? describeWord(cell) : []),
      ...nestedOptions(checker, inside),
      ...describeCall(checker, call),
    ];
  }
  const justClosed = nodes.find(ts.isCallExpression);
  return !word && justClosed?.end === position
    ? describeCall(checker, justClosed)
    : describeWord(cell);
}

/** Returns nothing where there is nothing to say. */
export function helpAtCursor(
  session: Session,
  code: string,
  cursor: number,
): MimeBundle | undefined {
  const blocks = describeCursor(session.check(code, cursor));
  return blocks.length > 0 ? pageBundle(blocks) : undefined;
}
