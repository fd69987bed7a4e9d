import { expect, test } from "vitest";
import { planEstimates, settle } from "../../../src/models/repair/method.js";
import { repair } from "../../../src/models/repair/repair.js";
import { bridge, delftGroningen, grid } from "../../../src/network/built-ins.js";

const RUNS = 100;
/** Three standard errors below 95 of 100. */
const FEWEST_COVERED = 88;
const seeds = Array.from({ length: RUNS }, (_, seed) => seed);
const hardware = (breakProbability, repairTime, multiplicity = 1) => ({
  breakProbability,
  repairTime,
  multiplicity,
});

function covering(estimates, exact) {
  return estimates.filter(({ interval: [low, high] }) => low <= exact && exact <= high).length;
}

test.each([
  ["rare outages", grid(3, 3), hardware(1e-7, 10)],
  ["long repairs", bridge(), hardware(1e-9, 1e6)],
  ["a bridge that hides the cuts of two", delftGroningen(), hardware(1e-6, 10)],
  ["parts that often change at once", delftGroningen(), hardware(0.1, 7, 3)],
  ["rare successes", grid(3, 3), hardware(0.9, 10)],
])("the intervals of estimates cover with %s", (_, system, options) => {
  const measures = repair(system, options).measures();
  const exact = { ...measures, ...measures.patterns };
  const runs = seeds.map((seed) => {
    const { process } = repair(system, { ...options, samples: 1000, seed });
    return settle(planEstimates(process, { standard: true })).answers;
  });
  for (const name of ["meanOutageLength", "cor13", "c3", "d3", "+-+", "-+-", "---"]) {
    const estimates = runs.map((answers) => answers[name]);
    expect(covering(estimates, exact[name]), name).toBeGreaterThanOrEqual(FEWEST_COVERED);
  }
});

test.each([
  ["unseen", delftGroningen(), hardware(0.002, 10), 30_000],
  ["seen about once", bridge(), hardware(0.01, 10), 20_000],
  ["seen a dozen times", delftGroningen(), hardware(0.1, 7, 3), 5000],
  ["common", bridge(), hardware(0.1, 3), 10_000],
])(
  "the interval of a simulated D₃ covers when the rarest pattern is %s",
  (_, system, options, samples) => {
    const model = repair(system, options);
    const estimates = seeds.map((seed) => model.simulate({ samples, seed }).d3);
    expect(covering(estimates, model.d3)).toBeGreaterThanOrEqual(FEWEST_COVERED);
  },
);
