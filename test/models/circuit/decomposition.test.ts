import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { LimitError } from "../../../src/base/errors.js";
import { decomposeSteps, workQubits } from "../../../src/models/circuit/gates/decompose.js";
import { gate, looseNot } from "../../../src/models/circuit/gates/gates.js";
import { reliabilityCircuit } from "../../../src/models/circuit/reliability-circuit.js";
import { SparseState } from "../../../src/models/circuit/simulate/sparse-state.js";
import { countGates, walk } from "../../../src/models/circuit/gates/steps.js";
import { bridge, complete, delftGroningen, grid } from "../../../src/network/built-ins.js";
import { expectClose } from "../../support/close.js";
import { routes } from "../../support/systems.js";

const range = (length) => Array.from({ length }, (_, at) => at);

/** The one basis state that these steps make of another, and its amplitude. */
function image(steps, qubits, input) {
  const state = new SparseState(qubits);
  const flips = range(qubits).flatMap((at) => ((input >> at) & 1 ? [gate("x", at)] : []));
  walk([...flips, ...steps], (step) => state.apply(step, () => 0.5));
  expect(state.size).toBe(1);
  const bits = range(qubits).map((at) => state.bit(0, at));
  return { bits: bits.join(""), real: state.real[0], imaginary: state.imaginary[0] };
}

function compare(original, width, exact) {
  const qubits = width + workQubits([original]);
  const steps = decomposeSteps([original], width);
  for (const input of range(2 ** width)) {
    const [found, wanted] = [image(steps, qubits, input), image([original], qubits, input)];
    expect(found.bits).toBe(wanted.bits);
    expectClose(exact ? found.real * wanted.real : Math.hypot(found.real, found.imaginary), 1);
  }
  return countGates(steps);
}

describe("single gates, on every basis state", () => {
  it.each([1, 2, 3, 4, 5, 6])("X and Z with %i controls are exact, at Maslov's cost", (k) => {
    for (const name of ["x", "z"]) {
      const { cnot, t } = compare(gate(name, k, range(k)), k + 1, true);
      expect([cnot, t]).toEqual(k === 1 ? [1, 0] : [6 * k - 6, 8 * k - 9]);
    }
  });

  it("relative-phase Toffolis are right up to phases, and cheaper", () => {
    expect(compare(looseNot(2, [0, 1]), 3, false)).toMatchObject({ cnot: 3, t: 4 });
    expect(compare(looseNot(3, [0, 1], [2]), 4, false)).toMatchObject({ cnot: 6, t: 8 });
  });
});

const circuits = fc
  .tuple(routes({ nodes: 4, edges: 4 }), fc.boolean(), fc.constantFrom(undefined, 1, 2))
  .map(([route, reversible, threshold]) =>
    reliabilityCircuit(route, { edge: 0.7, reversible, threshold }),
  );

describe("whole circuits", () => {
  it("end in the same state up to phases, with clean work qubits", () => {
    const weights = (circuit) => {
      const { rows } = circuit.run().amplitudes(100);
      const key = (row) => [row.edge, row.node, row.history, row.counter, row.label].join();
      for (const { work } of rows) expect(work ?? "0").toMatch(/^0+$/);
      return new Map(rows.map((row) => [key(row), row.probability]));
    };
    fc.assert(
      fc.property(circuits, (circuit) => {
        const [whole, small] = [weights(circuit), weights(circuit.decompose())];
        expect(small.size).toBe(whole.size);
        for (const [state, weight] of whole) expectClose(small.get(state), weight);
      }),
      { numRuns: 50 },
    );
  });

  it("are counted as their gate lists would be", () => {
    fc.assert(
      fc.property(circuits, (made) => {
        const circuit = made.reversible ? made.decompose().amplified(2) : made.decompose();
        const gates = circuit.gates();
        const named = (...names) => gates.filter(({ name }) => names.includes(name)).length;
        const controlled = gates.filter((step) => step.controls.length > 0);
        expect(controlled.every((step) => step.name === "x" && !step.controls[1])).toBe(true);
        expect(circuit.counts).toEqual({
          gates: gates.length,
          cnot: controlled.length,
          t: named("t", "tdg"),
          hadamard: named("h"),
          rotations: named("ry"),
          multiControlled: 0,
          measurements: named("measure"),
        });
      }),
      { numRuns: 30 },
    );
  });

  it("spend the paper's 7 CNOT and 8 T on a qc-OR, and its 6T − 12 and 8T − 17 on the oracle", () => {
    const circuit = reliabilityCircuit(complete(7).network.allTerminal(), {
      edge: 0.9,
    }).decompose();
    expect(circuit.stage("qc-or").counts).toMatchObject({ cnot: 7, t: 8, measurements: 1 });
    expect(circuit.stage("oracle").counts).toMatchObject({ cnot: 30, t: 39 });
    expect(circuit.stage("reachability").counts.cnot).toBe(7 * circuit.qcOr);
  });
});

describe("resources", () => {
  it("give Eq. 13 as printed", () => {
    const all = delftGroningen().network.allTerminal();
    const { published } = reliabilityCircuit(all, { edge: 0.8 }).resources({ epsilon: 0.01 });
    expectClose(published.cnot, 87600);
    expectClose(published.t, 102722.62829881406);
  });

  it("are those of the circuits", () => {
    const circuit = reliabilityCircuit(bridge(), { edge: 0.9, reversible: true });
    const { amplitudeEstimation, sampling } = circuit.resources({ epsilon: 0.1 });
    const { counts, qubits } = circuit.amplified(10).decompose();
    expect(amplitudeEstimation).toMatchObject({ qubits, cnot: counts.cnot, oracleCalls: 21 });
    expectClose(amplitudeEstimation.t, counts.t + 21 * 5 * 1.15 * Math.log2(50));
    expect(sampling).toMatchObject({ qubits: 11, oracleCalls: 97, cnot: 97 * (30 * 7 + 6) });
  });

  it("need no gate list, and approach Eq. 13 on a large network", () => {
    const circuit = reliabilityCircuit(grid(60, 60), { edge: 0.9 });
    const { published, amplitudeEstimation } = circuit.resources({ epsilon: 1e-6 });
    expectClose(amplitudeEstimation.cnot, published.cnot, 1e-3);
    expectClose(amplitudeEstimation.t, published.t, 1e-3);
    expect(() => circuit.gates()).toThrow(LimitError);
  });
});
