// Mathematics between Jupyter's delimiters: $, $$, \\( \\), \\[ \\] and \begin \end. As in Jupyter, it
// is taken out before Markdown can alter it, and a single backslash before a bracket only escapes it.
import { escapeUTF8 } from "entities";
import katex from "katex";

/** Code and escaped characters, in which no mathematics starts, or else an opening delimiter. */
const LANDMARK = new RegExp(
  [
    /^[ \t>]*(?<fence>```+(?!.*`)|~~~+)[^]*?(?:^[ \t>]*\k<fence>|$(?![^]))/,
    /(?<ticks>`+)(?!`)(?:(?!\n\s*\n)[^])*?(?<!`)\k<ticks>(?!`)/,
    /(?<opening>\$\$?|\\\\[[(]|\\begin\{[a-zA-Z]+\*?\})/,
    /\\\\\$|\\[^]|`+/,
  ]
    .map(({ source }) => source)
    .join("|"),
  "gm",
);
const CLOSING = new Map([
  ["\\\\(", "\\\\)"],
  ["\\\\[", "\\\\]"],
]);
/** What stands in for a formula is its number between two private-use characters. */
const PLACE = /\ue000(\d+)\ue001/g;

function typeset(latex: string, displayMode: boolean): string {
  return katex.renderToString(latex, { displayMode, throwOnError: false, strict: "ignore" });
}

/** The length of the inline code with which a text starts, or else of its backticks. */
function codeLength(text: string): number {
  return /^(`+)(?!`)[^]*?(?<!`)\1(?!`)|^`+/.exec(text)?.[0].length ?? 1;
}

/** Where `closing` stands outside all braces, or failing that inside. A blank line ends the search. */
function closingAt(text: string, from: number, closing: string): number | undefined {
  const blankLine = text.slice(from).search(/\n\s*\n/);
  const end = blankLine < 0 ? text.length : from + blankLine;
  let depth = 0;
  let insideBraces: number | undefined;
  for (let at = from; at < end; at++) {
    if (text.startsWith(closing, at)) {
      if (depth === 0) return at;
      insideBraces ??= at;
    }
    if (text[at] === "\\") at++;
    else if (text[at] === "`") at += codeLength(text.slice(at, end)) - 1;
    else if (text[at] === "{") depth++;
    else if (text[at] === "}" && depth > 0) depth--;
  }
  return insideBraces;
}

/** A Markdown text with a stand-in for each of its formulas. */
export class MathInText {
  readonly text: string;
  private readonly formulas: { source: string; html: () => string }[] = [];

  constructor(source: string) {
    let text = "";
    let done = 0;
    const landmarks = new RegExp(LANDMARK);
    for (let match = landmarks.exec(source); match; match = landmarks.exec(source)) {
      const end = this.take(source, match);
      if (end === undefined) continue;
      text += `${source.slice(done, match.index)}\ue000${this.formulas.length - 1}\ue001`;
      done = end;
      landmarks.lastIndex = end;
    }
    this.text = text + source.slice(done);
  }

  /** Keeps the formula that starts at a landmark, if one does, and returns where it ends. */
  private take(source: string, match: RegExpExecArray): number | undefined {
    const from = match.index + match[0].length;
    if (match[0] === "\\\\$") {
      // This is how Jupyter's manual writes a dollar sign.
      this.formulas.push({ source: match[0], html: () => "$" });
      return from;
    }
    const opening = match.groups?.opening;
    if (opening === undefined) return undefined;
    const closing = CLOSING.get(opening) ?? opening.replace("begin", "end");
    const to = closingAt(source, from, closing);
    if (to === undefined) return undefined;
    const whole = source.slice(match.index, to + closing.length);
    const latex = opening.startsWith("\\begin") ? whole : source.slice(from, to);
    const inline = opening === "$" || opening === "\\\\(";
    this.formulas.push({ source: whole, html: () => typeset(latex, !inline) });
    return to + closing.length;
  }

  /** A part of the text as it was written. */
  original(part: string): string {
    return part.replace(PLACE, (place, index) => this.formulas[index]?.source ?? place);
  }

  /** HTML with its formulas typeset. Inside a tag or in code they are put back as text. */
  typeset(html: string): string {
    return html.replace(/<code[^]*?<\/code>|<[^>]*>|[^<]+/g, (piece) =>
      piece.replace(PLACE, (place, index) => {
        const formula = this.formulas[index];
        if (!formula) return place;
        return piece.startsWith("<") ? escapeUTF8(formula.source) : formula.html();
      }),
    );
  }
}

/** An output of type text/latex, which usually brings its own delimiters. */
export function latexHtml(text: string): string {
  const dollars = /^\s*(\$\$?)((?:\\[^]|[^\\$])*)\1\s*$/.exec(text);
  const brackets = /^\s*\\[[(]([^]*)\\[\])]\s*$/.exec(text);
  const latex = dollars?.[2] ?? brackets?.[1] ?? text;
  // Set inline, where a long polynomial can break into lines.
  return /\\(tag|begin\{(align|equation|gather)\*?\})/.test(latex)
    ? typeset(latex, true)
    : typeset(`\\displaystyle ${latex}`, false);
}
