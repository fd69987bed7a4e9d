import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, expect, it } from "vitest";
import { expectClose } from "../support/close.js";
import { qnr, qnrJson } from "../support/qnr.js";

const folder = mkdtempSync(join(tmpdir(), "qnr-pairs-"));
const file = (name) => join(folder, name);
const words = (line) => line.split(" ");
afterAll(() => rmSync(folder, { recursive: true }));

it("gives both orders of every pair by id, whatever the ids are", () => {
  writeFileSync(file("odd.csv"), "source,target\n__proto__,B\nB,toJSON\n");
  const { reliability, unreliability } = qnrJson("pairs", file("odd.csv"), "--edge", "0.9");
  expect(Object.keys(reliability)).toEqual(["__proto__", "B", "toJSON"]);
  expectClose(reliability.toJSON["__proto__"], 0.81);
  expectClose(unreliability["__proto__"].toJSON, 0.19);
});

it.each([
  ["reliability", "unreliability", "--edge 0.9 --node 0.8 --multiplicity 2"],
  ["reliability", "unreliability", "--age 0.5 --rate 0.3 --node-rate 0.2"],
  ["availability", "downtimeMinutesPerYear", "--mtbf 1year --mttr 12h --node-mtbf 5years"],
])("agrees with qnr %s in its %s for %s", (command, field, flags) => {
  const row = qnrJson(...words(`pairs delft-groningen --from Delft ${flags}`));
  expect(Object.keys(row[field])).toEqual(["Delft"]);
  expectClose(
    row[field].Delft.Groningen,
    qnrJson(command, "delft-groningen", ...words(flags))[field],
  );
});

it("lists the worst, and writes the table and the figures", () => {
  const files = ["--table", file("t.csv"), "--map", file("m.svg"), "--heat-map", file("h.svg")];
  const { stdout } = qnr(
    ...words("pairs delft-groningen --edge-failure 1e-12 --worst 1"),
    ...files,
  );
  expect(stdout).toMatch(/^Groningen +1 − 1e-12 +1e-12 +Delft$/m);
  expect(readFileSync(file("t.csv"), "utf8").trim().split("\n")).toHaveLength(11);
  for (const name of ["m.svg", "h.svg"])
    expect(readFileSync(file(name), "utf8")).toContain("Groningen");
});

it("gives the same estimate on threads and from shards", () => {
  const job = words(
    "pairs grid:3x3 --edge 0.7 --node 0.9 --method simulate --samples 700 --worst 3",
  );
  const shards = [1, 2].map((index) => file(`shard-${index}.json`));
  shards.forEach((path, at) => qnrJson(...job, "--shard", `${at + 1}/2`, "--out", path));
  const whole = qnrJson(...job, "--workers", "1");
  expect(whole.unreliabilityInterval[0][8]).toHaveLength(2);
  expect(qnrJson("merge", ...shards)).toEqual(whole);
  expect(qnrJson(...job, "--workers", "2")).toEqual(whole);
});

it.each([
  ["--edge 0.9 --worst 0", "--worst is 0"],
  ["--edge 0.9 --map map.txt", ".svg"],
  ["--edge 0.9 --from Delft --heat-map h.svg", "exclude"],
  ["--mtbf 100 --mttr 1 --age 2", "exclude"],
])("refuses %s", (flags, message) => {
  const { status, stderr } = qnr("pairs", "bridge", ...words(flags));
  expect([status, stderr]).toEqual([2, expect.stringContaining(message)]);
});
