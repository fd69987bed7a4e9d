import { mkdirSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { afterAll, beforeAll, expect, test } from "vitest";
import { scratchFolder, startKernel } from "../support.js";

const folder = join(scratchFolder(), "study");
function write(path, text) {
  mkdirSync(dirname(join(folder, path)), { recursive: true });
  writeFileSync(join(folder, path), text);
}
function install(name, fields, code = "export const four = 4;") {
  write(`node_modules/${name}/package.json`, JSON.stringify({ name, type: "module", ...fields }));
  write(`node_modules/${name}/i.js`, code);
  write(`node_modules/${name}/i.d.ts`, "export declare const four: number;");
}

let kernel;
beforeAll(async () => {
  install("typed", { exports: { types: "./i.d.ts", default: "./i.js" } });
  install("importonly", { exports: { ".": { types: "./i.d.ts", import: "./i.js" } } });
  install("waits", { main: "i.js" }, "export const four = await Promise.resolve(4);");
  const hidden = 'Object.assign(exports, { ["fo" + "ur"]: 4 });';
  install("classic", { type: "commonjs", main: "i.js" }, hidden);
  kernel = await startKernel(folder);
});
afterAll(() => kernel.stop());

test.each(["typed", "importonly", "waits", "classic"])(
  "the package %s, with its types",
  async (name) => {
    expect(await kernel.value(`import { four } from "${name}"; four`)).toBe("4");
    expect(await kernel.value(`(await import("${name}")).four`)).toBe("4");
    expect((await kernel.run("four.length")).reply.ename).toBe("CompileError");
  },
);

test("a package that is installed while the kernel runs", async () => {
  const cell = 'import { four } from "late"; four';
  expect((await kernel.run(cell)).reply.evalue).toContain("Cannot find module 'late'");
  install("late", { exports: "./i.js" });
  expect(await kernel.value(cell)).toBe("4");
});

test.each([
  ["./util.ts", 'export { four } from "waits";'],
  ["../above.ts", 'import { chain } from "qnet-reliability"; export const four = +!!chain(1) * 4;'],
  ["./typed.mts", "export const four: number = 4;"],
  ["./loose.js", 'let four = ""; four = await 4; export { four };'],
  [
    "./meta.js",
    `import { createRequire } from "node:module"; const require = createRequire(import.meta.url);
    export const { four } = require("classic");`,
  ],
  ["./common.js", "module.exports = { four: 4 };"],
  ["./common.cjs", "exports.four = 4;"],
  ["./native.mjs", "export const four = await 4;"],
  [
    "./json.ts",
    'import data from "./data.json" with { type: "json" }; export const { four } = data;',
  ],
])("the file %s", async (path, text) => {
  write("data.json", '{ "four": 4 }');
  write(path, text);
  expect(await kernel.value(`import { four } from "${path}"; four`)).toBe("4");
});

test.each([
  'import data from "./data.json" with { type: "json" }; data.four',
  '(await import("./data.json", { with: { type: "json" } })).default.four',
  '(await import("data:text/javascript,export default 4")).default',
  'const computed = "./util" + ".ts"; (await import(computed)).four',
  'import "./util"; require("./util").four',
])("the cell %s", async (cell) => {
  expect(await kernel.value(cell)).toBe("4");
});

test("a @module cell", async () => {
  await kernel.value("/** @module virtual */ export const nine: number = 9;");
  expect(await kernel.value('import { nine } from "./virtual"; nine')).toBe("9");
});

test("files in a circle run once, and again when one of them is edited", async () => {
  const inner = (value) => `import "./outer"; export const inner: number = ${value};`;
  write("inner.ts", inner(1));
  write("outer.ts", 'import { inner } from "./inner"; console.log("run"); export const n = inner;');
  const cell = 'import { n } from "./outer"; n';
  expect([await kernel.value(cell), await kernel.value(cell)]).toEqual(["run\n1", "1"]);
  write("inner.ts", inner(2));
  expect(await kernel.value(cell)).toBe("run\n2");
});

test("a file that fails, or is interrupted, starts afresh the next time", async () => {
  write("fails.ts", 'export {}; throw new Error("boom");');
  write(
    "spins.ts",
    'console.log("busy"); while (!Reflect.get(globalThis, "go")); export default 4;',
  );
  for (const attempt of [1, 2]) {
    expect((await kernel.run(`import "./fails"; ${attempt}`)).reply.evalue).toBe("boom");
  }
  const cell = 'import spun from "./spins"; spun';
  const { reply } = await kernel.run(cell, ({ type }) => type === "stream" && kernel.interrupt());
  expect(reply.ename).toBe("Interrupt");
  await kernel.value('Reflect.set(globalThis, "go", true)');
  expect(await kernel.value(cell)).toBe("busy\n4");
});

test("a syntax error in a file is told with its line", async () => {
  write("broken.ts", "\nexport const = 1;");
  const { reply } = await kernel.run('await import("./broken" + ".ts")');
  expect(reply.evalue).toMatch(/broken\.ts, line 2: /);
});

test("nerdamer comes with its add-ons, and mathjs with its types, though neither is installed", async () => {
  await kernel.value('import nerdamer from "nerdamer"; import * as math from "mathjs"');
  await kernel.value(
    'const slope = nerdamer("diff(x^3, x)"), square = math.matrix([[1, 2], [3, 4]])',
  );
  expect(await kernel.value("[slope.text(), math.det(square)]")).toBe("[ '3*x^2', -2 ]");
  const addOns =
    'import "nerdamer/Solve"; ["solve", "laplace", "factor"].every((f) => f in nerdamer)';
  expect(await kernel.value(addOns)).toBe("true");
  await kernel.value('nerdamer.setVar("own", "3")');
  const libraries = `require("module").createRequire(${JSON.stringify(import.meta.url)})`;
  expect(await kernel.value(`${libraries}("nerdamer/all.min.js")("own").text()`)).toBe("own");
  expect((await kernel.run("square.nothing")).reply.ename).toBe("CompileError");
});
