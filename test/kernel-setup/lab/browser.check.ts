// The real JupyterLab in Chromium. The first run builds it, into the user's cache.
import { cpSync, existsSync, readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { chromium } from "playwright-core";
import { afterAll, afterEach, beforeAll, describe, expect, test } from "vitest";
import { KERNEL_SPEC } from "../../../kernel-setup/paths.js";
import { QNR } from "../../support/qnr.js";
import { shell } from "../jupyter.js";
import { code, markdown, NOTEBOOKS, scratchFolder, writeNotebook } from "../support.js";
import { PATIENCE, spawnLab } from "./support.js";

const scratch = scratchFolder();
const CHART = "application/vnd.vegalite.v5+json";
let browser, lab, page;
/** Errors in the page, failed requests, and requests that tried to leave the server. */
const faults = [];

function startServer() {
  const env = { ...process.env, XDG_CONFIG_HOME: join(scratch, ".config") };
  return spawnLab([QNR, "lab", scratch, "--no-browser", "--port=0"], { env });
}

beforeAll(async () => {
  for (const name of ["notebooks", "examples"])
    cpSync(name, join(scratch, name), { recursive: true });
  lab = await startServer();
  browser = await chromium.launch({
    executablePath: process.env.CHROMIUM ?? shell("command -v chromium").trim(),
    args: ["--disable-gpu", "--disable-quic", "--disable-background-networking"],
  });
  page = await browser.newPage({ viewport: { width: 1280, height: 1200 } });
  page.setDefaultTimeout(PATIENCE.timeout);
  await page.route(
    ({ host }) => host !== lab.host,
    (route) => (faults.push(route.request().url()), route.abort()),
  );
  page.on("pageerror", (error) => faults.push(error.message));
  page.on("response", (reply) => reply.status() >= 400 && faults.push(reply.url()));
  page.on("dialog", (dialog) => dialog.accept());
});
afterAll(() => Promise.all([browser?.close(), lab?.stop()]));
afterEach(() => expect(faults.splice(0)).toEqual([]));

const shown = (selector, options) => page.locator(`.jp-NotebookPanel:visible ${selector}`, options);
const command = (id) =>
  page.evaluate((id) => globalThis.jupyterapp.commands.execute(id).then(() => 0), id);
const current = (member) => `globalThis.jupyterapp?.shell.currentWidget?.${member}`;
const kernelIs = (status) =>
  page.waitForFunction(`${current("sessionContext?.kernelDisplayStatus")} === "${status}"`);
const accept = () => page.click(".jp-Dialog .jp-mod-accept");

async function untilReady() {
  await kernelIs("idle");
  await page.locator("#jupyterlab-splash").waitFor({ state: "detached" });
}

/** Each notebook gets a workspace of its own, in which no other tab can take the focus. */
async function visit(path) {
  await page.goto(
    lab.address.replace("?", `/workspaces/${basename(path, ".ipynb")}/tree/${path}?`),
  );
  await untilReady();
}

async function menu(...labels) {
  await page.locator(".lm-MenuBar-itemLabel", { hasText: labels[0] }).click();
  for (const label of labels.slice(1))
    await page.locator(".lm-Menu").getByText(label, { exact: true }).click();
}

/** Replaces the text of the last cell. */
async function type(source) {
  const cell = shown(".jp-CodeCell").last();
  await cell.locator(".cm-content").click();
  await page.keyboard.press("Control+a");
  await page.keyboard.insertText(source);
  return cell;
}

async function run(source) {
  const cell = await type(source);
  await page.keyboard.press("Control+Enter");
  return cell.locator(".jp-OutputArea");
}

const expectOutput = async (source, text) => (await run(source)).getByText(text).first().waitFor();

describe("a live notebook", () => {
  beforeAll(async () => {
    const cells = [markdown("# Live\n\n$\\sqrt{x}$"), code("")];
    writeNotebook(join(scratch, "live.ipynb"), cells, { kernelspec: KERNEL_SPEC });
    await visit("live.ipynb");
  });

  test("opens from the printed address, and hides the token", () => {
    expect(page.url()).toBe(`http://${lab.host}/lab/workspaces/live/tree/live.ipynb`);
  });

  test("typesets formulas in prose and in outputs", async () => {
    await shown(".jp-MarkdownCell mjx-msqrt").waitFor();
    await (await run('formula("(1 - q)^2 / 3")')).locator("mjx-mfrac").waitFor();
  });

  test("draws a chart, whose slider changes its curve", async () => {
    const output = await run(`const powers = sweep(
  { p: linspace(0, 1, 11), n: [1, 2, 3] }, ({ p, n }) => p ** n);
plot(powers, { sliders: ["n"] })`);
    // The middle of the picture has no caption, so only another curve can change it.
    const middle = () =>
      output.locator("canvas").evaluate((canvas) => {
        const { width, height } = canvas;
        return canvas
          .getContext("2d")
          .getImageData(width / 3, height / 3, width / 3, height / 3)
          .data.join();
      });
    const slider = output.locator("input[type=range]");
    await slider.waitFor();
    const before = await middle();
    await slider.press(await slider.evaluate(({ value, min }) => (value === min ? "End" : "Home")));
    await expect.poll(async () => (await middle()) === before, PATIENCE).toBe(false);
  });

  test("completes a name on Tab, and explains it on Shift-Tab", async () => {
    const cell = await type("delftGron");
    await page.keyboard.press("Tab");
    await page.locator(".jp-Completer-item", { hasText: "delftGroningen" }).click();
    await cell.locator(".cm-content", { hasText: "delftGroningen" }).waitFor();
    await type("keyRate");
    await page.keyboard.press("Shift+Tab");
    await page.locator(".jp-Tooltip", { hasText: /keyRate\(/ }).waitFor();
    await page.keyboard.press("Escape");
  });

  test("keeps its variables through a reload in the middle of a cell, and an interrupt", async () => {
    await expectOutput('const kept = 6 * 7; console.log("work" + "ing"); for (;;);', "working");
    await page.reload();
    await kernelIs("busy");
    await shown('[data-command="notebook:interrupt-kernel"]').click();
    await untilReady();
    await expectOutput("kept", "42");
    expect((await lab.call("GET", "/api/kernels")).json).toHaveLength(1);
  });

  test("shows an interrupt in the cell that it stopped", async () => {
    await expectOutput('console.log("work" + "ing"); for (;;);', "working");
    await shown('[data-command="notebook:interrupt-kernel"]').click();
    await shown(".jp-OutputArea", { hasText: "Interrupt" }).waitFor();
  });

  test("forgets its variables on a restart", async () => {
    await expectOutput(
      'Reflect.set(process, "mark", 1); typeof Reflect.get(process, "mark")',
      "number",
    );
    await shown('[data-command="notebook:restart-kernel"]').click();
    await Promise.all([page.waitForResponse(/\/restart/), accept()]);
    await kernelIs("idle");
    await expectOutput('typeof Reflect.get(process, "mark")', "undefined");
  });

  test("says that its kernel has crashed, and goes on with a new one", async () => {
    await run('process.kill(process.pid, "SIGKILL")');
    await page.locator(".jp-Dialog", { hasText: "appears to have died" }).waitFor();
    await accept();
    await kernelIs("idle");
    await expectOutput("111 * 3", "333");
  });

  test("saves its outputs as trusted, with a checkpoint", async () => {
    await expectOutput("111 * 4", "444");
    await page.keyboard.press("Control+s");
    for (const path of ["live.ipynb", ".ipynb_checkpoints/live-checkpoint.ipynb"]) {
      const saved = () => JSON.parse(readFileSync(join(scratch, path), "utf8")).cells[1].outputs;
      await expect.poll(saved, PATIENCE).toMatchObject([{ data: { "text/plain": ["444"] } }]);
    }
    const { content } = (await lab.call("GET", "/api/contents/live.ipynb")).json;
    expect(content.cells[1].metadata.trusted).toBe(true);
  });
});

test("a stored script runs only once the user trusts its notebook", async () => {
  const stored = (data) => ({ output_type: "display_data", metadata: {}, data });
  const outputs = [
    stored({ "application/javascript": "window.ranScript = true", "text/plain": "A script" }),
    stored({ "text/html": "<b>Stored</b><script>window.ranHtml = true</script>" }),
  ];
  const cell = { ...code("1"), metadata: { trusted: true }, outputs };
  writeNotebook(join(scratch, "foreign.ipynb"), [cell], { kernelspec: KERNEL_SPEC });
  await visit("foreign.ipynb");
  await shown("b", { hasText: "Stored" }).waitFor();
  expect(await page.evaluate("[window.ranScript, window.ranHtml]")).toEqual([undefined, undefined]);

  await Promise.all([command("notebook:trust"), accept()]);
  await command("docmanager:save");
  await visit("foreign.ipynb");
  await page.waitForFunction("window.ranScript && window.ranHtml");
});

test.each(NOTEBOOKS)("%s runs, and shows every chart and formula", async (name) => {
  // The copy has no outputs, so that stored ones cannot pass for a run.
  const copy = join(scratch, "notebooks", name);
  const stored = JSON.parse(readFileSync(copy, "utf8"));
  const cleared = stored.cells.map((cell) => ({ ...cell, outputs: [], execution_count: null }));
  writeNotebook(copy, cleared, stored.metadata);
  await visit(`notebooks/${name}`);
  await command("notebook:run-all-cells");
  await command("docmanager:save");

  const { cells } = JSON.parse(readFileSync(copy, "utf8"));
  const ran = cells.filter(({ cell_type, source }) => cell_type === "code" && source.length > 0);
  const mustPass = ran.filter(({ metadata }) => !metadata.tags?.includes("raises-exception"));
  expect(mustPass.flatMap(({ outputs }) => outputs.filter(({ ename }) => ename))).toEqual([]);
  expect(ran.map((cell) => cell.execution_count)).toEqual(ran.map((_, index) => index + 1));
  expect(ran.length).toBeGreaterThan(0);

  const bundles = ran.flatMap(({ outputs }) => outputs.map(({ data }) => data ?? {}));
  for (const [type, drawn] of [
    [CHART, ".jp-RenderedVegaLite:has(canvas)"],
    ["text/latex", ".jp-RenderedLatex:has(mjx-container)"],
  ]) {
    const count = () => shown(drawn).count();
    await expect.poll(count, PATIENCE).toBe(bundles.filter((bundle) => type in bundle).length);
  }
  expect(await shown("mjx-merror").allTextContents()).toEqual([]);
  await page.evaluate(current("sessionContext.shutdown()"));
});

test("a large upload arrives whole", async () => {
  await page.goto(lab.address);
  const buffer = Buffer.alloc(2.5 * 2 ** 20, "0123456");
  const [chooser] = await Promise.all([
    page.waitForEvent("filechooser"),
    page.getByTitle("Upload Files").first().click(),
  ]);
  await chooser.setFiles({
    name: "data.txt",
    mimeType: "text/plain",
    buffer,
  });
  await expect.poll(() => existsSync(join(scratch, "data.txt")), PATIENCE).toBe(true);
  expect(readFileSync(join(scratch, "data.txt")).equals(buffer)).toBe(true);
  // JupyterLab opens what was uploaded.
  await page.locator(".jp-FileEditor", { hasText: "0123456" }).waitFor();
});

test("a theme outlasts the server, which Shut Down ends", async () => {
  const isDark = () =>
    page.waitForFunction(
      'getComputedStyle(document.body).getPropertyValue("--jp-layout-color0").startsWith("#111")',
    );
  await menu("Settings", "Theme", "JupyterLab Dark");
  await isDark();
  await page.locator("#jupyterlab-splash").waitFor({ state: "detached" });
  await menu("File", "Shut Down");
  await accept();
  expect((await lab.exited)[0]).toBe(0);
  await page.goto("about:blank");
  // A page whose server has gone reports that.
  faults.length = 0;

  lab = await startServer();
  await page.goto(lab.address);
  await isDark();
});
