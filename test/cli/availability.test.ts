import { expect, it } from "vitest";
import { expectClose } from "../support/close.js";
import { qnr, qnrJson } from "../support/qnr.js";

it("gives the figures, the shares and the points over time", () => {
  const json = qnrJson(
    ...["availability", "chain:2", "--mtbf", "1 year", "--mttr", "12h", "--times", "0,1d"],
    ...["--node-mtbf", "8760", "--part", "1=4380,30min"],
  );
  expectClose(json.availability, (8760 / 8772) ** 2 * (4380 / 4380.5));
  expectClose(json.meanUptime, 8760 / 4);
  expect(json.shares[0]).toMatchObject({ part: "1", kind: "node" });
  expect(json.points.map(({ t }) => t)).toEqual([0, 24]);
});

it("simulates years beside the exact figures", () => {
  const { stdout, stderr } = qnr(
    ...["availability", "delft-groningen", "--cut-rate", "2", "--length", "300", "--mttr", "8"],
    ...["--service-level", "99.9%", "--periods", "500", "--seed", "4", "--workers", "1"],
  );
  expect(stdout).toMatch(/method +exact/);
  expect(stdout).toContain("500 years simulated, with exponential repair times, seed 4");
  expect(stdout).toMatch(/0\.999 +525\.6 /);
  expect(stderr).toBe("");
});

it("refuses a negative time", () => {
  const { status, stderr } = qnr("availability", "bridge", "--mtbf", "1000", "--mttr=-2");
  expect([status, stderr]).toEqual([2, expect.stringContaining('--mttr is "-2"')]);
});
