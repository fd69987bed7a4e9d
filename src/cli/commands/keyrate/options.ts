import type { KeyRateOptions } from "../../../models/keyrate/options.js";
import type { Route } from "../../../network/network.js";
import { parseNumber } from "../../../numeric/parse.js";
import type { Arguments } from "../../arguments.js";
import type { Options } from "../../command.js";
import {
  HARDWARE_FLAGS,
  hardwareOptions,
  LINK_FLAGS,
  linkOptions,
} from "../../options/hardware.js";
import { samplingOptions, simulationFlags } from "../../options/simulation.js";

export const KEYRATE_OPTIONS: Options = {
  ...LINK_FLAGS,
  coherence: { value: "S", help: 'coherence time in seconds, or "inf" (default 1)' },
  cutoffs: { value: "C1,C2", help: 'cut-offs to list, in steps; "inf" is none' },
  "path-rule": { value: "shortest|freshest", help: "which of several paths is used" },
  ...HARDWARE_FLAGS,
  method: { value: "exact|simulate", help: "by default exact where that is quick" },
  ...simulationFlags("simulated runs of the protocol (default 200,000)"),
  draws: { value: "N", help: "configurations drawn for a simulated mean (default about 450)" },
};

function parseUnbounded(text: string, what: string): number {
  return /^\s*(inf|infinity|∞)\s*$/i.test(text) ? Infinity : parseNumber(text, what);
}

export function coherenceTimeOf(args: Arguments): number | undefined {
  const text = args.text("coherence");
  return text === undefined ? undefined : parseUnbounded(text, "--coherence");
}

export function keyRateOptions(args: Arguments, route: Route): KeyRateOptions {
  return {
    ...hardwareOptions(args, route),
    ...linkOptions(args),
    coherenceTime: coherenceTimeOf(args),
    cutoffs: args
      .text("cutoffs")
      ?.split(",")
      .map((item, at) => parseUnbounded(item, `Item ${at + 1} of --cutoffs`)),
    pathRule: args.choice("path-rule", ["shortest", "freshest"]),
    method: args.choice("method", ["exact", "simulate"]),
    ...samplingOptions(args),
    draws: args.number("draws"),
  };
}
