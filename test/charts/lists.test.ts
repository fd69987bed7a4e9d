import { describe, expect, test } from "vitest";
import { heatMap, InputError, integers, plot, sweep } from "../../src/index.js";
import { proportionEstimate } from "../../src/numeric/simulation/estimate.js";
import { itemsOf, run } from "./support.js";

describe("plot(xs, ys)", () => {
  const squares = plot([1, 2, 3].map((x) => ({ x, y: x * x })));

  test("draws lists, typed arrays and functions as it draws their rows", () => {
    expect(plot([1, 2, 3], [1, 4, 9]).spec).toEqual(squares.spec);
    expect(plot(Float64Array.of(1, 2, 3), Int32Array.of(1, 4, 9)).spec).toEqual(squares.spec);
    expect(plot([1, 2, 3], (x) => x * x).spec).toEqual(squares.spec);
  });

  test("names several series in the legend, also one called x", async () => {
    const view = await run(plot([1, 2], { x: [5, 6], twice: (x) => 2 * x }).spec);
    expect(itemsOf(view, "legend-label").map(({ text }) => text)).toEqual(["x", "twice"]);
    const points = itemsOf(view, "line").map(({ datum }) => `${datum.x} ${datum.y}`);
    expect(points.sort()).toEqual(["1 2", "1 5", "2 4", "2 6"]);
  });

  test.each([
    [
      [
        [1, 2, 3],
        [1, 2],
      ],
      /has 2 values, but x has 3/,
    ],
    [[[1, 2]], /the y values/],
    [[[1, 2], { title: "a" }], /series "title"/],
    [
      [
        [1, 2],
        [1, NaN],
      ],
      /Row 2 of the column "y"/,
    ],
    [[[1], [1], { color: "a" }], /color/],
    [[[], []], /no rows/],
  ])("refuses %j", (values, message) => {
    expect(() => plot(...values)).toThrow(InputError);
    expect(() => plot(...values)).toThrow(message);
  });
});

test("an estimate in a row is drawn with its interval", () => {
  const share = proportionEstimate(25, { samples: 100, seed: 1 });
  const [low, high] = share.interval;
  const byHand = [
    { t: 1, share: 0.25, low, high },
    { t: 2, share: null },
  ];
  expect(
    plot(
      [
        { t: 1, share },
        { t: 2, share: null },
      ],
      { mark: "point" },
    ).spec,
  ).toEqual(plot(byHand, { mark: "point", interval: ["low", "high"] }).spec);
});

test("dashed lines with points have a legend of dashes, not of outsized shapes", async () => {
  const table = sweep({ x: [1, 2, 3], a: [1, 2], b: [3, 4] }, ({ x, a, b }) => x * a + b);
  const symbols = itemsOf(await run(plot(table, { mark: "line+point" }).spec), "legend-symbol");
  expect(symbols.map(({ shape }) => shape)).toEqual(Array(4).fill("stroke"));
});

describe("every category keeps its label", () => {
  const names = (prefix, count) => integers(1, count).map((n) => `${prefix} number ${n}`);
  const [from, to] = [names("From", 30), names("To", 40)];
  const table = sweep({ from, to }, (point) => point.from.length + point.to.length);
  const visible = async ({ spec }) =>
    itemsOf(await run(spec), "axis-label").flatMap(({ text, opacity }) => (opacity ? [text] : []));

  test.each([[{}], [{ width: 200, height: 200 }]])("in a heat map with %j", async (size) => {
    expect(await visible(heatMap(table, size))).toEqual([...from, ...to]);
  });

  test("under bars", async () => {
    const parts = names("Part", 50);
    expect(await visible(plot(parts, () => 1))).toEqual(expect.arrayContaining(parts));
  });
});
