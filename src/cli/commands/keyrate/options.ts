import type { KeyRateOptions } from "../../../models/keyrate/options.js";
import { PREVIOUS_STATES } from "../../../models/repair/exact/previous-step.js";
import { ATTRIBUTES } from "../../../network/attributes/declarations.js";
import { parseNumber } from "../../../numeric/parse.js";
import type { Arguments } from "../../arguments.js";
import type { Options } from "../../command.js";
import { defaultOf, flagsOf } from "../../options/attributes.js";
import { chanceOptions, MULTIPLICITY_OPTION, RELIABILITY_OPTIONS } from "../../options/chances.js";
import { AGING_PART_OPTIONS } from "../../options/law-flags.js";
import { agingParts } from "../../options/laws.js";
import { REPAIR_OPTIONS, repairValues } from "../../options/repair.js";
import { samplingOptions, simulationFlags } from "../../options/simulation.js";

const AT_AN_AGE: Options = {
  age: { value: "T", help: "the hardware's age, in the unit of its law, which is one of these:" },
  ...AGING_PART_OPTIONS,
};

const UNDER_REPAIR: Options = {
  ...REPAIR_OPTIONS,

  previous: { value: "up|down", help: "the system's state one repair step earlier" },
};

export const KEYRATE_OPTIONS: Options = {
  "p-gen": { value: "P", help: "a connection's chance of a link per step (default: from length)" },
  ...flagsOf([ATTRIBUTES.length]),
  attenuation: {
    value: "KM",
    help: "attenuation length, for edges without their own dB/km (default 22)",
  },
  coherence: { value: "S", help: 'coherence time in seconds, or "inf" (default 1)' },
  step: { value: "S", help: "one step in seconds (default 2L/c for the longest edge)" },
  cutoffs: { value: "C1,C2", help: 'cut-offs to list, in steps; "inf" is none' },
  "path-rule": { value: "shortest|freshest", help: "which of several paths is used" },
  ...MULTIPLICITY_OPTION,
  ...RELIABILITY_OPTIONS,
  ...AT_AN_AGE,
  ...UNDER_REPAIR,
  method: { value: "exact|simulate", help: "by default exact where that is quick" },
  ...simulationFlags("simulated runs of the protocol (default 200,000)"),
  draws: { value: "N", help: "configurations drawn for a simulated mean (default about 450)" },

  memory: { value: "MB", help: "budget for the diagram of connectivity (default 64)" },
};

function parseUnbounded(text: string, what: string): number {
  return /^\s*(inf|infinity|∞)\s*$/i.test(text) ? Infinity : parseNumber(text, what);
}

export function keyRateOptions(args: Arguments): KeyRateOptions {
  const [repaired, aged, fixed] = [UNDER_REPAIR, AT_AN_AGE, RELIABILITY_OPTIONS].map((options) =>
    Object.keys(options).find((name) => args.has(name)),
  );
  args.exclusive(...[repaired, aged, fixed].filter((name) => name !== undefined));
  const coherence = args.text("coherence");
  return {
    ...chanceOptions(args),
    generationProbability: args.number("p-gen"),
    length: defaultOf(args, ATTRIBUTES.length),
    attenuationLength: args.number("attenuation"),
    coherenceTime: coherence === undefined ? undefined : parseUnbounded(coherence, "--coherence"),
    step: args.number("step"),
    cutoffs: args
      .text("cutoffs")
      ?.split(",")
      .map((item, at) => parseUnbounded(item, `Item ${at + 1} of --cutoffs`)),
    pathRule: args.choice("path-rule", ["shortest", "freshest"]),
    // The multiplicity stands beside the model, and may be given only once.
    aging: aged ? { ...agingParts(args), multiplicity: undefined } : undefined,
    age: args.number("age"),
    repair: repaired ? repairValues(args) : undefined,
    previous: args.choice("previous", PREVIOUS_STATES),
    method: args.choice("method", ["exact", "simulate"]),
    ...samplingOptions(args),
    draws: args.number("draws"),

    memory: args.number("memory"),
  };
}
