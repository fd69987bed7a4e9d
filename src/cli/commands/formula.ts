import { ATTRIBUTES } from "../../network/attributes/declarations.js";
import { polynomial } from "../../symbolic/systems/polynomial.js";
import type { Command } from "../command.js";
import { defaultOf } from "../options/attributes.js";
import { MEMORY_OPTION, MULTIPLICITY_OPTION } from "../options/chances.js";
import { loadRoute, NETWORK_OPTIONS } from "../options/network.js";

export const command: Command = {
  usage: "NETWORK [options]",
  positionals: 1,
  options: {
    "per-component": { help: "a symbol for each edge, its name, in place of the common e" },
    relays: { help: "relay nodes can fail too: they get n, or their names" },
    latex: { help: "print LaTeX in place of plain text" },
    ...MULTIPLICITY_OPTION,
    ...MEMORY_OPTION,
    ...NETWORK_OPTIONS,
  },
  async run(args) {
    const route = await loadRoute(args);
    const perComponent = args.has("per-component");
    const relaysFail = args.has("relays");
    const hasRelays = route.parts.some(({ kind, terminal }) => kind === "node" && !terminal);
    const shared = {
      ownReliabilities: false,
      multiplicity: defaultOf(args, ATTRIBUTES.multiplicity),
      memory: args.number("memory"),
    };
    let node: string | number | undefined;
    if (hasRelays && !relaysFail) node = 1;
    if (hasRelays && relaysFail && !perComponent) node = "n";
    const shown = polynomial(route, { ...shared, perComponent, node });
    const common = perComponent || relaysFail ? polynomial(route, shared) : shown;
    const expression = shown.toString();
    const latex = shown.toLatex();
    return {
      json: { expression, latex, coefficients: common.coefficients("e").map(String) },
      text: args.has("latex") ? latex : expression,
      warnings: [
        ...shown.warnings,
        ...(hasRelays ? [] : args.unused(["relays"], "every node is a terminal")),
      ],
    };
  },
};
