import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { marked } from "marked";
import ts from "typescript";

export const ROOT = fileURLToPath(new URL("../..", import.meta.url));
export const read = (path) => readFileSync(join(ROOT, path), "utf8");

export const TOPICS = readdirSync(join(ROOT, "docs"))
  .filter((name) => name.endsWith(".md") && name !== "api.md")
  .map((name) => `docs/${name}`);
export const PAGES = ["README.md", "CONTRIBUTING.md", "examples/README.md", ...TOPICS];

export function tokensOf(page) {
  const tokens = [];
  marked.walkTokens(marked.lexer(read(page)), (token) => void tokens.push(token));
  return tokens;
}

export function codeOf(page, language) {
  const isCode = ({ type, lang }) => type === "code" && lang === language;
  return tokensOf(page)
    .filter(isCode)
    .map(({ text }) => text);
}

/** A comment quotes a value if it starts as a number, text, formula, list or object with values does. */
export const QUOTES_VALUE = /^(?:[-\d"([]|true\b|false\b|null\b|\{ \w+:)/;

/** The statements of a cell that end in a comment. */
export function commentedStatements(cell) {
  const { statements } = ts.createSourceFile("cell.ts", cell, ts.ScriptTarget.Latest, true);
  return statements.flatMap((statement) => {
    const comment = /^ *\/\/ (.*)/.exec(cell.slice(statement.end))?.[1];
    if (comment === undefined) return [];
    const expression = ts.isExpressionStatement(statement) ? statement.expression : undefined;
    return [{ comment, start: expression?.getStart(), end: expression?.end }];
  });
}

const NUMBER = /^-?\d+(?:\.\d+)?(?:e-?\d+)?(?=$|[,:]| [a-z])/;

/** Whether a number rounds to the digits that are quoted. A whole number is quoted whole. */
function roundsTo(value, quoted) {
  if (!/[.e]/.test(quoted)) return value === Number(quoted);
  const digits = quoted.replace(/e.*|\D/g, "").replace(/^0+/, "").length;
  return typeof value === "number" && Number(value.toPrecision(digits)) === Number(quoted);
}

/** `json` and `text` are the value as `JSON.stringify` and `String` give it. */
export function agreesWith(comment, { json, text }) {
  const number = NUMBER.exec(comment)?.[0];
  if (number !== undefined) return roundsTo(json, number);
  if (comment.startsWith("{")) {
    const members = [...comment.split("}")[0].matchAll(/(\w+): ([^,\s]+)/g)];
    return members.every(([, key, quoted]) => roundsTo(json?.[key], quoted));
  }
  const bare = (written) => written.replaceAll(" ", "");
  return [text, JSON.stringify(json)].some((form) =>
    `${bare(comment)},`.startsWith(`${bare(form)},`),
  );
}
