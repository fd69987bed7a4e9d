import { expect, it } from "vitest";
import { qnr, qnrJson } from "../support/qnr.js";

// A thread builds the simulation again from the plan's plain inputs, so any that is missing shows.
it.each([
  "reliability grid:4x4 --edge 0.9 --node 0.99 --samples 300",
  "aging bridge --gompertz-makeham 0.1,0.01,1 --node-rate 0.1 --multiplicity 3 --initial 0.9 --flux 2 --samples 300",
  "aging bridge --survival 1/(1+t^3) --samples 300",
  "repair bridge --break 0.1 --repair-time 3 --part c=0.3,5 --pattern +*- --samples 2000",
  "keyrate bridge --p-gen 0.2 --step 0.001 --edge 0.9 --samples 3000 --draws 30",
  "purify bridge --fidelity 0.8 --repair-rate 0.2 --schedule-rate 0.5 --rounds 2 --node 0.9 --times 1 --samples 50",
])("qnr %s gives the same result on any number of threads", (line) => {
  const words = [...line.split(" "), "--method", "simulate"];
  expect(qnrJson(...words, "--workers", "2")).toEqual(qnrJson(...words, "--workers", "1"));
});

it("says when --workers has no effect, and refuses a number that is none", () => {
  const words = ["reliability", "bridge", "--edge", "0.9", "--workers"];
  expect(qnr(...words, "2").stderr).toContain("--workers has no effect: the result is exact");
  expect(qnr(...words, "0", "--method", "simulate").status).toBe(2);
});

it.each([
  "repair grid:5x5 --break 1e-6 --repair-time 3 --memory 2 --pattern +-+- --samples 500",
  "repair complete:9 --break 0.2 --repair-time 3 --memory 0.01 --samples 2000",
  "aging grid:6x6 --rate 1 --memory 0.01 --quantiles 0.5 --samples 500",
  "reliability grid:7x7 --edge 0.9 --memory 0.01 --samples 300",
])("qnr %s falls back to the same estimate on any number of threads", (line) => {
  const words = line.split(" ");
  const alone = qnrJson(...words, "--workers", "1");
  expect(alone.method).toBe("simulate");
  expect(qnrJson(...words, "--workers", "2")).toEqual(alone);
});

it("gives the same result when it leaves a long lane to the threads", () => {
  const words = "repair bridge --break 0.1 --repair-time 3 --method simulate --samples 5e6";
  expect(qnrJson(...words.split(" "))).toEqual(qnrJson(...words.split(" "), "--workers", "1"));
});
