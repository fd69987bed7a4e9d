import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { InputError, LimitError } from "../../../src/base/errors.js";
import { gate, rotation } from "../../../src/models/circuit/gates/gates.js";
import { reliabilityCircuit } from "../../../src/models/circuit/reliability-circuit.js";
import { SparseState } from "../../../src/models/circuit/simulate/sparse-state.js";
import { series } from "../../../src/network/block-diagram.js";
import { bridge, chain, complete, delftGroningen, grid } from "../../../src/network/built-ins.js";
import { DisjointSets } from "../../../src/network/disjoint-sets.js";
import { Network } from "../../../src/network/network.js";
import { reliability } from "../../../src/models/reliability/reliability.js";
import { expectClose, expectConfirms } from "../../support/close.js";
import { routes, withChances } from "../../support/systems.js";

const cases = withChances(routes({ nodes: 5, edges: 6 })).map(([route, chances]) => {
  const named = route.network.edges.map(({ name }, at) => [name, chances[at]]);
  return { route, chances, parts: Object.fromEntries(named) };
});

describe("the reliability read from the state", () => {
  it("equals the exact engine's, in every variant", () => {
    fc.assert(
      fc.property(cases, fc.boolean(), fc.boolean(), fc.nat(), (made, reversible, small, seed) => {
        const circuit = reliabilityCircuit(made.route, { parts: made.parts, reversible });
        const run = (small ? circuit.decompose() : circuit).run({ seed });
        const exact = reliability(made.route, { parts: made.parts });
        expectClose(run.reliability, exact.reliability);
        expectClose(run.unreliability, exact.unreliability);
        expect(run.amplitudeCount).toBe(2 ** circuit.uncertainEdges);
        expect(run.peakAmplitudeCount).toBeLessThanOrEqual(2 * run.amplitudeCount);
      }),
    );
  });

  it("is the same whatever the measurements give", () => {
    fc.assert(
      fc.property(cases, fc.infiniteStream(fc.boolean()), ({ route, parts }, ones) => {
        const circuit = reliabilityCircuit(route, { parts });
        const state = new SparseState(circuit.qubits);
        for (const step of circuit.gates()) {
          const one = ones.next().value;
          const outcome = state.apply(step, () => (one ? 0.01 : 0.99));
          if (step.name === "measure") expect(outcome).toBe(Number(one));
        }
        const exact = reliability(route, { parts });
        expectClose(state.chance(circuit.qubits - 1).fails, exact.unreliability);
      }),
    );
  });

  it("comes with signs that differ from run to run", () => {
    const circuit = reliabilityCircuit(bridge(), { edge: 0.9 });
    const signs = (seed) =>
      Object.fromEntries(
        circuit
          .run({ seed })
          .amplitudes(32)
          .rows.map(({ edge, real }) => [edge, Math.sign(real)]),
      );
    expect(circuit.run().outcomes).toHaveLength(30);
    expect(signs(1)).toEqual(signs(1));
    expect(signs(1)).not.toEqual(signs(2));
  });

  it("keeps the digits of a tiny unreliability", () => {
    const circuit = reliabilityCircuit(bridge(), { edge: { fails: 1e-60 } });
    expectClose(circuit.run().unreliability, 2e-120);
    expectClose(circuit.decompose().run().unreliability, 2e-120);
  });

  it("takes an edge's parallel connections as one qubit", () => {
    const circuit = reliabilityCircuit(chain(2), { edge: 0.5, multiplicity: 3 });
    expect(circuit.qubits).toBe(7);
    expectClose(circuit.run().reliability, 0.875 ** 2);
  });

  it("counts any reached nodes under Eq. 12's threshold", () => {
    fc.assert(
      fc.property(cases, fc.nat(), fc.boolean(), ({ route, chances, parts }, pick, small) => {
        const { nodes, edges } = route.network;
        const threshold = 1 + (pick % nodes.length);
        let fails = 0;
        for (let working = 0; working < 2 ** edges.length; working++) {
          const sets = new DisjointSets(nodes.length);
          sets.reset();
          let weight = 1;
          edges.forEach(({ ends }, at) => {
            if ((working >> at) & 1) sets.union(...ends);
            weight *= chances[at][(working >> at) & 1 ? "works" : "fails"];
          });
          const reached = nodes.filter((_, at) => sets.find(at) === sets.find(route.terminals[0]));
          if (reached.length < threshold) fails += weight;
        }
        const circuit = reliabilityCircuit(route, { parts, threshold });
        const run = (small ? circuit.decompose() : circuit).run();
        expectClose(run.unreliability, fails);
        expect(new Set(run.amplitudes(64).column("counter").join(""))).toEqual(new Set("0"));
      }),
      { numRuns: 60 },
    );
  });

  it("tells how likely each node is to be reached", () => {
    const run = reliabilityCircuit(chain(3), { edge: 0.5 }).run();
    for (const node of [0, 1, 2, 3]) expectClose(run.chanceOf("node", node).works, 0.5 ** node);
    expect(run.amplitudes(3).rows).toHaveLength(3);
    expect(() => run.chanceOf("node", 4)).toThrow(/is 4, but it must be below 4/);
    expect(() => run.chanceOf("history")).toThrow(/one of edge, node, ancilla, label/);
  });
});

describe("shots", () => {
  it("confirm the reliability, and repeat with their seed", () => {
    const circuit = reliabilityCircuit(delftGroningen(), { edge: 0.8 });
    const estimate = circuit.simulate({ samples: 100_000, seed: 3 });
    expectConfirms(estimate, reliability(delftGroningen(), { edge: 0.8 }).reliability);
    expect(circuit.simulate({ samples: 100_000, seed: 3 })).toEqual(estimate);
    expect(circuit.simulate({ samples: 100_000, seed: 4 }).value).not.toBe(estimate.value);
  });
});

describe("the simulator", () => {
  it("collapses an entangled partner, across words, by the Born rule", () => {
    for (const [draw, outcome] of [
      [0.29, 1],
      [0.31, 0],
    ]) {
      const state = new SparseState(70);
      const apply = (step) => state.apply(step, () => draw);
      apply(rotation(31, { works: 0.3, fails: 0.7 }));
      apply(gate("x", 69, [31]));
      expect(apply(gate("measure", 69))).toBe(outcome);
      apply(gate("reset", 69));
      expect([state.size, state.bit(0, 31), state.bit(0, 69)]).toEqual([1, outcome, 0]);
      expectClose(state.real[0], 1);
    }
  });
});

describe("refusals", () => {
  it("names a failing node, from an option or from the network", () => {
    const build = (route, options) => () => reliabilityCircuit(route, { edge: 0.9, ...options });
    expect(build(bridge(), { node: 0.99 })).toThrow(/node "R" fails with chance 0.01/);
    expect(build(bridge(), { parts: { T: { fails: 1e-30 } } })).toThrow(/node "T" fails/);
    const worn = bridge().network.mapNodes(() => ({ reliability: 0.5 }));
    expect(build(worn.allTerminal(), {})).toThrow(InputError);
    expect(build(bridge(), { node: 1 })().qcOr).toBe(30);
  });

  it("refuses to simulate past the limit, where certain edges do not count", () => {
    const large = reliabilityCircuit(grid(4, 4), { edge: 0.9 });
    expect(() => large.run()).toThrow(LimitError);
    expect(() => large.simulate()).toThrow(/24 edges .* limit of 22/);
    expect(reliabilityCircuit(grid(4, 4), { edge: 1 }).run().reliability).toBe(1);
    expect(() => reliabilityCircuit(grid(100, 100), { edge: 1 }).run()).toThrow(/updates/);
    const wide = reliabilityCircuit(chain(22), { edge: 0.9, reversible: true });
    expect(() => wide.run()).toThrow(/MB/);
  });

  it.each([
    [() => reliabilityCircuit(series("a", "b"), { edge: 0.9 }), /block diagram/],
    [() => reliabilityCircuit(bridge()), /has no reliability/],
    [() => reliabilityCircuit(bridge(), { edge: 0.9, reversable: true }), /"reversible"/],
    [() => reliabilityCircuit(bridge(), { edge: 0.9, reversible: "yes" }), /true or false/],
    [() => reliabilityCircuit(bridge(), { edge: 0.9, threshold: 5 }), /at most 4/],
    [() => reliabilityCircuit(complete(3), { edge: 0.9 }).simulate({ samples: 0 }), /samples/],
    [() => reliabilityCircuit(complete(3), { edge: 0.9 }).stage("label"), /"qc-or"/],
    [() => reliabilityCircuit(complete(3), { edge: 0.9 }).resources({ epsilon: NaN }), /NaN/],
    [
      () => reliabilityCircuit(new Network({ nodes: ["a", "b"], edges: [] }).allTerminal()),
      /no edges/,
    ],
  ])("explains bad input %#", (call, message) => expect(call).toThrow(message));
});
