// What a front end and its user meet. The tests share one kernel, which takes seconds to start.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { scratchFolder, startKernel } from "../support.js";
import { PATIENCE, wireClient } from "./wire-client.js";

const folder = scratchFolder();
let kernel;
let wire;
beforeAll(async () => {
  kernel = await startKernel(folder);
  wire = await wireClient(kernel.connection);
});
afterAll(() => {
  wire.close();
  kernel.stop();
});

const execute = (code, options = {}) => wire.ask("execute_request", { code, ...options });

describe("the messaging specification", () => {
  test("the kernel is busy for as long as a cell runs, whatever else is asked", async () => {
    const start = wire.heard.length;
    const states = () =>
      wire.heard
        .slice(start)
        .filter(({ type }) => type === "status")
        .map(({ cause, content }) => [cause, content.execution_state]);
    const wait =
      'while (!require("fs").existsSync("go")) await new Promise((go) => setTimeout(go))';
    const first = wire.send("execute_request", { code: wait });
    const second = wire.send("comm_info_request", {});
    const third = wire.send("execute_request", { code: "" });
    await expect.poll(states, PATIENCE).toHaveLength(1);
    const aside = wire.send("kernel_info_request", {}, { channel: "control" });
    await wire.answer(aside);
    writeFileSync(join(folder, "go"), "");
    await wire.answer(third);
    expect(states()).toEqual([
      [first, "busy"],
      [aside, "busy"],
      [aside, "idle"],
      ...[first, second, third].flatMap((id) => [
        [id, "busy"],
        [id, "idle"],
      ]),
    ]);
  });

  test("a comm is closed, and no message prints into the last cell", async () => {
    const start = wire.heard.length;
    await wire.sockets.shell.send(["not", "a message"]);
    const comm = wire.send("comm_open", { comm_id: "c", target_name: "x" }, { buffers: ["raw"] });
    for (const type of ["comm_msg", "comm_close", "unheard_of_request"]) wire.send(type, {});
    expect(await wire.ask("complete_request", {})).toMatchObject({ status: "error" });
    await wire.ask("history_request", { hist_access_type: "tail", n: 1 });
    const published = wire.heard
      .slice(start)
      .filter(({ channel, type }) => channel === "iopub" && type !== "status");
    expect(published).toMatchObject([
      { cause: comm, type: "comm_close", content: { comm_id: "c" } },
    ]);
  });

  test("only stored cells are counted, and found in the history", async () => {
    const { execution_count: count } = await execute("6 * 7");
    expect((await execute("1", { store_history: false })).execution_count).toBe(count);
    const silent = wire.send("execute_request", { code: "console.log(2)", silent: true });
    expect((await wire.answer(silent)).execution_count).toBe(count);
    expect(wire.causedBy(silent).filter(({ type }) => !/status|reply/.test(type))).toEqual([]);
    const query = { hist_access_type: "tail", n: 1, output: true };
    expect((await wire.ask("history_request", query)).history).toEqual([
      [1, count, ["6 * 7", "42"]],
    ]);
  });

  test("user expressions are evaluated after the cell, each with its own status", async () => {
    const expressions = { good: "{ twice: 2 * five }", bad: "chain(-1)" };
    const reply = await execute("const five = 5", { user_expressions: expressions });
    expect(reply.user_expressions).toMatchObject({
      good: { status: "ok", data: { "text/plain": "{ twice: 10 }" }, metadata: {} },
      bad: { status: "error", ename: "InputError" },
    });
  });

  test("cursors count code points", async () => {
    const code = '"𝜆𝜆𝜆𝜆"; delftGr; "𝜆"';
    const completion = await wire.ask("complete_request", { code, cursor_pos: 15 });
    expect(completion).toMatchObject({
      matches: ["delftGroningen"],
      cursor_start: 8,
      cursor_end: 15,
    });
    const { data } = await wire.ask("inspect_request", { code: '"𝜆𝜆𝜆𝜆"; chain', cursor_pos: 9 });
    expect(data["text/plain"]).toMatch(/^chain\(/);
  });

  test("an interrupt may come as a message", async () => {
    const cell = wire.send("execute_request", { code: "await new Promise(() => {})" });
    await expect.poll(() => wire.causedBy(cell).length, PATIENCE).toBe(2);
    await wire.ask("interrupt_request", {}, { channel: "control" });
    expect((await wire.answer(cell)).ename).toBe("Interrupt");
  });
});

describe("Shift-Tab", () => {
  const OPTION = /^keyRate\(route: Route, [^]*coherenceTime\?: number\n +The memories' coherence/m;
  test.each([
    ["keyRate(|", OPTION],
    ["keyRate(chain(2), { step: 1, | })", OPTION],
    ["keyRate(chain(2), {\n  coh|", OPTION],
    ["keyRate(chain(2), { st|ep: 1 })", /^\(property\) .*step\?: number\n\nOne step[^]*Options/],
    ["keyRate(chain(2), { repair: { |", /^In `repair`[^]*breakProbability\?/],
    ["keyRate(chain(|2))", /^chain\(edges: number\): Route/],
    ["keyRate(chain(2)).waitingTimes(|)", /^waitingTimes\([^]*cutoff\?/],
    ["keyRate(chain(2)); |", /^$/],
  ])("at %j", async (marked, expected) => {
    const request = { code: marked.replace("|", ""), cursor_pos: marked.indexOf("|") };
    const { data } = await kernel.client.request("inspect_request", request);
    expect(data["text/plain"] ?? "").toMatch(expected);
  });
});

describe("help", () => {
  test("shows a function with its options, and an example with all that it needs", async () => {
    const text = await kernel.value("help(keyRate)");
    expect(text).toMatch(/^keyRate\(route[^]*coherenceTime\?: number\n +The memories'/);
    expect(text).toMatch(/Example, from docs\/keyrate.md\n\nconst paper = [^]*keyRate\(/);
  });

  test("lists the questions", async () => {
    expect(await kernel.value("help()")).toMatch(/ {2}aging\n +How long will it last\?[^]*`plot`/);
  });

  test("shows what a result holds, and which members may be null", async () => {
    const text = await kernel.value(
      "help(keyRate(chain(1), { generationProbability: 1, step: 1 }))",
    );
    expect(text).toMatch(/^class KeyRate[^]*undefinedReason: string \| null[^]*at\(cutoff/);
  });

  test("shows the user's own function, which has no example, with its text as text", async () => {
    const source = "/** Is <b>`a<b`</b>. */ function less(a: number) { return a < 1 }\nhelp(less)";
    const { data } = (await kernel.run(source)).outputs[0];
    expect(data["text/plain"]).toBe("less(a: number): boolean\n\nIs <b>`a<b`</b>.");
    expect(data["text/html"]).toContain("Is &lt;b&gt;<code>a&lt;b</code>&lt;/b&gt;.");
  });

  test("names what it does not know", async () => {
    const { evalue } = await execute('help("keyrate")', { stop_on_error: false });
    expect(evalue).toMatch(/"keyrate".*The nearest is "keyRate"/);
  });
});

describe("the traps", () => {
  test("a caret is warned of, and the cell still runs", async () => {
    expect((await kernel.run("10^6")).outputs).toMatchObject([
      { name: "stderr", text: expect.stringMatching(/10\^6 on line 1 is 12.*10 \*\* 6/) },
      { data: { "text/plain": "12" } },
    ]);
  });

  test("a function with an old constant is named when it is used, also through another", async () => {
    await kernel.value("const rate = 1; const decay = (t: number) => rate * t");
    await kernel.value("const outer = () => decay(3)");
    expect(await kernel.value("const rate = 2")).toBe("");
    expect(await kernel.value("outer()")).toMatch(/^Warning: decay still uses rate = 1, .* 2\./);
    await kernel.value("const decay = (t: number) => rate * t");
    expect(await kernel.value("const rate = 5; outer()")).toBe("15");
  });
});

test("a cell imports a TypeScript file by its whole name", async () => {
  writeFileSync(join(folder, "util.ts"), "export const four: number = await Promise.resolve(4);");
  expect(await kernel.value('import { four } from "./util.ts"; four')).toBe("4");
});
