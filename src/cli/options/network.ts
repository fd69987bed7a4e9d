// The NETWORK argument and the options that go with it.
import { refusal } from "../../base/checks.js";
import { InputError, quote } from "../../base/errors.js";
import { bridge, chain, complete, delftGroningen, grid } from "../../network/built-ins.js";
import { Route, type Network } from "../../network/network.js";
import { parseNumber } from "../../numeric/parse.js";
import type { Arguments } from "../arguments.js";
import type { Options } from "../command.js";
import { READ_OPTIONS, readOptions } from "./read.js";

export const NETWORK_OPTIONS: Options = {
  from: { value: "A", help: "the first terminal, by id or label" },
  to: { value: "B", help: "the second terminal" },
  terminals: { value: "A,B,C", help: "terminals that must all be connected; may be repeated" },
  all: { help: "every node is a terminal" },
  ...READ_OPTIONS,
};

function builtIn(name: string): Route | undefined {
  if (name === "bridge") return bridge();
  if (name === "delft-groningen") return delftGroningen();
  const [, kind, size] = /^(chain|grid|complete):(.*)$/.exec(name) ?? [];
  if (kind === undefined) return undefined;
  const count = (text: string): number => parseNumber(text, `The size in ${quote(name)}`);
  if (kind !== "grid") return (kind === "chain" ? chain : complete)(count(size));
  const sides = size.split(/[x×]/i);
  if (sides.length !== 2) throw refusal(name, "The network", "written as in grid:3x4");
  return grid(count(sides[0]), count(sides[1]));
}

async function loadSource(args: Arguments): Promise<Route | Network> {
  const [name] = args.positionals;
  if (name !== undefined) {
    const source =
      builtIn(name) ??
      (await (await import("../../formats/read-network.js")).readNetwork(name, readOptions(args)));
    const idle = args.unused(Object.keys(READ_OPTIONS), `${name} is built in, not a file`);
    args.warnings.push(...(source instanceof Route ? idle : source.warnings));
    return source;
  }
  throw new InputError(
    "The network is missing. Name a file, or one of chain:M, bridge, delft-groningen, grid:RxC " +
      "and complete:N.",
  );
}

/** The file or built-in that the first argument names. */
export async function loadNetwork(args: Arguments): Promise<Network> {
  const source = await loadSource(args);
  return source instanceof Route ? source.network : source;
}

/** The names between commas, unless the whole is one, such as "Washington, DC". */
export function namesIn(text: string, { nodes }: Network): string[] {
  const isOne = nodes.some(({ id, label, name }) => [id, label, name].includes(text));
  return isOne ? [text] : text.split(",").map((name) => name.trim());
}

async function chooseTerminals(args: Arguments): Promise<Route> {
  for (const end of ["from", "to"]) args.exclusive(end, "terminals", "all");
  const source = await loadSource(args);
  const network = source instanceof Route ? source.network : source;
  if (args.has("all")) return network.allTerminal();
  if (args.has("terminals")) {
    return network.connecting(args.texts("terminals").flatMap((text) => namesIn(text, network)));
  }
  if (source instanceof Route && !args.has("from") && !args.has("to")) return source;
  const defaults =
    source instanceof Route ? source.terminals.map((at) => network.nodes[at].id) : [];
  const from = args.text("from") ?? defaults[0];
  const to = args.text("to") ?? defaults[1];
  if (from !== undefined && to !== undefined) return network.between(from, to);
  throw new InputError(
    `Choose the terminals of ${quote(network.name)} with --from A --to B, --terminals A,B,C or --all.`,
  );
}

/** That network with its terminals. */
export async function loadRoute(args: Arguments): Promise<Route> {
  const route = await chooseTerminals(args);
  // A command without terminals, such as qnr info, starts sooner without this module.
  const { warnIfApart } = await import("../../network/system.js");
  args.warnings.push(...warnIfApart(route));
  return route;
}
