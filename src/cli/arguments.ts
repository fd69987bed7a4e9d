import { parseArgs } from "node:util";
import { checkChoice, refusal } from "../base/checks.js";
import { InputError, quote } from "../base/errors.js";
import { suggestNearest } from "../base/suggest.js";
import type { ChanceInput } from "../numeric/chance.js";
import { parseChance, parseNumber } from "../numeric/parse.js";

/** A command's words. Each getter returns undefined for an option that was not given. */
export class Arguments {
  readonly positionals: string[] = [];
  /** What was noticed while acting on them. The user sees it even if the command then fails. */
  readonly warnings: string[] = [];
  private readonly given = new Map<string, string[]>();

  constructor(
    words: readonly string[],
    options: Readonly<Record<string, { readonly value?: string }>>,
  ) {
    const types = Object.entries(options).map(
      ([name, { value }]) => [name, { type: value ? "string" : "boolean" }] as const,
    );
    // Strict parsing would refuse "--edge -1" and "--pattern -+-" before we could explain or accept them.
    const { tokens } = parseArgs({
      args: [...words],
      options: Object.fromEntries(types),
      strict: false,
      tokens: true,
    });
    for (const token of tokens) {
      if (token.kind === "positional") this.positionals.push(token.value);
      if (token.kind !== "option") continue;
      const { name, rawName, value } = token;
      if (!Object.hasOwn(options, name)) {
        const known = Object.keys(options).map((option) => `--${option}`);
        throw new InputError(`There is no option ${rawName}.${suggestNearest(rawName, known)}`);
      }
      const wanted = options[name].value;
      if (wanted && (value === undefined || (!token.inlineValue && /^--[a-z]/.test(value)))) {
        throw new InputError(`${rawName} needs a value: ${rawName} ${wanted}.`);
      }
      if (!wanted && value !== undefined) {
        throw new InputError(`${rawName} takes no value, but got ${quote(value)}.`);
      }
      this.given.set(name, [...this.texts(name), value ?? ""]);
    }
  }

  has(name: string): boolean {
    return this.given.has(name);
  }

  /** Every value of an option that may be repeated. */
  texts(name: string): readonly string[] {
    return this.given.get(name) ?? [];
  }

  text(name: string): string | undefined {
    const texts = this.texts(name);
    if (texts.length <= 1) return texts[0];
    throw new InputError(`--${name} is given more than once: ${texts.map(quote).join(", ")}.`);
  }

  number(name: string): number | undefined {
    const text = this.text(name);
    return text === undefined ? undefined : parseNumber(text, `--${name}`);
  }

  /** A probability of working, whose complement keeps every digit that was typed. */
  chance(name: string): ChanceInput | undefined {
    const text = this.text(name);
    return text === undefined ? undefined : parseChance(text, `--${name}`);
  }

  /** Numbers between commas: exactly `count` of them, if that is given. */
  numbers(name: string, count?: number): number[] | undefined {
    const items = this.text(name)?.split(",");
    if (items && count !== undefined && items.length !== count) {
      throw refusal(this.text(name), `--${name}`, `${count} numbers with commas between them`);
    }
    return items?.map((item, index) => parseNumber(item, `Item ${index + 1} of --${name}`));
  }

  choice<Choice extends string>(name: string, choices: readonly Choice[]): Choice | undefined {
    return this.has(name) ? checkChoice(this.text(name), `--${name}`, choices) : undefined;
  }

  /** Refuses more than one of these options. */
  exclusive(...names: string[]): void {
    const [first, second] = names.filter((name) => this.has(name));
    if (second) throw new InputError(`--${first} and --${second} exclude each other: give one.`);
  }

  /** Returns the value of an option that the command cannot do without. */
  require<Value>(name: string, value: Value | undefined): Value {
    if (value === undefined) throw new InputError(`The option --${name} is missing.`);
    return value;
  }

  /** A warning for each of these options that was given. `reason` says why it does nothing. */
  unused(names: readonly string[], reason: string): string[] {
    return names
      .filter((name) => this.has(name))
      .map((name) => `--${name} has no effect: ${reason}.`);
  }
}
