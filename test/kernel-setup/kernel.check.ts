import { existsSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { Dealer } from "zeromq";
import * as library from "../../dist/src/index.js";
import { scratchFolder, startKernel } from "./support.js";

const folder = scratchFolder();
let kernel;
beforeAll(async () => void (kernel = await startKernel(folder)));
afterAll(() => kernel.stop());

const complete = async (code) =>
  (await kernel.client.request("complete_request", { code, cursor_pos: code.length })).matches;

describe("the preloaded library, in a folder where nothing is installed", () => {
  test("has every public name, each with a type", async () => {
    const names = Object.keys(library);
    const typed = names.map((name) => `${name}: 0 extends 1 & typeof ${name} ? never : true`);
    const all = names.map((name) => `${name}: (${name} !== undefined) as true`);
    const source = `{ const all: { ${typed} } = { ${all} }; console.log(Object.values(all).every(Boolean)) }`;
    expect(await kernel.value(source)).toBe("true\n");
  });

  test("keeps types from cell to cell, completes and documents", async () => {
    await kernel.value(
      "const system: System = bridge(); const found = reliability(system, { edge: 0.5 })",
    );
    expect(await kernel.value("found.reliability")).toBe("0.5");
    expect(await complete("found.unrel")).toContain("unreliability");
    expect(await complete("delftGr")).toEqual(["delftGroningen"]);
    const { data } = await kernel.client.request("inspect_request", {
      code: "chain",
      cursor_pos: 2,
    });
    expect(data["text/plain"]).toMatch(/chain\(.*number.*\): Route[^]+\w/);
  });

  test("marks a type error where the user wrote it", async () => {
    const { reply } = await kernel.run('1;\nvoid [{ found }, chain("3")]');
    expect(reply.ename).toBe("CompileError");
    expect(reply.evalue).toMatch(/^Line 2:24: .*'string'.*\n.*chain\("3"\)]\n {27}\^\^\^$/);
  });

  test.each([
    ['plot([{ a: 1 }], { xlabel: "Age" })', "xTitle"],
    ["plot([{ a: 1 }], { logY: true })", 'yScale: "log"'],
    ["aging(bridge()).plot()", "chartOf(result)"],
    ["plot(polynomial(bridge()))", "plotFormula"],
    ['plot([{ a: 1 }]).save("a.png")', "await save("],
    ["display(1)", "show(value)"],
    ['aging(bridge(), { unit: "year" })', "agingChart"],
    ['lifetimeLaw("exp(-t)")', "{ survival:"],
  ])("answers the guess %s with our own name", async (cell, hint) => {
    const { evalue } = (await kernel.run(cell)).reply;
    expect(evalue).toContain(hint);
    expect(evalue).not.toContain("Did you mean");
  });

  test("lets a variable take a preloaded name, and an import bring it back", async () => {
    await kernel.value("const grid = [1, 2, 3]; interface Row { mine: number }");
    expect(await kernel.value("const row: Row = { mine: grid.length }; row.mine")).toBe("3");
    await kernel.value('import { grid } from "qnet-reliability"');
    expect(await kernel.value("grid(2, 2) instanceof Route")).toBe("true");
    await kernel.value("const grid = 7");
    expect(await kernel.value("grid + 1")).toBe("8");
  });

  test("imports Node's modules and the user's own files", async () => {
    writeFileSync(
      join(folder, "mine.ts"),
      'import { chain } from "qnet-reliability"; export const long = chain(3);',
    );
    await kernel.value('import { long } from "./mine"; import { resolve } from "node:path"');
    expect(await kernel.value("reliability(long, { edge: 0.5 }).reliability")).toBe("0.125");
    expect(await kernel.value('resolve(".")')).toBe(folder);
    expect((await kernel.run("resolve(1)")).reply.ename).toBe("CompileError");
  });
});

describe("display", () => {
  const kinds = ({ outputs }) =>
    outputs.map(({ text, ename, data }) => text ?? ename ?? Object.keys(data).sort().join(" "));
  const CHART = "application/vnd.vegalite.v5+json image/png text/plain";

  test("a last value shows itself, and a chart's image has its size", async () => {
    const shown = await kernel.run("const line = plot([{ x: 0, y: 1 }, { x: 1, y: 0 }]); line");
    expect(kinds(shown)).toEqual([CHART]);
    expect(shown.outputs[0].metadata["image/png"].width).toBeGreaterThan(100);
    expect(await kernel.value("Promise.resolve({ big: 2n })")).toBe("{ big: 2n }");
  });

  test("show keeps its place among what is printed, awaited or not, also before an error", async () => {
    const shown = await kernel.run(
      "console.log(1); show(line); console.log(2); show(line); throw 3",
    );
    expect(kinds(shown)).toEqual(["1\n", CHART, "2\n", CHART, "Thrown"]);
  });
});

describe("faults of stock tslab", () => {
  test("a burst of messages arrives whole and in order", async () => {
    const { outputs } = await kernel.run(
      'import { display } from "tslab"; for (let i = 0; i < 1500; i++) { console.log(i); display.text(`${i}`) }',
    );
    expect(outputs.map((output) => output.text ?? output.data["text/plain"])).toEqual(
      Array.from({ length: 1500 }, (_, i) => [`${i}\n`, `${i}`]).flat(),
    );
  });

  test("a flood of lines stays under Jupyter's message rate", async () => {
    const { text, messages } = await kernel.run("for (let i = 0; i < 2e4; i++) console.log(i)");
    expect(text).toBe(Array.from({ length: 2e4 }, (_, i) => `${i}\n`).join(""));
    expect(messages.length).toBeLessThan(2000);
  });

  test("shorthand and renaming work on an earlier cell's variables", async () => {
    await kernel.value("let a = 1; const point = { x: 5 }");
    expect(await kernel.value("({ a, chain }).a")).toBe("1");
    expect(await kernel.value("const { x: renamed } = point; renamed")).toBe("5");
    await kernel.value("({ a = 9 } = {} as { a?: number })");
    expect(await kernel.value("a")).toBe("9");
  });

  test("a function sees what a later cell assigns, but not a new variable of that name", async () => {
    await kernel.value("let level = 1, unset; const twice = () => 2 * level");
    expect(await kernel.value("level = 5; unset = 1; twice()")).toBe("10");
    await kernel.run('throw 1; let level = "never"');
    expect(await kernel.value("level++; twice()")).toBe("12");
    await kernel.value("let level = 100, unset");
    expect(await kernel.value("[level, unset, twice()]")).toMatch(
      /^Warning: twice still uses level = 6, .* 100\..*\n\[ 100, undefined, 12 ]$/,
    );
  });

  test("pasted code may say export", async () => {
    await kernel.value("export const pasted = 2; export function half(x: number) { return x / 2 }");
    expect(await kernel.value("half(pasted)")).toBe("1");
  });

  test("for await works at the top level, and closes its source", async () => {
    const source = `async function* count() { try { yield 1; yield 2; yield 3 } finally { console.log("closed") } }
      for await (const n of count()) { console.log(n); if (n === 2) break }`;
    expect(await kernel.value(source)).toBe("1\n2\nclosed\n");
  });

  test("an error has a name and a traceback, in the reply and in the output", async () => {
    const { reply, outputs } = await kernel.run(
      'function fail() { throw new RangeError("no") }\nfail()',
    );
    const failure = {
      ename: "RangeError",
      evalue: "no",
      traceback: ["RangeError: no", "    at fail (in a cell)"],
    };
    expect(reply).toMatchObject({ status: "error", ...failure });
    expect(outputs).toEqual([{ output_type: "error", ...failure }]);
    expect((await kernel.run("chain(-1)")).reply.traceback).toEqual([
      expect.stringMatching(/^InputError: .*-1/),
    ]);
    expect((await kernel.run("throw undefined")).reply.evalue).toBe("undefined");
  });

  test("an error aborts the cells queued behind it, and no later one", async () => {
    const queued = await Promise.all([kernel.run("throw 1"), kernel.run("2")]);
    expect(queued.map(({ reply }) => reply.status)).toEqual(["error", "aborted"]);
    expect(await kernel.value("3")).toBe("3");
  });

  test("a cell announces its execution count", async () => {
    const { reply, messages } = await kernel.run("1");
    const content = { code: "1", execution_count: reply.execution_count };
    expect(messages[0]).toEqual({ type: "execute_input", content });
  });

  test("variables live in a plain object, not in a slow proxy", async () => {
    expect(await kernel.value('require("node:util").types.isProxy(eval("exports"))')).toBe("false");
  });

  test("a message with a wrong signature is neither run nor answered in public", async () => {
    const later = [];
    await kernel.run("let touched = false", (message) => later.push(message.type));
    const stranger = new Dealer({ linger: 5000 });
    stranger.connect(kernel.connection.shell);
    const parts = [{ msg_type: "execute_request" }, {}, {}, { code: "touched = true" }];
    await stranger.send(["<IDS|MSG>", "00", ...parts.map((part) => JSON.stringify(part))]);
    stranger.close();
    expect(await kernel.value("await new Promise((go) => setTimeout(go, 300)); touched")).toBe(
      "false",
    );
    expect(later).toEqual(["execute_input"]);
  });
});

describe("an interrupt", () => {
  const pause = "new Promise((go) => setTimeout(go, 1))";
  const spin = 'console.log("busy"); for (;;);';
  test.each([
    ["a loop", spin],
    ["a loop after an await", `await ${pause}; ${spin}`],
    ["a loop in an async function", `await (async () => { await ${pause}; ${spin} })()`],
    ["a loop in a promise callback", `await Promise.resolve().then(() => { ${spin} })`],
    ["a loop in a for await", `for await (const _ of [${pause}]) { ${spin} }`],
    ["a loop that prints", 'for (;;) console.log("busy")'],
    ["a loop of awaits", `console.log("busy"); for (;;) { await ${pause}; turns++ }`],
    ["a wait without end", 'console.log("busy"); await new Promise(() => {})'],
  ])("stops %s and keeps the variables", async (_, source) => {
    await kernel.value("const earlier = 40, again = 1; let turns = 0");
    let sent = false;
    const { reply } = await kernel.run(
      `const reached = 1;\n${source}\nconst again = "never";`,
      ({ type }) => void (type === "stream" && (sent ||= kernel.interrupt())),
    );
    expect(reply.ename).toBe("Interrupt");
    const check = `const seen = turns; await ${pause}; await ${pause};
      earlier + reached * again + 1 + turns - seen`;
    expect(await kernel.value(check)).toBe("42");
  });

  test("leaves `show` working if it broke one off", async () => {
    // Printed text would wait behind the table, so a file tells that the loop has begun.
    const rows = 'get() { require("fs").writeFileSync("stuck", ""); for (;;); }';
    const running = kernel.run(`await show(Object.create(new Table([]), { rows: { ${rows} } }))`);
    await expect.poll(() => existsSync(join(folder, "stuck")), { timeout: 50_000 }).toBe(true);
    kernel.interrupt();
    expect((await running).reply.ename).toBe("Interrupt");
    expect(await kernel.value('await show("again")')).toContain("again");
  }, 60_000);

  test("stops a simulation's threads", async () => {
    const source = `(globalThis as any).job = keyRateAsync(chain(6), { generationProbability: 0.01,
      step: 1e-3, method: "simulate", samples: 1e10, workers: 2 }).catch((error) => error.name);
      await (globalThis as any).job`;
    // The progress bar appears once the threads are at work.
    let sent = false;
    await kernel.run(
      source,
      ({ type }) => void (type === "display_data" && (sent ||= kernel.interrupt())),
    );
    expect(await kernel.value("await (globalThis as any).job")).toContain("Interrupt");
  }, 60_000);

  test("does nothing to an idle kernel", async () => {
    kernel.interrupt();
    await complete("earl");
    expect(await kernel.value(`await ${pause}; earlier`)).toBe("40");
  });
});

test("progress shows during synchronous work and leaves nothing behind", async () => {
  // The cell spins until the test has seen the bar, which proves that it left the busy kernel.
  const { messages, outputs } = await kernel.run(
    `import { existsSync } from "node:fs";
    const report = onProgress(undefined); onProgress(report);
    console.log("before"); report("<b>Sampling", 0.25); report("<b>Sampling", 0.5);
    while (!existsSync("seen"));
    report("<b>Sampling", 1); "after"`,
    ({ type }) => void (type === "update_display_data" && writeFileSync(join(folder, "seen"), "")),
  );
  const bar = messages.find(({ type }) => type === "update_display_data").content.data;
  expect(bar["text/html"]).toBe(
    '<progress max="100" value="50"></progress> &lt;b&gt;Sampling: 50 %',
  );
  expect(outputs.map((output) => output.text ?? output.data)).toEqual([
    "before\n",
    { "text/plain": "after" },
  ]);
});

test("a stray error is reported, and the kernel lives on", async () => {
  const source =
    'Promise.reject(new Error("stray")); await new Promise((go) => setTimeout(go, 20))';
  expect(await kernel.value(source)).toContain("Uncaught Error: stray");
});

test("a shutdown request ends the process, whatever a cell left running", async () => {
  await kernel.value("void setInterval(() => {}, 1000)");
  void kernel.client.request("shutdown_request", { restart: false });
  await expect(kernel.ended).rejects.toThrow("code 0");
});
