import { InputError, LimitError } from "../../base/errors.js";
import type { Cell } from "../../base/table.js";
import { writeAtomically } from "../../formats/atomic-write.js";
import {
  reliabilityCircuit,
  type ReliabilityCircuit,
} from "../../models/circuit/reliability-circuit.js";
import { formatChance, formatInterval } from "../../numeric/format.js";
import type { Estimate } from "../../numeric/simulation/estimate.js";
import type { Arguments } from "../arguments.js";
import type { Command } from "../command.js";
import { chanceOptions, MULTIPLICITY_OPTION, RELIABILITY_OPTIONS } from "../options/chances.js";
import { loadRoute, NETWORK_OPTIONS } from "../options/network.js";
import { aligned, tableText } from "../text.js";

const READOUTS = ["state", "shots", "amplitude", "none"] as const;
type Readout = (typeof READOUTS)[number];

interface Reading {
  readonly json: object;
  readonly lines: readonly (readonly Cell[])[];
  /** Why the simulator refused. */
  readonly refusal?: string;
}

function noReading(reason: string): Reading {
  return {
    json: { reliability: null, unreliability: null, method: null, reason },
    lines: [["reliability", `not simulated: ${reason}`]],
  };
}

function estimated(estimate: Estimate, oracleCalls: number): Reading {
  const { value, standardError, interval, samples, seed, method } = estimate;
  return {
    json: { reliability: value, method, standardError, interval, samples, seed, oracleCalls },
    lines: [
      ["reliability", value],
      ["95 % interval", formatInterval(interval)],
      ["shots", samples],
      ["oracle calls", oracleCalls],
      ["seed", seed],
    ],
  };
}

function read(circuit: ReliabilityCircuit, readout: Readout, args: Arguments): Reading {
  const seed = args.number("seed");
  if (readout === "none") return noReading("--readout is none");
  if (readout === "shots") {
    const estimate = circuit.simulate({ samples: args.number("samples"), seed });
    return estimated(estimate, estimate.samples);
  }
  if (readout === "amplitude") {
    const estimate = circuit.estimateAmplitude({ epsilon: args.number("epsilon"), seed });
    return estimated(estimate, estimate.oracleCalls);
  }
  const { reliability, unreliability, method } = circuit.run({ seed });
  return {
    json: { reliability, unreliability, method },
    lines: [
      ["reliability", formatChance({ works: reliability, fails: unreliability })],
      ["unreliability", formatChance({ works: unreliability, fails: reliability })],
      ["method", method],
    ],
  };
}

/** Past the simulator's limit the counts and the OpenQASM are still worth having. */
function readIfPossible(circuit: ReliabilityCircuit, readout: Readout, args: Arguments): Reading {
  try {
    return read(circuit, readout, args);
  } catch (error) {
    if (!(error instanceof LimitError)) throw error;
    const refusal = `${error.message} With --readout none, no simulation is tried.`;
    return { ...noReading("past the simulator's limit"), refusal };
  }
}

export const command: Command = {
  usage: "NETWORK [options]",
  positionals: 1,
  options: {
    ...RELIABILITY_OPTIONS,
    node: { value: "P", help: "must be 1: the algorithm has no failing nodes" },
    "node-failure": { value: "Q", help: "must be 0" },
    ...MULTIPLICITY_OPTION,
    epsilon: {
      value: "E",
      help: "the error that gate counts and estimation aim at (default 0.01)",
    },
    qasm: { value: "FILE", help: "write the circuit as OpenQASM 3" },
    readout: {
      value: READOUTS.join("|"),
      help: "read the final state (default), take shots, estimate the amplitude, or only count",
    },
    samples: { value: "N", help: "how many shots to take (default 10000)" },
    seed: { value: "S", help: "the seed of all measurements (default 1)" },
    reversible: { help: "keep an ancilla for each qc-OR, and measure none" },
    decompose: { help: "use CNOT and single-qubit gates only" },
    threshold: { value: "T", help: "ask that the first terminal reach any T nodes (Eq. 12)" },
    iterates: { value: "K", help: "put K Grover iterates in the OpenQASM file" },
    ...NETWORK_OPTIONS,
  },
  async run(args) {
    const readout = args.choice("readout", READOUTS) ?? (args.has("samples") ? "shots" : "state");
    const file = args.text("qasm");
    const iterates = args.number("iterates");
    if (iterates !== undefined && file === undefined) {
      throw new InputError("--iterates shapes the OpenQASM file, so it needs --qasm FILE.");
    }
    const route = await loadRoute(args);
    const built = reliabilityCircuit(route, {
      ...chanceOptions(args),
      reversible: args.has("reversible") || readout === "amplitude" || iterates !== undefined,
      threshold: args.number("threshold"),
    });
    const circuit = args.has("decompose") ? built.decompose() : built;
    const { name, qubits, qcOr, reversible, decomposed, counts } = circuit;
    const resources = circuit.resources({ epsilon: args.number("epsilon") });
    const { epsilon, published, sampling, amplitudeEstimation } = resources;
    const exported = iterates === undefined ? circuit : circuit.amplified(iterates);
    if (file !== undefined) await writeAtomically(file, exported.toQasm());
    const { json, lines, refusal } = readIfPossible(circuit, readout, args);
    const summary = aligned([
      ["system", name],
      ...lines,
      ["circuit", (reversible ? "reversible" : "measured") + (decomposed ? ", decomposed" : "")],
      ["qubits", qubits],
      ["qc-OR", qcOr],
      ["gates", counts.gates],
      ...(file === undefined ? [] : [["OpenQASM", file]]),
    ]);
    const costs = { epsilon, published, sampling, amplitudeEstimation };
    return {
      json: { ...json, qubits, qcOr, reversible, decomposed, counts, ...costs },
      text: `${summary}\n\nCost for an error of ±${epsilon}:\n${tableText(resources.table())}`,
      warnings: [
        ...circuit.warnings,
        ...(readout === "shots" ? [] : args.unused(["samples"], `--readout is ${readout}`)),
        ...(readout === "none" ? args.unused(["seed"], "nothing is simulated") : []),
        ...(refusal === undefined ? [] : [refusal]),
      ],
      exitCode: refusal === undefined ? 0 : 2,
    };
  },
};
