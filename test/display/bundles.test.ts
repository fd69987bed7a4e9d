import { convertIndexedToRgb, decode } from "fast-png";
import { afterEach, expect, test, vi } from "vitest";
import { bundleMetadata, toBundles, VEGA_LITE } from "../../src/display/bundles.js";
import { onShow } from "../../src/display/show.js";
import {
  bridge,
  Chart,
  chartOf,
  integers,
  linspace,
  Network,
  plot,
  reliability,
  show,
  summarizeNetwork,
  sweep,
  Table,
} from "../../src/index.js";
import { proportionEstimate } from "../../src/numeric/simulation/estimate.js";
import { HOSTILE } from "../charts/support.js";

const curves = plot(
  sweep({ t: linspace(0, 5, 201), k: [1, 2, 3, 4] }, ({ t, k }) => Math.exp(-t / k)),
);
const textOf = async (value) => (await toBundles(value)).map((bundle) => bundle["text/plain"]);

afterEach(() => {
  onShow(undefined);
  vi.restoreAllMocks();
});

test("a chart is Vega-Lite 5, a PNG and text, and ten of them are well under 1 MB", async () => {
  const [bundle] = await toBundles(curves);
  expect(Object.keys(bundle)).toEqual([VEGA_LITE, "image/png", "text/plain"]);
  expect(bundle[VEGA_LITE].$schema).toMatch(/v5\.json$/);
  expect(JSON.stringify(bundle, null, 1).length).toBeLessThan(70_000);
  const image = decode(Buffer.from(bundle["image/png"], "base64"));
  expect(bundleMetadata(bundle)).toEqual({ "image/png": { width: image.width / 2 } });
  expect(image.palette).toEqual(
    expect.arrayContaining([
      [255, 255, 255],
      [0x00, 0x72, 0xb2],
      [0xd5, 0x5e, 0x00],
    ]),
  );
  // Only text is this dark, so the font was found.
  expect(convertIndexedToRgb(image).filter((level) => level === 0x22).length).toBeGreaterThan(300);
});

test("a chart that Vega cannot draw is an error, not a blank", async () => {
  const spec = {
    data: { values: [{}] },
    transform: [{ calculate: "datum.a.b", as: "x" }],
    mark: "point",
  };
  await expect(toBundles(new Chart(spec, "broken"))).rejects.toThrow(/Vega cannot draw/);
});

test("a control character in a label does not break the image", async () => {
  const [bundle] = await toBundles(new Network({ edges: [["a\u0001", "b\ud800"]] }));
  expect(bundle["image/png"]).toMatch(/^iVBOR/);
});

test("a table keeps near-certainties apart from 1, and shows gaps and infinities", async () => {
  const table = new Table([
    { part: "a", p: 0.9999999991 },
    { part: "bb", p: null },
    { part: "c", p: Infinity },
  ]);
  expect(await textOf(table)).toEqual([
    "part             p\na     0.9999999991\nbb               –\nc                ∞",
  ]);
});

test("a long table shows its ends and its size", async () => {
  const [bundle] = await toBundles(sweep({ n: integers(1, 5000) }, ({ n }) => -n));
  expect(bundle["text/html"].match(/<tr>/g)).toHaveLength(22);
  expect(bundle["text/plain"]).toMatch(/-10\n +⋮ +⋮\n4991 .*5000 +-5000\n5,000 rows, 2 columns$/s);
});

test("text in a table is neither markup nor mathematics", async () => {
  const texts = [...HOSTILE, "\\(x\\)"];
  const [bundle] = await toBundles(new Table(texts.map((text) => ({ [HOSTILE[0]]: text }))));
  const html = bundle["text/html"];
  expect(new Set(html.match(/(?<=<)\w+/g))).toEqual(
    new Set(["table", "thead", "tbody", "tr", "th", "td", "span"]),
  );
  expect(html).not.toContain("</script");
  expect(html.split(/<[^>]*>/).filter((piece) => /[$\\]/.test(piece) && piece.length > 1)).toEqual(
    [],
  );
  expect(bundle["text/plain"].split("\n").slice(1)).toEqual(texts);
});

test("estimates, mathematics, lists and warnings display", async () => {
  const estimate = proportionEstimate(2500, { samples: 10_000, seed: 3 });
  expect((await textOf(estimate))[0]).toMatch(
    /^0\.25 ± 0\.0043 .*0\.2416.* to 0\.2585.*10,000 samples, seed 3/,
  );
  expect((await textOf([estimate, estimate]))[0].split("\n")).toHaveLength(3);
  expect(await toBundles(["Half", { latex: "\\frac12", text: "1/2" }])).toEqual([
    { "text/html": expect.stringMatching(/^<p .*>Half<\/p>$/), "text/plain": "Half" },
    { "text/latex": "$$\\frac12$$", "text/plain": "1/2" },
  ]);
  const idle = reliability(bridge(), { edge: 0.9, seed: 1 });
  expect((await textOf(idle)).at(-1)).toBe(`Warning: ${idle.warnings[0]}`);
  expect((await textOf(summarizeNetwork(bridge().network)))[0]).toMatch(/^edges +5$/m);
});

test.each([[1], ["text"], [null], [[]], [[1, 2]], [["a"]], [{ a: 1 }], [[bridge(), 1]]])(
  "the ordinary value %# is left to the kernel",
  async (value) => expect(await toBundles(value)).toBeUndefined(),
);

test("chartOf gives what a value displays, or says that there is none", () => {
  expect(chartOf(bridge()).description).toBe("Map of bridge, Delft to T: 4 nodes and 5 edges");
  expect(chartOf(curves)).toBe(curves);
  expect(() => chartOf(bridge(), 1)).toThrow(/only 1 chart/);
  expect(() => chartOf(Promise.resolve(curves))).toThrow(/Await it first/);
});

test("a kernel hears of each show at once, and so can keep their order", async () => {
  const seen = [];
  onShow((outputs) => void seen.push(outputs));
  for (const value of [curves, "after", { a: 1 }]) show(value);
  expect((await Promise.all(seen)).flat().map((bundle) => bundle["text/plain"])).toEqual([
    `[Chart: ${curves.description}]`,
    "after",
    "{ a: 1 }",
  ]);
});

test("only a live chart brings scripts", async () => {
  const seen = [];
  onShow(async (outputs) => void seen.push(...(await outputs)));
  await show([curves, "note"], { live: true });
  expect(seen.map((bundle) => bundle["text/html"].includes("<script"))).toEqual([true, false]);
  expect(seen[0]).toHaveProperty("image/png");
});

test("in plain Node, show prints text at once", () => {
  const log = vi.spyOn(console, "log").mockImplementation(() => {});
  show(new Table([{ a: 1 }]));
  expect(log.mock.calls).toEqual([["a\n1"]]);
});

test("a table never shows nearly 1 as 1 when it holds the complement", async () => {
  const [bundle] = await toBundles(new Table([{ survival: 1, failureProbability: 3e-20 }]));
  expect(bundle["text/plain"]).toContain("1 − 3e-20");
});
