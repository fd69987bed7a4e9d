import { describe, expect, test } from "vitest";
import { InputError, LimitError } from "../../../src/base/errors.js";
import { kOutOfN } from "../../../src/network/block-diagram.js";
import { bridge, chain, delftGroningen, grid } from "../../../src/network/built-ins.js";
import { Network } from "../../../src/network/network.js";
import { connectionCases } from "../../../src/models/repair/exact/cases.js";
import { repair } from "../../../src/models/repair/repair.js";
import { expectClose } from "../../support/close.js";

const paper = { breakProbability: 0.1, repairTime: 7, multiplicity: 3 };
const single = (breakProbability, repairTime) => repair(chain(1), { breakProbability, repairTime });
const broken = (p, tau) => tau / (1 / p - 1 + tau);

describe("closed forms", () => {
  test.each([
    [0.2, 5],
    [1e-7, 12],
    [1e-12, 1e12],
  ])("one connection with p = %d and τ = %d", (p, tau) => {
    const model = single(p, tau);
    expectClose(model.unavailability, broken(p, tau));
    expectClose(model.pattern("-{5}"), broken(p, tau) * (1 - (4 / tau) * (1 - p)));
    expectClose(model.pattern("-+-"), ((1 - p) * p) / (1 / p - 1 + tau));
    expect(model.pattern("+-+")).toBe(0);
    expectClose(model.meanUptime, 1 / p);
    expectClose(model.meanOutageLength, tau / (1 - p));
    expectClose(model.meanTimeBetweenOutages, 1 / p + tau / (1 - p));
    expectClose(model.conditional("-", { given: "++" }), p);
  });

  test("an outage of one connection lasts a multiple of τ", () => {
    const possible = [1, 2, 3, 4, 5, 6, 7, 8, 9].filter(
      (n) => single(0.3, 3).pattern(`+-{${n}}+`) > 0,
    );
    expect(possible).toEqual([3, 6, 9]);
  });

  test("a chain follows Eq. 3, and a block diagram its own formula", () => {
    const block = 1 - broken(0.1, 7) ** 3;
    expectClose(repair(chain(6), paper).availability, block ** 6);
    expectClose(
      repair(kOutOfN(2, "a", "b", "c"), paper).availability,
      block ** 2 * (3 - 2 * block),
    );
  });

  test("with τ = 1 the steps are exactly independent", () => {
    const model = repair(bridge(), { ...paper, repairTime: 1 });
    expect([model.cor12, model.correlation(1e9), model.c3, model.d3]).toEqual([0, 0, 0, 0]);
  });
});

describe("patterns", () => {
  const model = repair(delftGroningen(), paper);

  test("of five steps sum to 1, read the same backward, and agree one by one", () => {
    const { rows } = model.patterns(5);
    expectClose(
      rows.reduce((sum, row) => sum + row.probability, 0),
      1,
    );
    for (const { pattern, probability } of rows) {
      expectClose(model.pattern([...pattern].reverse().join("")), probability);
    }
  });

  test("sum over unobserved steps, and factor at a huge lag", () => {
    expectClose(model.pattern("*+∗−*"), model.pattern("++-") + model.pattern("+--"));
    expectClose(
      model.pattern("+-*{1000000000000000}-"),
      model.outageFrequency * model.unavailability,
    );
    expect(model.pattern("***")).toBe(1);
  });

  test("have no chance after an impossible past", () => {
    expect(single(0.2, 5).conditional("+", { given: "+-+" })).toBeNull();
  });

  test.each(["---", "-+-", "-*{6}+", "+-+"])("the cases of %s sum to its chance", (pattern) => {
    const { probability } = connectionCases(pattern, { breakProbability: 0.2, repairTime: 5 });
    expectClose(probability, single(0.2, 5).pattern(pattern));
  });

  test("the cases are those of Figs. 8 and 9", () => {
    const phases = (pattern) =>
      connectionCases(pattern, { breakProbability: 0.2, repairTime: 5 }).cases.map((c) =>
        c.phases.join(""),
      );
    expect(phases("---")).toEqual(["123", "234", "345", "451", "512"]);
    expect(phases("-+-")).toEqual(["501"]);
  });
});

describe("undefined quantities", () => {
  const apart = new Network({
    edges: [
      ["a", "b"],
      ["c", "d"],
    ],
  }).between("a", "d");
  test.each([
    [single(0, 3), 1, /never fails/],
    [single(1, 3), 0, /never works/],
    [repair(apart, paper), 0, /never works/],
    [repair(chain(1), { ...paper, multiplicity: 5000 }), 1, /too small for floating point/],
  ])("are null with a reason (%#)", (model, availability, reason) => {
    expect(model.availability).toBe(availability);
    expect([model.cor12, model.correlation(0), model.meanOutageLength]).toEqual([null, null, null]);
    expect([model.c3, model.d3, model.outageFrequency]).toEqual([0, 0, 0]);
    expect(model.undefinedReason).toMatch(reason);
    const previous = availability === 1 ? "down" : "up";
    expect(() => model.workingConnections({ previous })).toThrow(reason);
  });
});

describe("parameters", () => {
  const line = new Network({
    nodes: ["a", "b", { id: "c", extra: { BreakProbability: 0.03 } }],
    edges: [
      { name: "x", source: "a", target: "b", extra: { break_probability: "1/50", repair_time: 4 } },
      { name: "y", source: "b", target: "c" },
    ],
  }).between("a", "c");
  const series = (...laws) => laws.reduce((all, [p, tau]) => all * (1 - broken(p, tau)), 1);
  const defaults = { breakProbability: 0.1, repairTime: 2 };

  test("come by name, else from attributes, else by kind, else from the defaults", () => {
    expectClose(repair(line, defaults).availability, series([0.02, 4], [0.1, 2], [0.03, 2]));
    const options = {
      ...defaults,
      node: { breakProbability: 0.01 },
      edge: { repairTime: 9 },
      parts: { x: { repairTime: 6 } },
    };
    expectClose(
      repair(line, options).availability,
      series([0.02, 6], [0.1, 9], [0.01, 2], [0.03, 2]),
    );
    expect(repair(line, options).warnings).toEqual([]);
  });

  test("warn when they have no effect", () => {
    const { warnings } = repair(line, {
      ...defaults,
      edge: { breakProbability: 0.2 },
      node: { repairTime: 3 },
    });
    expect(warnings).toEqual([
      expect.stringMatching(/default break probability has no effect/),
      expect.stringMatching(/repair time of node "b" has no effect/),
    ]);
  });

  test("list breaking nodes among the working connections", () => {
    const { rows } = repair(line, defaults).workingConnections({ previous: "up" });
    expect(rows.map((row) => row.part).join("")).toBe("xxyycc");
    expectClose(rows[4].probability, 0.03);
  });
});

describe("refusals", () => {
  const model = repair(bridge(), paper);
  test.each([
    [() => single(0.1, 0), /repair time is 0/],
    [() => single(0.1, 2.5), /repair time is 2.5/],
    [() => single(1.5, 2), /break probability is 1.5/],
    [() => single(NaN, 2), /break probability is NaN/],
    [() => single(undefined, 2), /edge "e1" has no break probability/],
    [() => single(0.1, undefined), /edge "e1" has no repair time/],
    [() => single(() => 2, 2), /break probability of edge "e1" is 2/],
    [() => repair(bridge(), { ...paper, node: 0.1 }), /nodes.*0.1.*an object/],
    [
      () => repair(bridge(), { ...paper, parts: { a: { repairtime: 2 } } }),
      /nearest is "repairTime"/,
    ],
    [() => model.pattern("+x-"), /"x" at position 2/],
    [() => model.pattern("+{2"), /"{" at position 2/],
    [() => model.pattern(""), /pattern is ""/],
    [() => model.correlation(-1), /lag is -1/],
    [() => model.workingConnections({ previous: "+" }), /"up", "down"/],
    [() => model.simulate({ samples: 10 }), /samples is 10/],
    [() => model.simulate({ given: "+" }), /"pattern" is missing/],
  ])("bad input %#", (act, message) => {
    expect(act).toThrow(InputError);
    expect(act).toThrow(message);
  });

  test.each([
    [() => model.pattern("+{16}"), /more than 15 steps/],
    [() => model.pattern("*{9007199254740991}+"), /longer than/],
    [
      () => repair(grid(5, 5), { ...paper, memory: 1, method: "exact" }).pattern("+-+-"),
      /4 observed steps is too large/,
    ],
    [() => model.simulate({ pattern: "+*{100000}+" }), /longer than 100000/],
    [() => model.timeline({ steps: 1e9 }), /past the limit/],
  ])("limit %#", (act, message) => {
    expect(act).toThrow(LimitError);
    expect(act).toThrow(message);
  });
});
