// Each refusal of repair and aging names a way out. Here every one of them is taken.
import { expect, test } from "vitest";
import {
  aging,
  block,
  bridge,
  chain,
  connectionCases,
  exponential,
  grid,
  patternIndicator,
  repair,
} from "../../../src/index.js";
import { qnr, qnrJson } from "../../support/qnr.js";

const BREAKS = "--break 0.1 --repair-time 3";
const hardware = { breakProbability: 0.1, repairTime: 3 };
const edge = exponential(1);

test.each([
  [`repair grid:8x8 ${BREAKS} --samples 256`, "--method exact", /leave out the method "exact"/, ""],
  [
    `repair grid:20x20 ${BREAKS} --samples 256`,
    "--method exact",
    /"simulate"/,
    "--method simulate",
  ],
  [`repair grid:20x20 ${BREAKS} --samples 256`, "--previous up", /Leave them out/, ""],
  [`repair bridge ${BREAKS} --pattern=+{16}`, "", /"simulate"/, "--method simulate"],
  [`repair chain:99 ${BREAKS} --multiplicity 1e6`, "--previous up", /leave this table out/, ""],
  [
    `repair chain:99 ${BREAKS} --previous up`,
    "--multiplicity 1e6",
    /Lower the mult/,
    "--multiplicity 9",
  ],
  [
    `repair bridge ${BREAKS} --method simulate`,
    "--multiplicity 1e6",
    /Lower the mult/,
    "--multiplicity 2",
  ],
  ["aging grid:20x20 --rate 1 --samples 99", "--method exact", /"simulate"/, "--method simulate"],
  [
    "aging grid:7x7 --rate 1 --flux 2 --samples 99",
    "--method exact",
    /"simulate"/,
    "--method simulate",
  ],
  ["aging grid:5x5 --rate 1 --method exact", "--memory 0.001", /Raise/, "--memory 10"],
  [
    "aging bridge --rate 1 --method simulate --quantiles 0.001",
    "--samples 99",
    /more samples/,
    "--samples 9999",
  ],
])("qnr %s %s is refused, with a way out", (line, obstacle, advice, wayOut) => {
  const run = (more) => qnr(...`${line} ${more}`.trim().split(" "));
  expect(run(obstacle)).toMatchObject({ status: 2, stderr: expect.stringMatching(advice) });
  expect(run(wayOut).status).toBe(0);
});

test("the memory that a refusal asks for is enough", () => {
  const words = `repair grid:4x4 ${BREAKS} --method exact --memory`.split(" ");
  const [, memory] = /--memory (\d+)/.exec(qnr(...words, "0.2").stderr);
  expect(qnrJson(...words, memory).method).toBe("exact");
});

test("a million connections in an edge give a table of the counts that can occur", () => {
  const words = `repair bridge ${BREAKS} --multiplicity 1e6 --previous up`.split(" ");
  const rows = qnrJson(...words).workingConnections.filter(({ part }) => part === "a");
  expect(rows.length).toBeLessThan(40_000);
  const mean = rows.reduce((sum, { working, probability }) => sum + working * probability, 0);
  expect(mean).toBeCloseTo(750_000, 3);
});

const mesh = repair(grid(5, 5), { ...hardware, samples: 256 });
const huge = aging(grid(20, 20), { edge, samples: 99 });
const wide = aging(chain(30), { edge: () => block(1e6, exponential(1)) });

test.each([
  [
    () => mesh.pattern("+-+-+-"),
    /measures\(/,
    () => mesh.measures({ pattern: "+-+-+-" }).probability.value,
  ],
  [
    () => mesh.patterns(6),
    /measures\(/,
    () => mesh.measures({ pattern: "+{6}" }).probability.value,
  ],
  [
    () => patternIndicator(grid(4, 4), "+-"),
    /\.pattern/,
    () => repair(grid(4, 4), hardware).pattern("+-"),
  ],
  [
    () => connectionCases("*{20}", hardware),
    /\.pattern/,
    () => repair(chain(1), hardware).pattern("*{20}"),
  ],
  [
    () => mesh.timeline({ steps: 1e9 }),
    /fewer steps/,
    () => mesh.timeline({ steps: 9 }).pattern.length,
  ],
  [
    () => repair(bridge(), hardware).pattern("+{16}"),
    /"simulate"/,
    () => repair(bridge(), { ...hardware, method: "simulate" }).pattern("+{16}"),
  ],
  [() => huge.survivalFormula(), /survival\(t\)/, () => huge.survival(0.3)],
  [
    () => huge.leastMultiplicity({ mttf: 1 }),
    /withMultiplicity/,
    () => huge.withMultiplicity(3).simulate({ samples: 99 }).mttf.value,
  ],
  [
    () => wide.connectionDistributions(1),
    /connectionChances/,
    () => wide.connectionChances(1)[0].works,
  ],
])("the library's refusal %# has a way out", (refused, advice, wayOut) => {
  expect(refused).toThrow(advice);
  expect(wayOut()).toBeGreaterThan(0);
});
