import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, describe, expect, it } from "vitest";
import { expectClose, expectConfirms } from "../support/close.js";
import { qnr, qnrJson } from "../support/qnr.js";

const folder = mkdtempSync(join(tmpdir(), "qnr-circuit-"));
afterAll(() => rmSync(folder, { recursive: true }));
const BRIDGE = ["circuit", "bridge", "--edge", "0.9"];

describe("qnr circuit", () => {
  it("reports the simulated reliability and the counts", () => {
    const result = qnrJson("circuit", "delft-groningen", "--all", "--edge", "0.8");
    expectClose(result.reliability, 0.720896);
    expect(result).toMatchObject({ qubits: 13, qcOr: 48, published: { cnot: 87600 } });
    expect(qnr(...BRIDGE).stdout).toMatch(/reliability +0.97848\n[^]*Eq. 13 as published/);
  });

  it("takes shots, or estimates the amplitude", () => {
    for (const words of [
      ["--samples", "5000"],
      ["--readout", "amplitude", "--epsilon", "0.002"],
    ]) {
      const result = qnrJson(...BRIDGE, ...words, "--seed", "2");
      expect(result).toMatchObject({ method: "simulate", seed: 2 });
      expectConfirms({ ...result, value: result.reliability }, 0.97848);
    }
  });

  it("exports Grover iterates in elementary gates", () => {
    const file = join(folder, "grover.qasm");
    qnrJson(...BRIDGE, "--qasm", file, "--iterates", "3", "--decompose");
    expect(readFileSync(file, "utf8")).toMatch(/in \[1:3\][^]*tdg history/);
  });

  it("refuses to simulate a large network, and still counts and exports it", () => {
    const file = join(folder, "large.qasm");
    const words = ["circuit", "grid:10x10", "--edge", "0.9"];
    const { status, stdout, stderr } = qnr(...words, "--qasm", file, "--json");
    expect(status).toBe(2);
    expect(stderr).toMatch(/180 edges .* --readout none/);
    expect(JSON.parse(stdout)).toMatchObject({ reliability: null, qubits: 282, qcOr: 35640 });
    expect(readFileSync(file, "utf8")).toContain("qubit[180] edge;");
    expect(qnrJson(...words, "--readout", "none").qcOr).toBe(35640);
  });

  it("warns of an option that does nothing", () => {
    const { stderr } = qnr(...BRIDGE, "--readout", "state", "--samples", "10");
    expect(stderr).toContain("--samples has no effect");
  });

  it.each([
    [["--node", "0.99"], 'node "R" fails'],
    [["--epsilon", "0"], "epsilon is 0"],
    [["--iterates", "2"], "needs --qasm"],
  ])("refuses %j", (words, message) => {
    expect(qnr(...BRIDGE, ...words)).toMatchObject({
      status: 2,
      stderr: expect.stringContaining(message),
    });
  });
});
