// In JavaScript `10^6` is 12. This finds each `^` that was probably meant as a power.
import type { BinaryExpression, Node } from "@tslab/typescript-for-tslab";
import { parse } from "../rewrite.js";
import { ts } from "../tslab.js";

const BIT_OPERATORS = ["&", "|", "<<", ">>", ">>>", "&=", "|=", "^=", "<<=", ">>=", ">>>="];
/** The words of a name such as `edgeMask` that speak of bits. */
const BIT_WORD = /^(bit|bitmask|mask|flag|parity|xor|hash|crc|checksum|syndrome|gray|imul)s?$/i;

function nodesIn(root: Node): Node[] {
  const nodes = [root];
  for (const node of nodes) ts.forEachChild(node, (child) => void nodes.push(child));
  return nodes;
}

function isCaret(node: Node): node is BinaryExpression {
  return ts.isBinaryExpression(node) && node.operatorToken.kind === ts.SyntaxKind.CaretToken;
}

const isNumber = (node: Node): boolean => ts.isNumericLiteral(node) || ts.isBigIntLiteral(node);

function speaksOfBits(node: Node): boolean {
  if (ts.isBinaryExpression(node)) return BIT_OPERATORS.includes(node.operatorToken.getText());
  if (ts.isPrefixUnaryExpression(node)) return node.operator === ts.SyntaxKind.TildeToken;
  if (isNumber(node)) return /^0[box]/i.test(node.getText());
  if (ts.isCallExpression(node)) return /\.toString\((2|16)\)$/.test(node.getText());
  return (
    ts.isIdentifier(node) && node.text.split(/_|(?=[A-Z][a-z])/).some((word) => BIT_WORD.test(word))
  );
}

/** The statement, the property or the item of a list that holds the operator. */
function contextOf(node: Node): Node {
  const isStatement =
    node.kind >= ts.SyntaxKind.FirstStatement && node.kind <= ts.SyntaxKind.LastStatement;
  const isEntry = ts.isPropertyAssignment(node) || ts.isArrayLiteralExpression(node.parent);
  return isStatement || isEntry || ts.isSourceFile(node.parent) ? node : contextOf(node.parent);
}

function isBitWork(caret: BinaryExpression): boolean {
  const left = caret.left.getText();
  const right = caret.right.getText();
  // Nobody takes the bits of a fraction, and ten to a fixed power is the commonest slip.
  if ([left, right].some((operand) => /^\d*\.\d/.test(operand))) return false;
  if (/(^|[*/] *)10n?$/.test(left) && /^-?\d+n?$/.test(right)) return false;
  // A first power is pointless, while `x ^ 1` is how a bit is flipped.
  if (/^1n?$/.test(right) || /^1n?$/.test(left)) return true;
  const owner = ts.findAncestor(caret, ts.isFunctionLike);
  const ownerName = owner && ts.getNameOfDeclaration(owner);
  if (ownerName && speaksOfBits(ownerName)) return true;
  return nodesIn(contextOf(caret)).some(speaksOfBits);
}

function warningFor(caret: BinaryExpression): string {
  const { left, right, operatorToken } = caret;
  const { line } = caret.getSourceFile().getLineAndCharacterOfPosition(operatorToken.getStart());
  const written = caret.getText().replace(/\s+/g, " ");
  const [a, b] = [left, right].map((operand) => Number(operand.getText()));
  const hasValue = Number.isFinite(a) && Number.isFinite(b);
  const fact = hasValue
    ? `${written} on line ${line + 1} is ${a ^ b}, because ^ is the exclusive or of bits`
    : `The ^ in ${written} on line ${line + 1} is the exclusive or of bits`;
  // With a longer base, putting ** in the same place could be a syntax error, as in -x ** 2.
  const isPlain = isNumber(left) || ts.isIdentifier(left) || ts.isParenthesizedExpression(left);
  const power = isPlain ? `${left.getText()} ** ${right.getText()}` : "**";
  return `${fact}. For a power, write ${power.replace(/\s+/g, " ")}.`;
}

export function caretWarnings(source: string): string[] {
  if (!source.includes("^")) return [];
  return nodesIn(parse(source))
    .filter(isCaret)
    .filter((caret) => !isBitWork(caret))
    .sort((a, b) => a.operatorToken.pos - b.operatorToken.pos)
    .map(warningFor);
}
