// The flags that give an attribute's default, from its declaration.
import { refusal } from "../../base/checks.js";
import { InputError, quote } from "../../base/errors.js";
import type { AnyKind, Attribute, Flag } from "../../network/attributes/attribute.js";
import { opposite, toChance, type ChanceInput } from "../../numeric/chance.js";
import type { Arguments } from "../arguments.js";
import type { Options } from "../command.js";

const FAILURE = "-failure";

function flagOn(attribute: Attribute, kind: AnyKind): Flag {
  return attribute.flags?.[kind] as Flag;
}

function meaningOn({ name, meaning, on }: Attribute, kind: AnyKind): string {
  if (kind === on[0]) return meaning;
  return `the ${name} of a ${kind === "node" ? "relay node" : "shared risk"}`;
}

/** The flags of these attributes, for edges, nodes and risks, or for one `kind` only. */
export function flagsOf(attributes: readonly Attribute[], kind?: AnyKind): Options {
  const options: Record<string, Options[string]> = {};
  for (const on of kind ? [kind] : (["edge", "node", "risk"] as const)) {
    for (const attribute of attributes.filter(({ flags }) => flags?.[on])) {
      const { name, usual } = flagOn(attribute, on);
      const meaning = meaningOn(attribute, on);
      const help = usual === undefined ? meaning : `${meaning} (default ${usual})`;
      options[name] = { value: attribute.symbol, help };
      if (attribute.complement) {
        options[name + FAILURE] = { value: "Q", help: "or the chance that it fails" };
      }
    }
  }
  return options;
}

/** A chance given as --NAME or as its complement --NAME-failure. */
export function chanceOf(args: Arguments, name: string): ChanceInput | undefined {
  args.exclusive(name, name + FAILURE);
  const failure = args.chance(name + FAILURE);
  if (failure === undefined) return args.chance(name);
  return opposite(toChance(failure, `--${name}${FAILURE}`));
}

/** The default that the command line gives for an attribute. */
export function defaultOf<Value>(
  args: Arguments,
  attribute: Attribute<Value>,
  kind: AnyKind = "edge",
): Value | undefined {
  const { name } = flagOn(attribute, kind);
  if (attribute.complement) return chanceOf(args, name) as Value | undefined;
  const given = args.text(name);
  return given === undefined ? undefined : attribute.quantity.parse(given, `--${name}`);
}

/** The flag --part NAME=V1[,V2…], whose values are those of `attributes` in order. */
export function partFlag(attributes: readonly Attribute[], help: string): Options {
  return { part: { value: partUsage(attributes), help: `${help}; may be repeated` } };
}

function partUsage([first, ...others]: readonly Attribute[]): string {
  const optional = others.map(({ symbol }) => `[,${symbol}`).join("") + "]".repeat(others.length);
  return `NAME=${first.symbol}${optional}`;
}

/** Reads that flag as the option "parts". `example` shows its use in a refusal. */
export function namedParts(
  args: Arguments,
  attributes: readonly Attribute[],
  example: string,
): Record<string, Record<string, never>> {
  const parts = new Map<string, Record<string, never>>();
  for (const given of args.texts("part")) {
    const [, name, list] = /^(.+)=([^=,]+(?:,[^=,]+)*)$/s.exec(given) ?? [];
    const items = list?.split(",") ?? [];
    if (name === undefined || items.length > attributes.length) {
      throw refusal(given, "--part", `${partUsage(attributes)}, as in ${example}`);
    }
    if (parts.has(name)) throw new InputError(`--part names ${quote(name)} more than once.`);
    const values = items.map((item, at) => {
      const attribute = attributes[at];
      const what = `The ${attribute.name} in --part ${quote(given)}`;
      return [attribute.key, attribute.quantity.parse(item, what)];
    });
    parts.set(name, Object.fromEntries(values));
  }
  return Object.fromEntries(parts);
}
