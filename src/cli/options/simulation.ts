// The flags of every command that simulates.
import type { Sampling } from "../../numeric/simulation/random.js";
import type { Arguments } from "../arguments.js";
import type { Options } from "../command.js";

/** `samplesHelp` says what a sample is for this command, and how many it takes by default. */
export function simulationFlags(samplesHelp: string): Options {
  return {
    samples: { value: "N", help: samplesHelp },
    seed: { value: "N", help: "seed of a simulation (default 1)" },
    workers: { value: "N", help: "its threads (default: one per processor, and one for a shard)" },
  };
}

export function samplingOptions(args: Arguments): Partial<Sampling> {
  return { samples: args.number("samples"), seed: args.number("seed") };
}
