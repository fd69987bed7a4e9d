import { expect, it } from "vitest";
import { qnr } from "../support/qnr.js";

const DEVICES = "--rate 1 --price 2 --cheap-price 1 --cheap-initial 0.5 --multiplicity 2";
const PURIFIED = "--fidelity 0.8 --repair-rate 0.2 --schedule-rate 0.5";
const RARE_PAIRS = "chain:4 --p-gen 0.0001 --swap-success 0.5 --step 0.001";

it.each([
  [
    "reliability grid:30x30 --edge 0.9 --signature",
    /--importance/,
    "reliability grid:30x30 --edge 0.9 --importance --samples 100",
  ],
  [
    "reliability grid:5x5 --edge 0.9 --signature --memory 0.001",
    /--memory/,
    "reliability grid:5x5 --edge 0.9 --signature --memory 10",
  ],
  [
    "reliability chain:500 --edge 0.9 --node 0.9 --signature",
    /edges alone/,
    "reliability chain:500 --edge 0.9 --signature",
  ],
  [
    "reliability bridge --edge 0.9 --signature --effort 1e-12",
    /--effort\) to 1\./,
    "reliability bridge --edge 0.9 --signature --effort 1",
  ],
  [
    "design grid:30x30 --edge 0.9 --budget 1740 --method exact",
    /simulate/,
    "design grid:30x30 --edge 0.9 --budget 1740 --method simulate --samples 100",
  ],
  [
    `devices grid:30x30 ${DEVICES}`,
    /qnr aging/,
    "aging grid:30x30 --rate 1 --multiplicity 2 --method simulate --samples 100",
  ],
  [
    `devices grid:5x5 ${DEVICES} --memory 0.001`,
    /--memory/,
    `devices grid:5x5 ${DEVICES} --memory 10`,
  ],
  [
    `purify grid:20x20 ${PURIFIED}`,
    /frontier within 16 nodes\. For an estimate/,
    `purify grid:20x20 ${PURIFIED} --rounds 1 --method simulate --samples 2 --times 1`,
  ],
  [
    `purify grid:5x5 ${PURIFIED} --memory 0.001`,
    /--memory/,
    `purify grid:5x5 ${PURIFIED} --memory 10`,
  ],
  [`keyrate ${RARE_PAIRS} --waiting-times`, /leave out --waiting-times/, `keyrate ${RARE_PAIRS}`],
])("refuses %s with a way out that works", (refused, advice, followed) => {
  const { status, stderr } = qnr(...refused.split(" "));
  expect([status, stderr]).toEqual([2, expect.stringMatching(advice)]);
  expect(qnr(...followed.split(" ")).status).toBe(0);
});
