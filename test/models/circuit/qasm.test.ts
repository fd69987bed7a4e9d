import { log } from "qsharp-lang";
import { describe, expect, it } from "vitest";
import { LimitError } from "../../../src/base/errors.js";
import { reliabilityCircuit } from "../../../src/models/circuit/reliability-circuit.js";
import { bridge, chain, complete, grid } from "../../../src/network/built-ins.js";
import { Network } from "../../../src/network/network.js";
import { reliability } from "../../../src/models/reliability/reliability.js";
import { expectClose } from "../../support/close.js";
import { labelChance, labelShots } from "./qsharp.js";

const chances = { parts: { a: 0.9, b: 0.6, c: 0.7, d: 0.5, e: 0.8 } };
const triangle = complete(3);

/** The other simulator prints amplitudes to four places. */
async function expectLabel(circuit, expected) {
  const label = circuit.registers.find(({ name }) => name === "label").start;
  const found = await labelChance(circuit.toQasm(), label);
  expect(Math.abs(found - expected), `${found} against ${expected}`).toBeLessThan(6e-4);
}

describe("exported OpenQASM on an independent simulator", () => {
  it("gives the reliability through the measurements in mid-circuit", async () => {
    const circuit = reliabilityCircuit(bridge(), chances);
    expect(circuit.toQasm()).toMatch(/ {2}outcome = measure ancilla\[0\];\n {2}reset ancilla/);
    await expectLabel(circuit, reliability(bridge(), chances).reliability);
    expect(log.isTelemetryEnabled()).toBe(false);
  });

  it("gives it when decomposed, for all terminals", async () => {
    const all = bridge().network.allTerminal();
    const circuit = reliabilityCircuit(all, chances).decompose();
    expect(circuit.toQasm()).not.toMatch(/ctrl|ccx/);
    await expectLabel(circuit, reliability(all, chances).reliability);
  });

  it("counts reached nodes for a threshold", async () => {
    await expectLabel(reliabilityCircuit(chain(3), { edge: 0.7, threshold: 3 }), 0.49);
  });

  it("amplifies by Grover iterates", async () => {
    const circuit = reliabilityCircuit(triangle, { edge: 0.3, reversible: true });
    const expected = Math.sin(5 * Math.asin(Math.sqrt(0.3 + 0.7 * 0.09))) ** 2;
    await expectLabel(circuit.amplified(2), expected);
    await expectLabel(circuit.decompose().amplified(2), expected);
  });

  it("reads angles that are written by their distance from π", async () => {
    const parts = { e1: 0.99999, e2: 0.4 };
    const circuit = reliabilityCircuit(chain(2), { parts, reversible: true }).amplified(1);
    expect(circuit.toQasm()).toMatch(/ry\(pi - [^]* - pi\)/);
    await expectLabel(circuit, Math.sin(3 * Math.asin(Math.sqrt(0.399996))) ** 2);
  });

  it("measures the label into the bit that the program returns", async () => {
    // That simulator takes no seed, so only certain outcomes can be asserted.
    for (const e2 of [0, 1]) {
      const circuit = reliabilityCircuit(chain(2), { parts: { e1: 1, e2 } });
      expect(await labelShots(circuit.toQasm(), 3)).toEqual(Array(3).fill(e2 === 1));
    }
  });

  it("keeps names inside comments", async () => {
    const [a, b] = ["A\nx label[0];", "B\u2028*/ Zürich\r"];
    const network = new Network({ name: "\nx label[0];", edges: [[a, b]] });
    const circuit = reliabilityCircuit(network.between(a, b), { edge: 0.25 });
    expect(circuit.toQasm()).toMatch(/^[ -~\n]*$/);
    await expectLabel(circuit, 0.25);
  });
});

describe("the text", () => {
  it("holds a tiny chance of failing in full", () => {
    const text = reliabilityCircuit(chain(1), { edge: { fails: 1e-40 } }).toQasm();
    expectClose(Number(/ry\(pi - (.*)\)/.exec(text)[1]), 2e-20);
  });

  it("grows with the edges alone for a network that cannot be simulated", () => {
    const text = reliabilityCircuit(grid(20, 20), { edge: 0.9 }).toQasm();
    expect(text).toContain("for int round0 in [1:399] {");
    expect(text.match(/measure ancilla/g)).toHaveLength(2 * 760);
  });

  it("is refused where it would be too long", () => {
    const circuit = reliabilityCircuit(grid(40, 40), { edge: 0.9, reversible: true });
    expect(() => circuit.toQasm()).toThrow(LimitError);
  });
});
