import { spawn } from "node:child_process";
import { randomUUID } from "node:crypto";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { createServer } from "node:net";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { chromium } from "playwright-core";
import { afterAll, beforeAll, describe, expect, test, vi } from "vitest";
import { KERNEL_SPEC } from "../../kernel-setup/paths.js";
import { qnrJson } from "../support/qnr.js";
import { jupyterEnvironment, shell } from "./jupyter.js";
import { code, markdown, NOTEBOOKS, scratchFolder, writeNotebook } from "./support.js";

const folder = scratchFolder();
const PATIENCE = { timeout: 120_000 };
const SLIDER_CHART =
  'plot(sweep({ p: linspace(0, 1, 11), n: [1, 2, 3] }, ({ p, n }) => p ** n), { sliders: ["n"] })';

let browser;
beforeAll(async () => {
  browser = await chromium.launch({
    executablePath: process.env.CHROMIUM ?? shell("command -v chromium").trim(),
    args: ["--disable-gpu", "--disable-quic", "--disable-background-networking"],
  });
});
afterAll(() => browser?.close());

/** Opens an address. Requests that do not start like `inside` are stopped, and listed. */
async function open(address, inside = address) {
  const page = await browser.newPage({ viewport: { width: 1280, height: 1400 } });
  page.setDefaultTimeout(PATIENCE.timeout);
  const [outside, errors] = [[], []];
  await page.route(
    ({ href }) => !href.startsWith(inside),
    (route) => (outside.push(route.request().url()), route.abort()),
  );
  page.on("pageerror", (error) => errors.push(error.message));
  await page.goto(address);
  return { page, outside, errors };
}

/** Opens an exported page, and scrolls through it so that every chart is drawn. */
async function openExported(path) {
  const opened = await open(pathToFileURL(path).href);
  for (const chart of await opened.page.locator("figure.chart").all()) {
    await chart.evaluate((figure) => figure.scrollIntoView());
    await chart.and(opened.page.locator("[data-state]")).waitFor();
  }
  return opened;
}

/** Moves a chart's first slider to an end, and expects other shapes: a new caption is not enough. */
async function expectSliderToWork(chart) {
  const shapes = () =>
    chart
      .locator(".role-mark path")
      .evaluateAll((paths) => paths.map(({ outerHTML }) => outerHTML).join());
  const before = await shapes();
  const slider = chart.locator("input[type=range]").first();
  await slider.press(await slider.evaluate(({ value, min }) => (value === min ? "End" : "Home")));
  await expect.poll(shapes, { timeout: 20_000 }).not.toBe(before);
  expect(await shapes()).not.toBe("");
}

test("a slider changes its chart in an exported page, with no kernel", async () => {
  const notebook = writeNotebook(join(folder, "slider.ipynb"), [code(SLIDER_CHART)]);
  const { page } = await openExported(qnrJson("run", notebook, "--out", join(folder, "out")).page);
  await expectSliderToWork(page.locator("figure.chart"));
});

describe("out/index.html, from npm start", () => {
  const executed = () => NOTEBOOKS.map((name) => readFileSync(join("out", name), "utf8")).join("");
  const stored = (type) => executed().split(`"${type}":`).length - 1;
  let page, outside, errors;
  beforeAll(async () => void ({ page, outside, errors } = await openExported("out/index.html")));

  test("opens with the 19 figures, and draws a chart only when its link brings it into view", async () => {
    const { page: fresh } = await open(pathToFileURL("out/index.html").href);
    const links = await fresh.locator("main > #gallery:first-child a").all();
    expect(links).toHaveLength(19);
    for (const link of [links[3], links[18]]) {
      const chart = fresh.locator(`${await link.getAttribute("href")} figure.chart`);
      expect(await chart.getAttribute("data-state")).toBeNull();
      await link.click();
      await chart.and(fresh.locator("[data-state=drawn]")).waitFor();
      const { y, height } = await chart.boundingBox();
      expect(y).toBeGreaterThanOrEqual(0);
      expect(y + height).toBeLessThan(fresh.viewportSize().height);
    }
    expect(await fresh.locator("[data-state]").count()).toBeLessThan(stored("image/png") / 2);
    await fresh.close();
  });

  test("wraps no line of code on a laptop's screen", async () => {
    const wrapped = await page.locator(".cell > pre.code").evaluateAll((all) =>
      all
        .filter((code) => {
          const { height } = code.getBoundingClientRect();
          code.style.whiteSpace = "pre";
          const unwrapped = code.getBoundingClientRect().height;
          code.style.whiteSpace = "";
          return height > unwrapped;
        })
        .map((code) => code.textContent.slice(0, 60)),
    );
    expect(wrapped).toEqual([]);
  });

  test("draws every chart", async () => {
    expect(await page.locator("[data-state=failed]").allTextContents()).toEqual([]);
    const drawn = await page.locator("[data-state=drawn]:has(svg .role-mark > *)").count();
    expect(drawn).toBeGreaterThan(0);
    expect(drawn).toBe(stored("application/vnd.vegalite.v5+json"));
  });

  test("typesets every formula in KaTeX's fonts", async () => {
    expect(await page.locator(".katex-error").allTextContents()).toEqual([]);
    expect(await page.locator(".formula > .katex, .formula > .katex-display").count()).toBe(
      stored("text/latex"),
    );
    expect(
      await page.evaluate('document.fonts.load("1em KaTeX_Main").then((all) => all.length)'),
    ).toBe(1);
  });

  test("has a working slider wherever it shows one", async () => {
    for (const chart of await page.locator("figure.chart:has(input[type=range])").all()) {
      await expectSliderToWork(chart);
    }
  });

  test("cuts off no chart, table, formula or code on a laptop's screen", async () => {
    const cut = await page
      .locator("main :is(.chart, .rich, .formula, pre)")
      .evaluateAll((all) =>
        all
          .filter((one) => one.scrollWidth > one.clientWidth + 2)
          .map((one) => one.textContent.slice(0, 60)),
      );
    expect(cut).toEqual([]);
  });

  test("makes no request, and throws no error", () => {
    expect({ outside, errors }).toEqual({ outside: [], errors: [] });
  });
});

async function freePort() {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address();
  await once(server.close(), "close");
  return port;
}

describe("a live classic Notebook", () => {
  const cells = [
    markdown("# Live"),
    code(`show(formula("(1 - q)^2 / 3"));\n${SLIDER_CHART}`),
    code(`await show(${SLIDER_CHART}, { live: true })`),
    code(`const kept = 42, report = onProgress(undefined);
await new Promise((go) => setTimeout(go, 10));
onProgress(report); console.log("working"); report("Sampling", 0.5); for (;;);`),
    code("kept"),
  ];
  let jupyter, page, outside;

  beforeAll(async () => {
    writeNotebook(join(folder, "live.ipynb"), cells, { kernelspec: KERNEL_SPEC });
    const [port, token] = [await freePort(), randomUUID()];
    const env = { ...jupyterEnvironment(folder), JUPYTER_TOKEN: token };
    const options = ["--no-browser", "--allow-root", "--ip=127.0.0.1", "--port-retries=0"];
    jupyter = spawn("jupyter-notebook", [...options, `--port=${port}`], {
      cwd: folder,
      env,
      stdio: "ignore",
    });
    const origin = `http://127.0.0.1:${port}/`;
    await vi.waitFor(() => fetch(`${origin}api`), PATIENCE);
    ({ page, outside } = await open(`${origin}notebooks/live.ipynb?token=${token}`, origin));
    await page.waitForFunction("window.Jupyter?.notebook?.kernel?.info_reply?.status");
  });
  afterAll(async () => jupyter?.kill() && (await once(jupyter, "exit")));

  async function run(index) {
    const cell = page.locator(".cell").nth(index);
    await cell.locator(".CodeMirror").click();
    await page.keyboard.press("Control+Enter");
    return cell.locator(".output");
  }

  test("draws a cell's chart and formula", async () => {
    const output = await run(1);
    await output.locator(".output_latex .MathJax .mfrac").waitFor();
    const width = () => output.locator(".output_png img").evaluate((image) => image.naturalWidth);
    await expect.poll(width, PATIENCE).toBeGreaterThan(300);
  });

  test("moves a live chart's slider, offline", async () => {
    const output = await run(2);
    await output.locator("svg .role-mark path").first().waitFor({ state: "attached" });
    await expectSliderToWork(output);
    expect(outside).toEqual([]);
  });

  test("shows progress, and its stop button keeps the variables", async () => {
    const output = await run(3);
    await output.locator('progress[value="50"]').waitFor();
    await page.click('[data-jupyter-action="jupyter-notebook:interrupt-kernel"]');
    await output.locator(".output_error", { hasText: "Interrupt" }).waitFor();
    expect(await output.locator("progress").count()).toBe(0);
    expect(await output.locator(".output_stdout").allTextContents()).toEqual(["working\n"]);
    await (await run(4)).locator(".output_result", { hasText: "42" }).waitFor();
  });
});
