import { ATTRIBUTES } from "../../network/attributes/declarations.js";
import { polynomial } from "../../symbolic/systems/polynomial.js";
import type { Command } from "../command.js";
import { defaultOf } from "../options/attributes.js";
import { MEMORY_OPTION, MULTIPLICITY_OPTION } from "../options/chances.js";
import { loadRoute, NETWORK_OPTIONS } from "../options/network.js";

const RISKS_HOLD = "The shared risks never fail in this formula. For a symbol, give --risks.";

/** The value of the parts of one kind: 1 unless they fail, and else a common symbol or their names. */
function valueOf(
  fail: boolean,
  perComponent: boolean,
  symbol: string,
): string | number | undefined {
  if (!fail) return 1;
  return perComponent ? undefined : symbol;
}

export const command: Command = {
  usage: "NETWORK [options]",
  positionals: 1,
  options: {
    "per-component": { help: "a symbol for each edge, its name, in place of the common e" },
    relays: { help: "relay nodes can fail too: they get n, or their names" },
    risks: { help: "shared risks can fail too: they get r, or their names" },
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
    const risksFail = args.has("risks");
    const hasRisks = route.network.risks.length > 0;
    const shared = {
      ownReliabilities: false,
      multiplicity: defaultOf(args, ATTRIBUTES.multiplicity),
      memory: args.number("memory"),
    };
    const node = hasRelays ? valueOf(relaysFail, perComponent, "n") : undefined;
    const risk = hasRisks ? valueOf(risksFail, perComponent, "r") : undefined;
    const shown = polynomial(route, { ...shared, perComponent, node, risk });
    const common = perComponent || relaysFail || risksFail ? polynomial(route, shared) : shown;
    const expression = shown.toString();
    const latex = shown.toLatex();
    return {
      json: { expression, latex, coefficients: common.coefficients("e").map(String) },
      text: args.has("latex") ? latex : expression,
      warnings: [
        ...shown.warnings,
        ...(hasRelays ? [] : args.unused(["relays"], "every node is a terminal")),
        ...(hasRisks ? [] : args.unused(["risks"], "the network has no shared risks")),
        ...(hasRisks && !risksFail ? [RISKS_HOLD] : []),
      ],
    };
  },
};
