// What `help` takes from the manual: the table of questions, and examples that can be run.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { marked, type Token, type Tokens } from "marked";
import { PACKAGE_ROOT } from "../../paths.js";
import { parse } from "../rewrite.js";
import { cellReferences } from "../traps/references.js";

export interface Question {
  readonly question: string;
  readonly calls: readonly string[];
  readonly page: string | undefined;
}

export interface Example {
  readonly code: string;
  readonly page: string;
}

/** A statement of one of a page's examples, with the comment at its end. */
interface Statement {
  readonly text: string;
  readonly declares: readonly string[];
  readonly uses: readonly string[];
}

const MANUAL = join(PACKAGE_ROOT, "docs");
/** How many statements that use an example's result are shown after it. */
const SEQUELS = 3;

function tokensOf(page: string): Token[] {
  return marked.lexer(readFileSync(join(MANUAL, page), "utf8"));
}

/** The guide's table whose first column is "Question". */
export function questions(): Question[] {
  const tables = tokensOf("guide.md").filter(
    (token): token is Tokens.Table => token.type === "table",
  );
  const table = tables.find(({ header }) => header[0].text === "Question");
  return (table?.rows ?? []).map(([question, calls, ...rest]) => ({
    question: question.text,
    calls: calls.tokens.flatMap((token) => (token.type === "codespan" ? [token.text] : [])),
    page: /\]\(([\w-]+\.md)/.exec(rest.map(({ text }) => text).join(" "))?.[1],
  }));
}

function statementsIn(code: string): Statement[] {
  return parse(code).statements.map((statement) => {
    const comment = /^ *\/\/.*/.exec(code.slice(statement.end))?.[0] ?? "";
    const { declared, used } = cellReferences(statement.getText());
    return {
      text: statement.getText() + comment,
      declares: [...declared.keys()],
      uses: used.map(({ name }) => name),
    };
  });
}

let pages: Map<string, Statement[]> | undefined;

/** The examples of a page run in order, as the cells of one notebook. */
function statementsByPage(): Map<string, Statement[]> {
  if (pages) return pages;
  pages = new Map();
  const names = readdirSync(MANUAL).filter((name) => name.endsWith(".md") && name !== "api.md");
  for (const name of names.sort()) {
    const blocks = tokensOf(name).filter((token) => token.type === "code" && token.lang === "ts");
    pages.set(
      name,
      blocks.flatMap((block) => statementsIn((block as Tokens.Code).text)),
    );
  }
  return pages;
}

/** The statement at `index`, those that go on to read its result, and all that these need. */
function selfContained(statements: readonly Statement[], index: number): string {
  const declarationOf = (name: string, before: number): number =>
    statements.slice(0, before).findLastIndex(({ declares }) => declares.includes(name));
  const chosen = new Set([index]);
  for (let at = index + 1; at <= index + SEQUELS && at < statements.length; at++) {
    const { declares, uses } = statements[at];
    if (declares.length > 0 || !uses.some((name) => declarationOf(name, at) === index)) break;
    chosen.add(at);
  }
  for (const at of chosen) {
    const needed = statements[at].uses.map((name) => declarationOf(name, at));
    for (const declaration of needed.filter((found) => found >= 0)) chosen.add(declaration);
  }
  const inOrder = statements.filter((_, at) => chosen.has(at));
  return inOrder.map(({ text }) => text).join("\n");
}

/**
 * The first use of a name on the page that treats it, or else on the page that uses it most. Among
 * equal pages, the shortest example wins.
 */
export function exampleOf(name: string): Example | undefined {
  const home = questions().find(({ calls }) => calls.includes(name))?.page;
  const candidates = [...statementsByPage()].flatMap(([page, statements]) => {
    const places = [...statements.keys()].filter((at) => statements[at].uses.includes(name));
    const mentions = statements.flatMap(({ uses }) => uses).filter((used) => used === name);
    const weight = page === home ? Infinity : mentions.length;
    return places.map((at) => ({ page, weight, code: selfContained(statements, at) }));
  });
  // An example that reads none of our files runs in any folder.
  const portable = candidates.filter(({ code }) => !code.includes("examples/"));
  const pool = portable.length > 0 ? portable : candidates;
  const most = Math.max(...pool.map(({ weight }) => weight));
  const best = pool.filter(({ weight }) => weight === most);
  const firsts = best.filter(({ page }, at) => page !== best[at - 1]?.page);
  return firsts.sort((a, b) => a.code.length - b.code.length).at(0);
}
