// nerdamer's own LaTeX drops brackets: it prints (t/eta)^beta as t^β/η.
import { symbolsOf, type Expression } from "./expression.js";
import { latexName } from "./latex-names.js";
import {
  decimalText,
  displayedTerms,
  isAtom,
  isNegative,
  isSquareRoot,
  overAndUnder,
  printUpward,
  remembering,
} from "./layout.js";

/** LaTeX with its rough width in characters. */
export interface Box {
  readonly latex: string;
  readonly width: number;
}

const LINE_WIDTH = 60;
/** A letter is wider than a digit. */
const LETTER_EXTRA = 0.3;
const SCRIPT_SCALE = 0.7;

/** A box for LaTeX without fractions. */
export function box(latex: string): Box {
  const count = (piece: string): number => {
    const visible = piece
      .replace(/\\(text|math[a-z]+)\b|\\,|[{}_^ ]/g, "")
      .replace(/\\[a-z]+/gi, "x");
    return visible.length + LETTER_EXTRA * visible.replace(/\P{L}/gu, "").length;
  };
  const script = /_\{.*/.exec(latex)?.[0] ?? "";
  return { latex, width: count(latex) - (1 - SCRIPT_SCALE) * count(script) };
}

function around(before: string, inner: Box, after: string, extra: number): Box {
  return { latex: before + inner.latex + after, width: inner.width + extra };
}

/** Boxes in a row, or in several if they are too wide. Each further row opens with `carry`. */
export function inLines(boxes: readonly Box[], carry: string = ""): Box {
  const lines: Box[] = [];
  for (const next of boxes) {
    const last = lines.at(-1);
    if (!last || (last.width > 12 && last.width + next.width > LINE_WIDTH)) lines.push(next);
    else lines[lines.length - 1] = around("", last, ` ${next.latex}`, next.width);
  }
  if (lines.length === 1) return lines[0];
  const rows = lines.map(({ latex }, at) => `& ${at === 0 ? "" : carry}${latex}`);
  return { latex: `\\begin{aligned}${rows.join(" \\\\ ")}\\end{aligned}`, width: LINE_WIDTH };
}

function numberBox(text: string): Box {
  const [digits, exponent] = text.split("e");
  if (exponent === undefined) return box(text);
  return box(`${digits === "1" ? "" : `${digits} \\cdot `}10^{${exponent}}`);
}

/** `name` typesets a symbol, and `left` is an equation's left side. Long rows are broken into lines. */
export function toLatex(
  root: Expression,
  name: (name: string) => string = latexName,
  left?: string,
): string {
  const letterEIsTaken = symbolsOf(root).includes("e");
  const bracketed = (node: Expression): Box => around("\\left(", terms(node), "\\right)", 2);
  const raised = (base: Box, exponent: Box): Box =>
    around("", base, `^{${exponent.latex}}`, SCRIPT_SCALE * exponent.width);

  const factor = remembering(newFactor);

  function newFactor(node: Expression): Box {
    if (node.kind === "symbol") return box(name(node.name));
    if (node.kind === "index") return box(latexName(node.name));
    if (node.kind === "gamma") return around("\\Gamma", bracketed(node.argument), "", 1);
    if (node.kind === "ifPositive") {
      return around("\\left[\\text{if } ", terms(node.argument), " > 0\\right]", 8);
    }
    if (node.kind === "binomial") {
      const [top, bottom] = [node.top, node.bottom].map((side) => terms(side));
      const width = Math.max(top.width, bottom.width) + 2;
      return { latex: `\\binom{${top.latex}}{${bottom.latex}}`, width };
    }
    if (node.kind === "finiteSum") {
      const [from, to] = [node.from, node.to].map((end) => terms(end, true).latex);
      const signed = node.term.kind === "sum" || isNegative(node.term);
      const term = signed ? bracketed(node.term) : terms(node.term);
      return around(`\\sum_{${latexName(node.index)}=${from}}^{${to}} `, term, "", 4);
    }
    if (node.kind === "number") return numberBox(decimalText(node) ?? String(node.numerator));
    if (node.kind === "log") return around("\\ln", bracketed(node.argument), "", 2);
    if (node.kind === "exp") {
      const argument = terms(node.argument, true);
      const small = !letterEIsTaken && argument.width < 16 && !argument.latex.includes("^");
      if (small) return raised(box("\\mathrm{e}"), argument);
      return around("\\exp", bracketed(node.argument), "", 3);
    }
    if (node.kind !== "power") return bracketed(node);
    if (isSquareRoot(node)) return around("\\sqrt{", terms(node.base), "}", 2);
    const base = isAtom(node.base) ? factor(node.base) : bracketed(node.base);
    return raised(base, terms(node.exponent, true));
  }

  function row(factors: readonly Expression[]): Box {
    // A sum's sign reaches over all that follows it, so only the last factor can go without brackets.
    const boxes = factors.map((one, at) =>
      one.kind === "finiteSum" && at + 1 < factors.length ? bracketed(one) : factor(one),
    );
    // Side by side, two numbers or two words would read as one.
    const isWord = ({ latex }: Box): boolean => /^\{\\text/.test(latex);
    const joined = boxes.map((next, at) => {
      const dot =
        at > 0 && (/^(\\mathbf\{)?\d/.test(next.latex) || (isWord(next) && isWord(boxes[at - 1])));
      if (dot) return around("\\cdot ", next, "", 1);
      return at > 0 && (isWord(next) || isWord(boxes[at - 1])) ? around("\\, ", next, "", 0) : next;
    });
    const lines = inLines(joined, "\\quad \\times ");
    return { ...lines, latex: lines.latex.replaceAll("\\times \\cdot ", "\\times ") };
  }

  function unsigned(term: Expression, inScript: boolean): Box {
    const [over, under] = overAndUnder(term);
    if (under.length === 0) return row(over);
    if (inScript && under.length === 1) {
      const below = row(under);
      return around("", row(over), `/${below.latex}`, below.width + 1);
    }
    const [top, bottom] = [over, under].map((factors) =>
      factors.length === 1 && factors[0].kind === "sum" ? terms(factors[0]) : row(factors),
    );
    const width = Math.max(top.width, bottom.width) + 1;
    return { latex: `\\frac{${top.latex}}{${bottom.latex}}`, width };
  }

  function signedTerms(node: Expression, inScript: boolean = false): Box[] {
    return displayedTerms(node).map((term, at) => {
      const [minus, plus] = at === 0 ? ["-", ""] : ["- ", "+ "];
      const sign = isNegative(term) ? minus : plus;
      return around(sign, unsigned(term, inScript), "", 1.25 * sign.length);
    });
  }

  function terms(node: Expression, inScript: boolean = false): Box {
    return inLines(signedTerms(node, inScript));
  }

  printUpward(root, factor);
  if (left === undefined) return terms(root).latex;
  return inLines([box(`${left} =`), ...signedTerms(root)], "\\qquad {}").latex;
}
