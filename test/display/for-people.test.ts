import { afterEach, describe, expect, test } from "vitest";
import { toBundles, VEGA_LITE } from "../../src/display/bundles.js";
import { onShow } from "../../src/display/show.js";
import {
  bridge,
  chain,
  chartOf,
  importance,
  InputError,
  keyRate,
  panels,
  plot,
  purificationFormulas,
  show,
  sweep,
  Table,
} from "../../src/index.js";
import { HOSTILE, textsOf } from "../charts/support.js";

afterEach(() => void onShow(undefined));

async function shown(value) {
  let outputs;
  onShow((bundles) => void (outputs = bundles));
  await show(value);
  return (await outputs)[0];
}

describe("prose", () => {
  test("sets the words of a derivation as paragraphs", async () => {
    const [step] = purificationFormulas().steps;
    expect((await shown(step))["text/html"]).toMatch(/^<p [^>]*>The generator holds.*<\/p>$/);
  });

  test("is neither markup nor mathematics", async () => {
    const html = (await shown(HOSTILE.join(" ")))["text/html"];
    expect(new Set(html.match(/(?<=<)\/?\w+/g))).toEqual(new Set(["p", "/p", "span", "/span"]));
    expect(html).not.toMatch(/\$[^<]/);
  });

  test.each([["a\nb"], ["a   b"], [{ a: 1 }], [7]])("is not what %j is", async (value) => {
    expect(Object.keys(await shown(value))).toEqual(["text/plain"]);
  });
});

describe("headings", () => {
  const headingsOf = async (table) =>
    [...(await shown(table))["text/html"].matchAll(/<th [^>]*>(.*?)<\/th>/g)].map(
      ([, text]) => text,
    );

  test("are words, while the columns keep their names", async () => {
    const table = importance(bridge(), { edge: 0.9 }).table();
    expect(table.columns).toContain("riskAchievementWorth");
    expect(await headingsOf(table)).toEqual(
      expect.arrayContaining(["Birnbaum importance", "risk achievement worth"]),
    );
  });

  test("have a model's units, also on a plot's axes", async () => {
    const link = { generationProbability: 0.5, coherenceTime: 1, step: 0.001 };
    const table = keyRate(chain(1), link).table([1, 2]);
    expect((await headingsOf(table)).slice(0, 4)).toEqual([
      "cut-off (steps)",
      "key rate (bit/s)",
      "success per attempt",
      "mean waiting time (s)",
    ]);
    expect(plot(table).description).toBe("key rate (bit/s) against cut-off (steps)");
  });

  test("leave symbols alone, and give no unit to a rate of the user's", async () => {
    const names = ["pGen", "kHz", "rate", "CNOT", "constructor"];
    expect(await headingsOf(new Table([], names))).toEqual(names);
    const swept = sweep({ cutoff: [1], rate: [2] }, () => 3);
    expect(await headingsOf(swept)).toEqual(["cut-off", "rate", "value"]);
  });
});

describe("a plain Vega-Lite specification", () => {
  const data = { values: [{ part: "pump", share: 0.5 }] };
  const y = { field: "share", type: "quantitative", axis: { format: ".0%" } };
  const view = { mark: "bar", encoding: { x: { field: "part" }, y } };

  test("displays, with its own formats and settings over the theme", async () => {
    const spec = { data, ...view, title: "Shares", config: { axis: { grid: false } } };
    const [bundle] = await toBundles(spec);
    expect(Object.keys(bundle)).toEqual([VEGA_LITE, "image/png", "text/plain"]);
    expect(bundle["text/plain"]).toBe("[Chart: Shares]");
    expect(bundle[VEGA_LITE].config.axis).toMatchObject({ grid: false, labelFontSize: 11 });
    expect(await textsOf(panels([chartOf(spec)]))).toContain("pump");
    expect(await textsOf(chartOf(spec))).toContain("50%");
  });

  test("may be nested, or of version 6", () => {
    const $schema = "https://vega.github.io/schema/vega-lite/v6.json";
    for (const spec of [{ hconcat: [{ data, layer: [view] }] }, { $schema, data, ...view }]) {
      expect(chartOf(spec).spec.$schema).toMatch(/v5\.json$/);
    }
  });

  test("warns of data that it does not hold", () => {
    expect(chartOf({ data: { url: "a.csv" }, ...view }).warnings[0]).toMatch(/"a.csv" are not/);
  });

  test("is refused if Vega cannot draw it", async () => {
    await expect(toBundles({ data, mark: "pie" })).rejects.toThrow(InputError);
  });

  test("is not any object with a mark, or with data", async () => {
    const circular = { data };
    circular.spec = circular;
    for (const value of [{ mark: "line" }, circular])
      expect(await toBundles(value)).toBeUndefined();
  });
});
