import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { expectClose } from "../support/close.js";
import { qnr, qnrJson } from "../support/qnr.js";

const paper = (line) => ["keyrate", ...`${line} --p-gen 0.01 --step 1/1500`.split(" ")];

test("gives the best cut-off, the points and the configurations", () => {
  const json = qnrJson(...paper("delft-groningen --edge 0.2 --cutoffs 50,inf --configurations"));
  expect([json.method, json.best.cutoff, json.configurations.length]).toEqual(["exact", 166, 5]);
  expectClose(json.points[0].rate, 0.02568254935249464, 1e-10);
  expect(json.points[1]).toEqual(json.withoutCutoff);
});

test("conditions on the previous step", () => {
  const { best } = qnrJson(
    ...paper("chain:6 --multiplicity 3 --break 1/105 --repair-time 15 --previous down"),
  );
  expectClose(best.rate, 0.38976287777955043, 1e-10);
});

test("takes an age", () => {
  const { best } = qnrJson(...paper(`delft-groningen --rate 1 --age ${-Math.log(0.8)}`));
  expectClose(best.rate, 3.229709841469484, 1e-10);
});

test("says when no cut-off is best, and lists waiting times", () => {
  const { stdout } = qnr(...paper("chain:1 --coherence inf --waiting-times"));
  expect(stdout).toMatch(/No finite cut-off beats having none\.\nkey rate +15 bit\/s/);
  expect(stdout).toMatch(/step +time +probability +cumulative/);
});

test("takes a law as a formula, as the aging command does", () => {
  const rate = (law) => qnrJson(...paper(`chain:2 --age 1 ${law}`)).best.rate;
  const expected = rate("--rate 0.5");
  expectClose(rate("--survival exp(-t/2)"), expected, 1e-9);
  expectClose(rate("--hazard t"), expected, 1e-9);
});

test("takes the repair values of single parts", () => {
  const rate = (values) => qnrJson(...paper(`bridge --repair-time 3 ${values}`)).best.rate;
  const parts = [..."abcde"].map((name) => `--part ${name}=0.2`).join(" ");
  expectClose(rate(`--break 0.01 ${parts}`), rate("--break 0.2"), 1e-12);
});

test("merges shards into the output of threads", () => {
  const folder = mkdtempSync(join(tmpdir(), "qnr-keyrate-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const words = paper("bridge --method simulate --samples 30000 --cutoffs 90,inf");
  const files = [1, 2].map((shard) => {
    const file = join(folder, `${shard}.json`);
    qnrJson(...words, "--shard", `${shard}/2`, "--out", file);
    return file;
  });
  const whole = qnrJson(...words);
  expect(whole.best.interval).toHaveLength(2);
  expect(qnrJson("merge", ...files)).toEqual(whole);
});

test.each([
  ["bridge --all", /two terminals/],
  ["bridge --cutoffs 0", /Cut-off 1 is 0/],
  ["bridge --edge 0.9 --break 0.1", /--break and --edge exclude each other/],
  ["bridge --rate 1", /--age/],
  ["bridge --hazard t --age 1 --part a=0.1,3", /--part is "a=0.1,3", but it must be NAME=K/],
])("refuses %s", (line, message) => {
  const { status, stderr } = qnr(...paper(line));
  expect(status).toBe(2);
  expect(stderr).toMatch(message);
});
