import { readdirSync, readFileSync } from "node:fs";
import { posix } from "node:path";
import ts from "typescript";
import { expect, it } from "vitest";

/** A folder may import from those after it. Those in one entry are independent of each other. */
const LAYERS = [
  ["bin"],
  ["kernel-setup"],
  ["index.ts", "cli"],
  ["display"],
  ["charts"],
  ["planning"],
  ["models/repeater"],
  ["models/keyrate", "models/trusted", "models/pairs", "models/fit"],
  ["models/hardware"],
  ["models/availability"],
  ["models/reliability", "models/aging", "models/repair", "models/purification", "models/circuit"],
  ["symbolic"],
  ["exact"],
  ["formats"],
  ["network"],
  ["numeric"],
  ["base"],
];

const root = new URL("../../", import.meta.url);
const files = ["bin", "kernel-setup", "src"].flatMap((folder) =>
  readdirSync(new URL(folder, root), { recursive: true })
    .filter((name) => /\.c?ts$/.test(name))
    .map((name) => `${folder}/${name.replaceAll("\\", "/")}`),
);

/** Each file's imports, type-only and lazy ones too. Our own files are given by their paths. */
const imports = new Map(
  files.map((file) => [
    file,
    ts
      .preProcessFile(readFileSync(new URL(file, root), "utf8"), true, true)
      .importedFiles.map(({ fileName: name }) =>
        name.startsWith(".") ? posix.join(posix.dirname(file), name).replace(/js$/, "ts") : name,
      ),
  ]),
);
const ours = (file) => imports.get(file).filter((target) => imports.has(target));
const folderOf = (file) => /^(?:src\/)?((?:models\/)?[^/]+)/.exec(file)[1];
const layerOf = (file) => LAYERS.findIndex((layer) => layer.includes(folderOf(file)));

it("points every import down the layers", () => {
  expect(files.filter((file) => layerOf(file) < 0)).toEqual([]);
  const upward = files.flatMap((file) =>
    ours(file)
      .filter((target) => folderOf(target) !== folderOf(file) && layerOf(target) <= layerOf(file))
      .map((target) => `${file} → ${target}`),
  );
  expect(upward).toEqual([]);
});

it("has no circle of imports", () => {
  const [circles, cleared] = [[], new Set()];
  const visit = (file, path) => {
    if (path.includes(file))
      return void circles.push([...path.slice(path.indexOf(file)), file].join(" → "));
    if (cleared.has(file)) return;
    for (const target of ours(file)) visit(target, [...path, file]);
    cleared.add(file);
  };
  for (const file of files) visit(file, []);
  expect(circles).toEqual([]);
});

it("leaves nerdamer to the symbolic layer", () => {
  const importers = files.filter((file) =>
    imports.get(file).some((name) => name.startsWith("nerdamer")),
  );
  expect(new Set(importers.map(folderOf))).toEqual(new Set(["symbolic"]));
});

it("keeps Node's modules out of the mathematics", () => {
  const edges =
    /^(bin|kernel-setup|src\/(cli|display|formats))\/|simulation\/(threads|worker)|symbolic\/libraries\//;
  const usesNode = (file) => imports.get(file).some((name) => name.startsWith("node:"));
  expect(files.filter((file) => usesNode(file) && !edges.test(file))).toEqual([]);
});

it("has no flat folder of many files", () => {
  const counts = {};
  for (const file of files) counts[posix.dirname(file)] = 1 + (counts[posix.dirname(file)] ?? 0);
  expect(Object.entries(counts).filter(([, count]) => count > 20)).toEqual([]);
});

it("imports every package that it depends on", () => {
  const { dependencies } = JSON.parse(readFileSync(new URL("package.json", root), "utf8"));
  const source = files.map((file) => readFileSync(new URL(file, root), "utf8")).join("\n");
  // Fonts and the bundles for browsers are found by their paths, not imported.
  const isNamed = (name) => new RegExp(`["\`]${name}["/]`).test(source);
  expect(Object.keys(dependencies).filter((name) => !isNamed(name))).toEqual([]);
});
