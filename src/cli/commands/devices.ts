import { InputError } from "../../base/errors.js";
import type { LifetimeTarget } from "../../models/aging/least-multiplicity.js";
import { compareDevices } from "../../planning/compare-devices.js";
import type { DevicePurchase } from "../../planning/device-comparison.js";
import { verdictOf } from "../../planning/summary.js";
import type { Arguments } from "../arguments.js";
import type { Command, Options } from "../command.js";
import { chanceOf } from "../options/attributes.js";
import { MEMORY_OPTION } from "../options/chances.js";
import { AGING_PART_OPTIONS, LAW_OPTIONS } from "../options/law-flags.js";
import { agingParts, edgeLaw } from "../options/laws.js";
import { loadRoute, NETWORK_OPTIONS } from "../options/network.js";
import { tableText } from "../text.js";

const CHEAP_LAW_OPTIONS: Options = Object.fromEntries(
  Object.entries(LAW_OPTIONS).map(([name, { value }]) => [
    `cheap-${name}`,
    { value, help: `the cheap device's --${name} (default: the same law)` },
  ]),
);

function targetOf(args: Arguments): LifetimeTarget | undefined {
  const mttf = args.number("mttf");
  const survival = chanceOf(args, "target");
  if (survival !== undefined) return { mttf, survival, at: args.number("age") };
  args.warnings.push(...args.unused(["age"], "there is no --target"));
  if (mttf !== undefined) return { mttf };
  if (args.has("multiplicity")) return undefined;
  throw new InputError(
    "Say what the devices must match: --multiplicity N, --mttf T or --target R.",
  );
}

function purchaseJson(purchase: DevicePurchase | null): object | null {
  if (purchase === null) return null;
  const { multiplicity, devices, price, cost, mttf, start } = purchase;
  return { multiplicity, devices, price, cost, mttf, start };
}

export const command: Command = {
  usage: "NETWORK [options]",
  positionals: 1,
  options: {
    price: { value: "C", help: "the price of a perfect device" },
    ...AGING_PART_OPTIONS,
    "cheap-price": { value: "C", help: "the price of a cheap device" },
    "cheap-initial": { value: "P", help: "the chance that it works at time 0 (default 1)" },
    ...CHEAP_LAW_OPTIONS,
    multiplicity: { value: "N", help: "match the lifetime of N perfect devices in each edge" },
    mttf: { value: "T", help: "or this mean time to failure" },
    target: { value: "R", help: "the least chance of working at --age" },
    "target-failure": { value: "Q", help: "or the greatest chance of having failed" },
    age: { value: "T", help: "when the target must hold (default 0, the start)" },
    flux: { value: "F", help: "connections that must work side by side (default 1)" },
    ...MEMORY_OPTION,
    ...NETWORK_OPTIONS,
  },
  async run(args) {
    const law = edgeLaw(args);
    if (law === undefined) {
      throw new InputError(
        "Say how the perfect device ages, as in --rate K or --weibull SHAPE,SCALE.",
      );
    }
    const price = (name: string): number => args.require(name, args.number(name));
    const { node, risk } = agingParts(args);
    const options = {
      perfect: {
        law,
        price: price("price"),
        initial: args.chance("initial"),
        multiplicity: args.number("multiplicity"),
      },
      cheap: {
        law: edgeLaw(args, "cheap-") ?? law,
        price: price("cheap-price"),
        initial: args.chance("cheap-initial"),
      },
      target: targetOf(args),
      node,
      risk,
      flux: args.number("flux"),
      memory: args.number("memory"),
    };
    const result = compareDevices(await loadRoute(args), options);
    const { method, cheaper, breakEvenPrice, warnings } = result;
    const [perfect, cheap, naive] = [result.perfect, result.cheap, result.naive].map(purchaseJson);
    const table = cheaper === null ? "" : `\n\n${tableText(result.table())}`;
    return {
      json: { method, cheaper, breakEvenPrice, perfect, cheap, naive },
      text: `${result.system.name}\n${verdictOf(result)}${table}`,
      warnings,
    };
  },
};
