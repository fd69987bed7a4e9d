// The words of a formula or a Boolean expression. Both quote names in the same way.
import { InputError, LimitError, quote } from "./errors.js";

export interface Token {
  readonly kind: "number" | "word" | "quoted" | "sign" | "end";
  /** A quoted name comes without its quotes. */
  readonly text: string;
  /** Its position in the source, from 0. */
  readonly at: number;
}

const WORD = String.raw`[\p{L}_][\p{L}\p{M}\p{Nd}₀-₉_↓↑′']*`;
const NUMBER = String.raw`(?:\d+\.?\d*|\.\d+)(?:[eE][+-]?\d+)?`;
const QUOTED = String.raw`"(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*'`;
const TOKEN = new RegExp(String.raw`(${NUMBER})|(${WORD})|(${QUOTED})|\*\*|&&|\|\||\S`, "gsu");
/** What each of the groups in `TOKEN` matches. */
const KINDS = ["number", "word", "quoted"] as const;
const WHOLE_WORD = new RegExp(`^${WORD}$`, "u");
const DEEPEST_NESTING = 200;

/** A name as it must be written: bare if it is one word, else in quotes. */
export function writeName(name: string): string {
  return WHOLE_WORD.test(name) ? name : `"${name.replace(/["\\]/g, "\\$&")}"`;
}

/** A cursor for a recursive-descent parser. `what` names the source in messages: "formula". */
export class Tokens {
  private readonly tokens: Token[] = [];
  private position = 0;
  private depth = 0;

  constructor(
    private readonly source: string,
    private readonly what: string,
  ) {
    for (const match of source.matchAll(TOKEN)) {
      const { 0: text, 3: quoted, index: at } = match;
      const kind = KINDS.find((_, group) => match[group + 1] !== undefined) ?? "sign";
      const name = quoted?.slice(1, -1).replace(/\\(["'\\])/g, "$1");
      const token: Token = { kind, text: name ?? text, at };
      if (name === "") throw this.error("a name cannot be empty", token);
      if (text === '"' || text === "'") throw this.error("this quote is never closed", token);
      this.tokens.push(token);
    }
    this.tokens.push({ kind: "end", text: "", at: source.length });
  }

  get next(): Token {
    return this.tokens[this.position];
  }

  take(): Token {
    const token = this.next;
    if (token.kind !== "end") this.position++;
    return token;
  }

  /** Takes the next token if it is one of these signs or lower-case keywords. */
  accept(...texts: string[]): boolean {
    const found = this.next.kind !== "quoted" && texts.includes(this.next.text.toLowerCase());
    if (found) this.take();
    return found;
  }

  /** Runs one level of recursion. */
  nested<Value>(parse: () => Value): Value {
    this.depth++;
    if (this.depth > DEEPEST_NESTING) {
      throw new LimitError(`The ${this.what} is nested past the limit of ${DEEPEST_NESTING}.`);
    }
    const value = parse();
    this.depth--;
    return value;
  }

  error(problem: string, token: Token = this.next): InputError {
    const where = token.kind === "end" ? "at its end" : `at character ${token.at + 1}`;
    return new InputError(`In the ${this.what} ${quote(this.source)}, ${where}: ${problem}.`);
  }

  /** The error for a next token that is not the one wanted. */
  expected(wanted: string, advice: string = ""): InputError {
    if (this.next.kind === "end") return this.error(`expected ${wanted}`);
    return this.error(`expected ${wanted}, but found ${quote(this.next.text)}${advice}`);
  }
}
