import { expect, test } from "vitest";
import { kOutOfN } from "../../../src/network/block-diagram.js";
import { chain, delftGroningen } from "../../../src/network/built-ins.js";
import { repair } from "../../../src/models/repair/repair.js";
import { ALL_QUANTITIES } from "../../../src/models/repair/quantities.js";
import { expectConfirms } from "../../support/close.js";

const network = repair(delftGroningen(), {
  breakProbability: 0.1,
  repairTime: 7,
  multiplicity: 3,
  node: { breakProbability: 0.02, repairTime: 3 },
  parts: { f: { repairTime: 4 } },
});
const voting = repair(kOutOfN(2, "a", "b", "c"), { breakProbability: 0.2, repairTime: 4 });

test.each([[network], [voting]])("the simulator confirms the exact values (%#)", (model) => {
  const run = model.simulate({ samples: 400_000, pattern: "+*{9}-", given: "--", lags: [4, 11] });
  for (const quantity of ALL_QUANTITIES) expectConfirms(run[quantity], model[quantity]);
  for (const [pattern, estimate] of Object.entries(run.patterns)) {
    expectConfirms(estimate, model.pattern(pattern));
  }
  expectConfirms(run.probability, model.conditional("+*{9}-", { given: "--" }));
  for (const { lag, correlation } of run.correlations) {
    expectConfirms(correlation, model.correlation(lag));
  }
  expect(run.warnings).toEqual([]);
});

test("intervals cover 95 % of the time although steps are strongly correlated", () => {
  const model = repair(chain(1), { breakProbability: 0.02, repairTime: 40 });
  const runs = Array.from({ length: 100 }, (_, seed) => model.simulate({ samples: 12_800, seed }));
  for (const quantity of ["availability", "meanOutageLength"]) {
    const covered = runs.filter(
      ({ [quantity]: { interval } }) =>
        interval[0] <= model[quantity] && model[quantity] <= interval[1],
    );
    expect(covered.length).toBeGreaterThanOrEqual(88);
    expect(covered.length).toBeLessThan(100);
  }
  expect(runs[0].availability.standardError).toBeGreaterThan(3 * Math.sqrt(0.25 / 12_800));
});

test("histories start in the stationary state, even if no repair ends within them", () => {
  const model = repair(chain(1), { breakProbability: 1e-12, repairTime: 1e12 });
  expectConfirms(model.simulate({ samples: 256 }).availability, 0.5);
});

test("a run without outages says so, and still bounds their chance", () => {
  const run = repair(chain(1), { breakProbability: 1e-12, repairTime: 5 }).simulate();
  expect(run.unavailability.value).toBe(0);
  expect(run.unavailability.interval[1]).toBeGreaterThan(1e-5);
  expect([run.cor12, run.d3, run.meanOutageLength]).toEqual([null, null, null]);
  expect(run.undefinedReason).toMatch(/too few/);
  expect(run.warnings).toEqual([expect.stringMatching(/0 outages/)]);
});

test("a connection that always breaks never works", () => {
  const model = repair(chain(1), { breakProbability: 1, repairTime: 2 });
  expect(model.timeline({ steps: 6 }).pattern).toBe("------");
});

test("a seed fixes the result", () => {
  const run = (seed) => voting.simulate({ samples: 2000, seed });
  expect(run(5)).toEqual(run(5));
  expect(run(5).availability.value).not.toBe(run(6).availability.value);
});

test("a timeline obeys the structure and the repair time", () => {
  const { pattern, parts } = voting.timeline({ steps: 500, seed: 2 });
  const votes = [...pattern].map((_, step) => parts.filter((part) => part.working[step]).length);
  expect(votes.map((count) => (count >= 2 ? "+" : "-")).join("")).toBe(pattern);
  const outages = parts[0].working.join("").match(/(?<=1)0+(?=1)/g);
  expect(new Set(outages.map((outage) => outage.length % 4))).toEqual(new Set([0]));
});

test("warns that D₃ is unreliable while a pattern is too rare to see", () => {
  const slow = repair(delftGroningen(), { breakProbability: 0.002, repairTime: 300 });
  expect(slow.simulate({ samples: 50_000 }).warnings).toEqual([
    expect.stringMatching(/^D₃.*\+-\+/),
  ]);
  expect(network.simulate({ samples: 20_000 }).warnings).toEqual([]);
});
