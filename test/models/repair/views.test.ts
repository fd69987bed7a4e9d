import { expect, test } from "vitest";
import { sectionsOf, chartOf, tableOf } from "../../../src/display/sections.js";
import { tableText } from "../../../src/display/table-text.js";
import { series } from "../../../src/network/block-diagram.js";
import { bridge, grid } from "../../../src/network/built-ins.js";
import { sweep } from "../../../src/numeric/sweep.js";
import { connectionCases } from "../../../src/models/repair/exact/cases.js";
import { patternIndicator } from "../../../src/models/repair/formulas/pattern-indicator.js";
import { repair } from "../../../src/models/repair/repair.js";

const hardware = { breakProbability: 0.2, repairTime: 5 };

test("a timeline's bars spell out its pattern, even beside a part named system", () => {
  const timeline = repair(series("system", "b"), hardware).timeline({ steps: 60 });
  const bars = chartOf(timeline).spec.data.values.filter(({ row }) => row === "whole system");
  const signs = bars.map(({ from, to, state }) =>
    (state === "working" ? "+" : "-").repeat(to - from),
  );
  expect(signs.join("")).toBe(timeline.pattern);
});

test("a case is drawn with whole repairs around its pattern", () => {
  const cells = chartOf(connectionCases("-+-", hardware)).spec.layer[0].data.values;
  expect(cells.map(({ label }) => label).join("")).toBe("12345+12345");
  expect(cells[5].step).toBe(2);
  expect(sectionsOf(connectionCases("+-+", hardware))).toEqual([
    expect.stringMatching(/cannot show/),
  ]);
});

test("a model shows what is defined, and what is estimated", () => {
  const perfect = repair(bridge(), { breakProbability: 0 });
  expect(tableOf(perfect).column("value")).toContain("undefined: the system never fails");
  const large = repair(grid(4, 4), { ...hardware, memory: 0.2, samples: 256 });
  expect(tableOf(large).column("95 % interval").slice(-3)).toEqual([
    "exact",
    expect.stringMatching(/ to /),
    expect.stringMatching(/ to /),
  ]);
  expect(JSON.stringify(chartOf(large).spec)).toContain('"high"');
  expect(sectionsOf(large).at(-1)).toMatch(/3 observed steps is too large/);
});

test("a simulation shows its intervals, and a derivation its steps", () => {
  const run = repair(bridge(), hardware).simulate({ samples: 2000 });
  expect(tableOf(run).rows[0]["95 % interval"]).toMatch(/^0\.\d+ to 0\.\d+$/);
  expect(
    sectionsOf(patternIndicator(series("A"), "+-")).filter((block) => block.latex),
  ).toHaveLength(4);
});

test("a model's measures reach a sweep and JSON", () => {
  const model = repair(bridge(), hardware);
  expect(sweep({ run: [1] }, () => model).rows[0]).toMatchObject({ d3: model.d3 });
  expect(JSON.parse(JSON.stringify(model))).toMatchObject({ cor12: model.cor12, method: "exact" });
});

test("a table never shows a chance near 1 as 1", () => {
  const model = repair(bridge(), { breakProbability: 1e-20, repairTime: 1 });
  expect(tableText(model.patterns())).toMatch(/\+\+\+ +1 − 6e-40\n/);
  expect(tableText(model.workingConnections({ previous: "up" }))).toMatch(/a +1 +1 − 1e-20\n/);
});
