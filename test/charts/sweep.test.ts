import fc from "fast-check";
import { expect, test } from "vitest";
import {
  aging,
  exponential,
  bestProtocol,
  bridge,
  chain,
  InputError,
  integers,
  LimitError,
  linspace,
  logspace,
  plot,
  reliability,
  sweep,
  Table,
} from "../../src/index.js";
import { proportionEstimate } from "../../src/numeric/simulation/estimate.js";
import { expectClose } from "../support/close.js";

test("ranges hit their ends and their round values exactly", () => {
  expect(linspace(0, 1, 11)).toEqual([0, 0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 1]);
  expect(linspace(-0.1, 0.2, 4)).toEqual([-0.1, 0, 0.1, 0.2]);
  expect(logspace(1e-300, 1, 4)).toEqual([1e-300, 1e-200, 1e-100, 1]);
  expect(integers(-1, 6, 3)).toEqual([-1, 2, 5]);
  expect(new Set(linspace(1 - 1e-14, 1, 11)).size).toBe(11);
});

test("a sweep has each combination once, the last parameter changing fastest", () => {
  const list = fc.uniqueArray(fc.integer(), { minLength: 1, maxLength: 4 });
  fc.assert(
    fc.property(list, list, (as, bs) => {
      const expected = as.flatMap((a) => bs.map((b) => ({ a, b, value: a - b })));
      expect(sweep({ a: as, b: bs }, ({ a, b }) => a - b).rows).toEqual(expected);
    }),
  );
});

test("objects are swept by name, and a result gives its numbers and warnings", () => {
  const table = sweep(
    { route: { one: chain(1), three: chain(3) }, edge: [0.5] },
    ({ route, edge }) => reliability(route, { edge, node: 1 }),
  );
  expect(table.columns).toEqual(["route", "edge", "reliability", "unreliability"]);
  expect(table.column("route")).toEqual(["one", "three"]);
  expectClose(table.rows[1].reliability, 1 / 8);
  expect(table.warnings).toEqual([expect.stringMatching(/node reliability has no effect/)]);
});

test("estimates keep their intervals, sample counts and seeds, alone or in a record", () => {
  const estimate = proportionEstimate(30, { samples: 100, seed: 7 });
  const [low, high] = estimate.interval;
  expect(sweep({ n: [1] }, () => estimate).rows[0]).toMatchObject({
    value: 0.3,
    low,
    high,
    samples: 100,
    seed: 7,
  });
  const table = sweep({ n: [1] }, () => ({ exact: 0.31, run: estimate }));
  expect(table.rows[0]).toMatchObject({ exact: 0.31, run: 0.3, "run low": low, "run seed": 7 });
  expect([...table.intervals]).toEqual([["run", ["run low", "run high"]]]);
});

test("a simulated result keeps the intervals of both its chances", () => {
  const result = reliability(bridge(), { edge: 0.5, method: "simulate", samples: 1000 });
  const { rows, intervals } = sweep({ n: [1] }, () => result);
  const ends = (column) => intervals.get(column).map((name) => rows[0][name]);
  expect(ends("reliability")).toEqual(result.interval);
  expect(ends("unreliability")).toEqual(result.unreliabilityInterval);
});

test("returned tables are stacked, and plot as one curve each", () => {
  const table = sweep({ k: [1, 2] }, ({ k }) => new Table([0, 1, 2].map((t) => ({ t, y: k * t }))));
  expect(table.column("y")).toEqual([0, 1, 2, 0, 2, 4]);
  expect(plot(table).description).toBe("y against t, for 1; 2");
});

test.each([
  [() => sweep({ p: [0.5, 2] }, ({ p }) => reliability(bridge(), { edge: p })), /^At p = 2: /],
  [() => sweep({ p: [0] }, ({ p }) => p / p), /At p = 0: The result "value" is NaN/],
  [() => sweep({ p: [1] }, () => undefined), /function returned is missing/],
  [() => sweep({ p: [1] }, async () => 1), /await what the function needs/],
  [() => sweep({ p: [1] }, () => ({ p: 2 })), /name of another column/],
  [() => sweep({ p: [] }, () => 1), /one or more values/],
  [() => sweep({ route: [bridge()] }, () => 1), /give objects names/],
  [() => logspace(-3, 0, 4), /a value, not an exponent/],
  [() => integers(3, 1), /3 or more/],
])("bad input %# is refused", (call, message) => {
  expect(call).toThrow(InputError);
  expect(call).toThrow(message);
});

test("a sweep past the limit is refused before it starts", () => {
  const many = integers(1, 101);
  expect(() => sweep({ a: many, b: many, c: many }, () => expect.unreachable())).toThrow(
    LimitError,
  );
});

test("a model that holds no results is refused, with what to ask of it", () => {
  const life = ({ k }) => aging(bridge(), { edge: exponential(k) });
  expect(() => sweep({ k: [1] }, life)).toThrow(/k = 1.*mttf\(\)/);
});

test("keeps the reason why a result is undefined", () => {
  const table = sweep({ linkVisibility: [0.5, 1] }, (noise) =>
    bestProtocol(chain(1), { length: 30, maxRounds: 0, ...noise }),
  );
  expect(table.column("undefinedReason")).toEqual([expect.stringMatching(/No protocol/), null]);
});

test("names an object with its article", () => {
  const life = aging(chain(1), { edge: exponential(1) });
  expect(() => sweep({ x: [life] }, () => 1)).toThrow(/is an Aging/);
});
